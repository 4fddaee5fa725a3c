package io.graphkin.kernel.morgan;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.support.ScoreConsumer;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the Tanimoto indices of one set of features with many. The commonest features are bits, which a few instructions
 * count for an item; the rest have posting lists. Items are kept in order of size, and since the index of two sets is at
 * most the ratio of their sizes, whole runs of them are skipped when only high values are wanted. Thread-safe.
 *
 * <p>Cost of a query: one look-up per feature, its postings, and four words for each item of a possible size.
 *
 * <p>Reference: Swamidass and Baldi, Bounds and Algorithms for Fast Exact Searches of Chemical Fingerprints (2007).
 */
public final class TanimotoIndex {
    private static final int WORDS = 4;
    /** So many items of like size are first held to one whole number. */
    private static final int RUN = 64;

    private static final int COMMON_FEATURES = WORDS * Long.SIZE;

    /** Marks a list that has no entry yet, while the index is built. */
    private static final int UNFILLED = 1 << 30;

    /** A bound is loosened by this share, so that rounding cannot skip an item that ties with the cutoff. */
    private static final double SLACK = 1 - 1e-9;

    /** For each place in order of size, the item there, its size and its bits. */
    private final int[] items;

    private final int[] sizes;
    private final long[] bits;

    /** By feature: its bit as {@code -1 - bit}; or, plus 1, where its list starts in {@code postings}. */
    private final Long2IntOpenHashMap features;

    /** Lists of places. The last of each list is stored as its complement. */
    private final int[] postings;

    public TanimotoIndex(List<SparseVector> sets, Execution execution) {
        items = Permutations.identity(sets.size());
        IntArrays.mergeSort(
                items, (a, b) -> Integer.compare(sets.get(a).size(), sets.get(b).size()));
        sizes = Arrays.stream(items).map(item -> sets.get(item).size()).toArray();
        var progress = new CheckpointCounter(execution);
        features = new Long2IntOpenHashMap();
        for (SparseVector set : sets) {
            progress.add(20L * set.size());
            Arrays.stream(set.keys()).forEach(key -> features.addTo(key, 1));
        }
        postings = new int[assignRoles()];
        bits = new long[WORDS * items.length];
        // Each list is filled from its end, which leaves the feature pointing at its start.
        for (int place = items.length - 1; place >= 0; place--) {
            progress.add(20L * sizes[place]);
            for (long key : sets.get(items[place]).keys()) {
                add(key, place);
            }
        }
        features.trim();
    }

    /** Replaces each feature's count by its bit, or by the end of its list. Returns the length of all the lists. */
    private int assignRoles() {
        int[] counts = features.values().toIntArray();
        Arrays.sort(counts);
        int leastCommon = counts.length > COMMON_FEATURES ? counts[counts.length - COMMON_FEATURES - 1] + 1 : 0;
        int nextBit = 0;
        int length = 0;
        for (Long2IntMap.Entry feature : Long2IntMaps.fastIterable(features)) {
            if (feature.getIntValue() >= leastCommon) {
                feature.setValue(-1 - nextBit++);
            } else {
                length += feature.getIntValue();
                feature.setValue((length + 1) | UNFILLED);
            }
        }
        return length;
    }

    private void add(long key, int place) {
        int role = features.get(key);
        if (role < 0) {
            int bit = -1 - role;
            bits[WORDS * place + bit / Long.SIZE] |= 1L << bit;
            return;
        }
        int start = (role & ~UNFILLED) - 1;
        postings[start - 1] = (role & UNFILLED) != 0 ? ~place : place;
        features.put(key, start);
    }

    /** Passes on each item whose index with the query is at least {@code cutoff}, and perhaps a few just below it. */
    public void forEachAbove(SparseVector query, double cutoff, ScoreConsumer found) {
        double least = Math.max(0, cutoff) * SLACK;
        int size = query.size();
        int from = firstWithSize(least * size);
        int to = least > 0 ? firstWithSize(size / least + 1) : sizes.length;
        if (from >= to) {
            return;
        }
        long[] common = new long[WORDS];
        int[] rare = new int[to - from];
        // All look-ups come before any list is read, so that their waits for memory overlap.
        int[] roles = new int[size];
        for (int k = 0; k < size; k++) {
            roles[k] = features.get(query.keys()[k]);
        }
        for (int role : roles) {
            if (role < 0) {
                common[(-1 - role) / Long.SIZE] |= 1L << (-1 - role);
            } else if (role > 0) {
                countPostings(role - 1, from, rare);
            }
        }
        // shared / (a + b - shared) >= t exactly if shared >= (a + b) t / (1 + t), which only grows with b.
        double share = least / (1 + least);
        for (int start = from; start < to; start += RUN) {
            int minShared = (int) Math.ceil(share * (size + sizes[start]));
            for (int place = start, end = Math.min(to, start + RUN); place < end; place++) {
                int shared = rare[place - from] + commonFeatures(common, place);
                if (shared >= minShared && shared >= share * (size + sizes[place])) {
                    found.accept(items[place], tanimoto(shared, size, sizes[place]));
                }
            }
        }
    }

    private int commonFeatures(long[] common, int place) {
        int word = WORDS * place;
        return Long.bitCount(common[0] & bits[word])
                + Long.bitCount(common[1] & bits[word + 1])
                + Long.bitCount(common[2] & bits[word + 2])
                + Long.bitCount(common[3] & bits[word + 3]);
    }

    private void countPostings(int start, int from, int[] counts) {
        boolean last = false;
        for (int at = start; !last; at++) {
            last = postings[at] < 0;
            int offset = (last ? ~postings[at] : postings[at]) - from;
            if (offset >= 0 && offset < counts.length) {
                counts[offset]++;
            }
        }
    }

    private int firstWithSize(double atLeast) {
        int low = 0;
        int high = sizes.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sizes[middle] < atLeast) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The size of the intersection over that of the union. */
    public static double tanimoto(double shared, int first, int second) {
        return shared / (first + second - shared);
    }

    public long bytes() {
        // The table of features is a power of two, at most three quarters full.
        long slots = Long.highestOneBit(Math.max(1, features.size() * 8L / 3));
        return 200 + 12 * slots + 4L * postings.length + (8L + 8 * WORDS) * items.length;
    }
}

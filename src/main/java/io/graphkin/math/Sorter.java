package io.graphkin.math;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts doubles several times faster than by comparison when they are spread smoothly, as projections of point sets
 * are. The worst case is O(n log n). NaN ends up anywhere. An instance holds scratch space, so it serves one thread.
 *
 * <p>Each value becomes one int: its rounded position in the range, above its own index. Those are sorted by {@link
 * Loops#sort}, and the few values that rounded alike are then put in order by comparison. Long arrays are first dealt
 * into runs that fit the processor's first cache.
 */
public final class Sorter {
    private static final int LONGEST_RUN = 1 << 12;

    /** Long arrays are dealt into a bin for every so many values, and neighbouring bins are sorted together. */
    private static final int VALUES_PER_BIN = 128;

    private static final int MOST_BINS = 1 << 12;

    /** Adding this rounds a double to a whole number, which lands in the low bits. NaN gives 0 there. */
    private static final double ROUNDER = 0x1p52;

    /** Fewer hashes are not worth packing, and more leave too few bits beside their indices. */
    private static final int LEAST_HASHES = 32;

    private static final int MOST_HASHES = 1 << 15;

    private int[] keys = {};
    private int[] sortedKeys = {};
    private double[] dealt = {};

    /** Writes {@code values} in ascending order into {@code sorted}. */
    public void sort(double[] values, double[] sorted) {
        sort(values, sorted, null);
    }

    /** The indices of {@code values} in ascending order of value; ties keep their order. */
    public int[] order(double[] values) {
        int[] order = new int[values.length];
        sort(values, new double[values.length], order);
        return order;
    }

    /** Both at once. */
    public void sort(double[] values, double[] sorted, int @Nullable [] order) {
        if (values.length > LONGEST_RUN) {
            sortLong(values, sorted, order);
            return;
        }
        int mask = sortRun(values, 0, values.length, sorted);
        int[] places = sortedKeys;
        for (int i = 0; order != null && i < values.length; i++) {
            order[i] = places[i] & mask;
        }
    }

    /** Sorts any longs in place, and quickly if those that differ do so in their leading bits. */
    public static void sortHashes(long[] hashes) {
        if (hashes.length < LEAST_HASHES || hashes.length > MOST_HASHES) {
            Arrays.sort(hashes);
            return;
        }
        int[] keys = new int[Loops.sortingRoom(hashes.length)];
        int[] ordered = new int[keys.length];
        int mask = keys.length - 1;
        for (int i = 0; i < hashes.length; i++) {
            keys[i] = ((int) ((hashes[i] ^ Long.MIN_VALUE) >>> (Integer.SIZE + 1)) & ~mask) | i;
        }
        Loops.ACTIVE.sort(keys, hashes.length, ordered);
        long[] unsorted = hashes.clone();
        for (int i = 0; i < hashes.length; i++) {
            hashes[i] = unsorted[ordered[i] & mask];
        }
        for (int i = 1; i < hashes.length; i++) {
            if (hashes[i] < hashes[i - 1]) {
                Arrays.sort(hashes, levelStart(ordered, i, mask), levelEnd(ordered, i, hashes.length, mask));
            }
        }
    }

    private void sortLong(double[] values, double[] sorted, int @Nullable [] order) {
        int[] ends = deal(values, order);
        for (int bin = 0, from = 0; from < values.length; from = ends[bin++]) {
            while (bin + 1 < ends.length && ends[bin + 1] - from <= LONGEST_RUN / 2) {
                bin++;
            }
            int count = ends[bin] - from;
            int mask = sortRun(dealt, from, count, sorted);
            if (order != null) {
                for (int i = 0; i < count; i++) {
                    keys[i] = order[from + (sortedKeys[i] & mask)];
                }
                System.arraycopy(keys, 0, order, from, count);
            }
        }
    }

    /** Deals the values into bins of equal width, and their indices likewise. Returns where each bin ends. */
    private int[] deal(double[] values, int @Nullable [] indices) {
        int[] next = new int[Math.min(MOST_BINS, values.length / VALUES_PER_BIN)];
        double[] range = Loops.ACTIVE.range(values, 0, values.length);
        double least = range[0];
        double scale = scale(range, next.length);
        for (double value : values) {
            next[level(value, least, scale)]++;
        }
        for (int bin = 0, start = 0; bin < next.length; bin++) {
            int size = next[bin];
            next[bin] = start;
            start += size;
        }
        dealt = DoubleArrays.ensureCapacity(dealt, values.length, 0);
        double[] out = dealt;
        for (int i = 0; i < values.length; i++) {
            int place = next[level(values[i], least, scale)]++;
            out[place] = values[i];
            if (indices != null) {
                indices[place] = i;
            }
        }
        return next;
    }

    private static double scale(double[] range, int levels) {
        return (levels - 1) / Math.max(range[1] - range[0], 1e-290);
    }

    /** An infinite range has scale 0, which puts all values on level 0. */
    private static int level(double value, double least, double scale) {
        return (int) Double.doubleToRawLongBits((value - least) * scale + ROUNDER);
    }

    /** Sorts a run into the same places of {@code sorted}. Returns the mask of each sorted key's index in the run. */
    private int sortRun(double[] values, int from, int count, double[] sorted) {
        int room = Loops.sortingRoom(count);
        keys = IntArrays.ensureCapacity(keys, room, 0);
        sortedKeys = IntArrays.ensureCapacity(sortedKeys, room, 0);
        int[] packed = keys;
        int indexBits = Integer.numberOfTrailingZeros(room);
        double[] range = Loops.ACTIVE.range(values, from, count);
        double least = range[0];
        double scale = scale(range, 1 << (Integer.SIZE - 1 - indexBits));
        for (int i = 0; i < count; i++) {
            packed[i] = (level(values[from + i], least, scale) << indexBits) | i;
        }
        Loops.ACTIVE.sort(packed, count, sortedKeys);
        int mask = room - 1;
        for (int i = gather(values, from, 0, count, mask, sorted); i < count; ) {
            i = gather(values, from, settleTies(values, from, i, count, mask), count, mask, sorted);
        }
        return mask;
    }

    /** Copies values in the order of the keys, from place {@code start} up to the first that is out of order. */
    private int gather(double[] values, int from, int start, int count, int mask, double[] sorted) {
        int[] ordered = sortedKeys;
        double previous = Double.NEGATIVE_INFINITY;
        for (int i = start; i < count; i++) {
            double value = values[from + (ordered[i] & mask)];
            if (value < previous) {
                return i;
            }
            sorted[from + i] = value;
            previous = value;
        }
        return count;
    }

    /** Sorts by value the keys on the same level as the one at {@code place}. Returns where they start. */
    private int settleTies(double[] values, int from, int place, int count, int mask) {
        int start = levelStart(sortedKeys, place, mask);
        IntArrays.mergeSort(
                sortedKeys,
                start,
                levelEnd(sortedKeys, place, count, mask),
                (a, b) -> Double.compare(values[from + (a & mask)] + 0.0, values[from + (b & mask)] + 0.0));
        return start;
    }

    private static int levelStart(int[] ordered, int place, int mask) {
        int start = place;
        while (start > 0 && (ordered[start - 1] | mask) == (ordered[place] | mask)) {
            start--;
        }
        return start;
    }

    private static int levelEnd(int[] ordered, int place, int count, int mask) {
        int end = place;
        while (end < count && (ordered[end] | mask) == (ordered[place] | mask)) {
            end++;
        }
        return end;
    }
}

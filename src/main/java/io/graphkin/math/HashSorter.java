package io.graphkin.math;

import java.util.Arrays;

/**
 * Sorts longs, and is faster than a comparison sort if those that differ do so in their leading bits, as hashes do.
 *
 * <p>Each long is packed into one int key: its leading bits above its index. {@link Loops#sort} sorts the keys, and the
 * few longs that share their leading bits are then ordered by comparison.
 */
public final class HashSorter {
    /** Fewer hashes than this are not worth packing. */
    private static final int MIN_PACKED = 32;

    /** More hashes than this leave too few bits beside their indices. */
    private static final int MAX_PACKED = 1 << 15;

    private HashSorter() {}

    /** Sorts any longs in place, in ascending order. */
    public static void sort(long[] hashes) {
        if (hashes.length < MIN_PACKED || hashes.length > MAX_PACKED) {
            Arrays.sort(hashes);
            return;
        }
        int[] keys = new int[Loops.sortBufferLength(hashes.length)];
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
                Arrays.sort(
                        hashes, Sorter.levelStart(ordered, i, mask), Sorter.levelEnd(ordered, i, hashes.length, mask));
            }
        }
    }
}

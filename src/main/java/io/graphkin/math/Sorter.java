package io.graphkin.math;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts doubles several times faster than a comparison sort when they are spread smoothly, as projections of point sets
 * are. The worst case is O(n log n). NaN may end up anywhere. An instance holds scratch space, so it is not
 * thread-safe.
 *
 * <p>Each value is packed into one int key: its quantised position within the range of the values (its level) in the
 * high bits, and its index in the low bits. {@link Loops#sort} sorts the keys, and the few values that share a level
 * are then ordered by comparison. Long arrays are first distributed into runs that fit the L1 cache.
 */
public final class Sorter {
    private static final int MAX_RUN_LENGTH = 1 << 12;

    /** A long array is distributed into one bin per this many values, and neighbouring bins are sorted together. */
    private static final int VALUES_PER_BIN = 128;

    private static final int MAX_BINS = 1 << 12;

    /** Adding this rounds a double to a whole number, which lands in the low bits. NaN gives 0 there. */
    private static final double ROUNDER = 0x1p52;

    private int[] keys = {};
    private int[] sortedKeys = {};
    private double[] binned = {};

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

    /** Writes the sorted values into {@code sorted} and, unless {@code order} is null, their indices into that. */
    public void sort(double[] values, double[] sorted, int @Nullable [] order) {
        if (values.length > MAX_RUN_LENGTH) {
            sortLong(values, sorted, order);
            return;
        }
        int mask = sortRun(values, 0, values.length, sorted);
        int[] orderedKeys = sortedKeys;
        for (int i = 0; order != null && i < values.length; i++) {
            order[i] = orderedKeys[i] & mask;
        }
    }

    private void sortLong(double[] values, double[] sorted, int @Nullable [] order) {
        int[] ends = distribute(values, order);
        for (int bin = 0, from = 0; from < values.length; from = ends[bin++]) {
            while (bin + 1 < ends.length && ends[bin + 1] - from <= MAX_RUN_LENGTH / 2) {
                bin++;
            }
            int count = ends[bin] - from;
            int mask = sortRun(binned, from, count, sorted);
            if (order != null) {
                for (int i = 0; i < count; i++) {
                    keys[i] = order[from + (sortedKeys[i] & mask)];
                }
                System.arraycopy(keys, 0, order, from, count);
            }
        }
    }

    /** Distributes the values, and their indices, into bins of equal width. Returns where each bin ends. */
    private int[] distribute(double[] values, int @Nullable [] indices) {
        int[] next = new int[Math.min(MAX_BINS, values.length / VALUES_PER_BIN)];
        double[] range = Loops.ACTIVE.minAndMax(values, 0, values.length);
        double min = range[0];
        double scale = scale(range, next.length);
        for (double value : values) {
            next[level(value, min, scale)]++;
        }
        for (int bin = 0, start = 0; bin < next.length; bin++) {
            int size = next[bin];
            next[bin] = start;
            start += size;
        }
        binned = DoubleArrays.ensureCapacity(binned, values.length, 0);
        double[] out = binned;
        for (int i = 0; i < values.length; i++) {
            int position = next[level(values[i], min, scale)]++;
            out[position] = values[i];
            if (indices != null) {
                indices[position] = i;
            }
        }
        return next;
    }

    private static double scale(double[] range, int levels) {
        return (levels - 1) / Math.max(range[1] - range[0], 1e-290);
    }

    /** An infinite range has scale 0, which puts all values on level 0. */
    private static int level(double value, double min, double scale) {
        return (int) Double.doubleToRawLongBits((value - min) * scale + ROUNDER);
    }

    /** Sorts a run into the same positions of {@code sorted}. Returns the mask that extracts the index from a key. */
    private int sortRun(double[] values, int from, int count, double[] sorted) {
        int bufferLength = Loops.sortBufferLength(count);
        keys = IntArrays.ensureCapacity(keys, bufferLength, 0);
        sortedKeys = IntArrays.ensureCapacity(sortedKeys, bufferLength, 0);
        int[] packed = keys;
        int indexBits = Integer.numberOfTrailingZeros(bufferLength);
        double[] range = Loops.ACTIVE.minAndMax(values, from, count);
        double min = range[0];
        double scale = scale(range, 1 << (Integer.SIZE - 1 - indexBits));
        for (int i = 0; i < count; i++) {
            packed[i] = (level(values[from + i], min, scale) << indexBits) | i;
        }
        Loops.ACTIVE.sort(packed, count, sortedKeys);
        int mask = bufferLength - 1;
        for (int i = gather(values, from, 0, count, mask, sorted); i < count; ) {
            i = gather(values, from, sortTies(values, from, i, count, mask), count, mask, sorted);
        }
        return mask;
    }

    /**
     * Copies values in key order from position {@code start}. Returns the position of the first that is out of order.
     */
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

    /** Sorts by value all keys that share the level of the key at {@code position}. Returns where they start. */
    private int sortTies(double[] values, int from, int position, int count, int mask) {
        int start = levelStart(sortedKeys, position, mask);
        IntArrays.mergeSort(
                sortedKeys,
                start,
                levelEnd(sortedKeys, position, count, mask),
                (a, b) -> Double.compare(values[from + (a & mask)] + 0.0, values[from + (b & mask)] + 0.0));
        return start;
    }

    /** The first position in {@code ordered} whose key differs from that at {@code position} only in the index bits. */
    static int levelStart(int[] ordered, int position, int mask) {
        int start = position;
        while (start > 0 && (ordered[start - 1] | mask) == (ordered[position] | mask)) {
            start--;
        }
        return start;
    }

    /** The position after the last such key. */
    static int levelEnd(int[] ordered, int position, int count, int mask) {
        int end = position;
        while (end < count && (ordered[end] | mask) == (ordered[position] | mask)) {
            end++;
        }
        return end;
    }
}

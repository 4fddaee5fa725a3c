package io.graphkin.math;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Sorts finite doubles in linear time when they are spread smoothly, as projections of point sets are.
 *
 * <p>Values are dealt into equal-width buckets, about two per value, and one pass of insertion sort finishes. A
 * crowded bucket is sorted by comparison first, so the worst case is O(n log n). An instance holds scratch space for
 * one length and serves one thread.
 */
public final class BucketSorter {
    private static final int CROWDED = 48;

    private final int[] bucketOf;
    private final int[] ends;

    public BucketSorter(int length) {
        bucketOf = new int[length];
        ends = new int[2 * length + 2];
    }

    /** Writes {@code values} in ascending order into {@code sorted}. */
    public void sort(double[] values, double[] sorted) {
        boolean crowded = countBuckets(values);
        for (int i = 0; i < values.length; i++) {
            sorted[ends[bucketOf[i]]++] = values[i];
        }
        if (crowded) {
            forEachCrowdedBucket((from, to) -> Arrays.sort(sorted, from, to));
        }
        for (int i = 1; i < sorted.length; i++) {
            double value = sorted[i];
            int place = i;
            for (; place > 0 && sorted[place - 1] > value; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = value;
        }
    }

    /** The indices of {@code values} in ascending order of value; ties keep their order. */
    public int[] order(double[] values) {
        int[] order = new int[values.length];
        boolean crowded = countBuckets(values);
        for (int i = 0; i < values.length; i++) {
            order[ends[bucketOf[i]]++] = i;
        }
        if (crowded) {
            forEachCrowdedBucket((from, to) ->
                    IntArrays.mergeSort(order, from, to, (i, j) -> Double.compare(values[i] + 0.0, values[j] + 0.0)));
        }
        for (int i = 1; i < order.length; i++) {
            int index = order[i];
            int place = i;
            for (; place > 0 && values[order[place - 1]] > values[index]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = index;
        }
        return order;
    }

    /** Leaves each bucket's start in {@code ends}, and says whether any is crowded. */
    private boolean countBuckets(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (value < least) {
                least = value;
            }
            if (value > greatest) {
                greatest = value;
            }
        }
        double scale = (ends.length - 2) / Math.max(greatest - least, 1e-290);
        Arrays.fill(ends, 0);
        for (int i = 0; i < values.length; i++) {
            int bucket = (int) ((values[i] - least) * scale);
            bucketOf[i] = bucket;
            ends[bucket]++;
        }
        int start = 0;
        boolean crowded = false;
        for (int bucket = 0; bucket < ends.length; bucket++) {
            int count = ends[bucket];
            ends[bucket] = start;
            start += count;
            if (count > CROWDED) {
                crowded = true;
            }
        }
        return crowded;
    }

    private interface RangeAction {
        void apply(int from, int to);
    }

    private void forEachCrowdedBucket(RangeAction action) {
        int from = 0;
        for (int to : ends) {
            if (to - from > CROWDED) {
                action.apply(from, to);
            }
            from = to;
        }
    }
}

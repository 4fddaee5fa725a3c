package io.graphkin.math;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Sorts finite doubles in linear time when they are spread smoothly, as projections of point sets are.
 *
 * <p>Values are dealt into equal-width buckets, about two per value, and one pass of insertion sort finishes. A
 * crowded bucket is sorted by comparison first, so the worst case is O(n log n). An instance holds scratch space, so it
 * serves one thread.
 */
public final class BucketSorter {
    private static final int CROWDED = 48;

    /** Longer runs are first dealt into this many coarse buckets, so that the fine ones stay in the processor's cache. */
    private static final int LONGEST_IN_CACHE = 1 << 15;

    private static final int COARSE_BUCKETS = 512;

    private int[] bucketOf = {};
    private int[] ends = {};

    /** Writes {@code values} in ascending order into {@code sorted}. */
    public void sort(double[] values, double[] sorted) {
        if (values.length <= LONGEST_IN_CACHE) {
            sortFinely(values, values.length, sorted, 0);
            return;
        }
        deal(values, values.length, COARSE_BUCKETS, sorted, 0);
        int[] bounds = Arrays.copyOf(ends, COARSE_BUCKETS);
        double[] part = new double[LONGEST_IN_CACHE];
        for (int bucket = 0, from = 0; bucket < bounds.length; from = bounds[bucket++]) {
            int count = bounds[bucket] - from;
            part = count <= part.length ? part : new double[count];
            System.arraycopy(sorted, from, part, 0, count);
            sortFinely(part, count, sorted, from);
        }
    }

    private void sortFinely(double[] values, int count, double[] sorted, int start) {
        if (deal(values, count, 2 * count + 2, sorted, start)) {
            forEachCrowdedBucket(2 * count + 2, (from, to) -> Arrays.sort(sorted, start + from, start + to));
        }
        for (int i = start + 1; i < start + count; i++) {
            double value = sorted[i];
            int place = i;
            for (; place > start && sorted[place - 1] > value; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = value;
        }
    }

    /** Leaves each bucket's end in {@code ends}, and says whether any is crowded. */
    private boolean deal(double[] values, int count, int buckets, double[] dealt, int start) {
        boolean crowded = countBuckets(values, count, buckets);
        int[] next = ends;
        int[] bucket = bucketOf;
        for (int i = 0; i < count; i++) {
            dealt[start + next[bucket[i]]++] = values[i];
        }
        return crowded;
    }

    /** The indices of {@code values} in ascending order of value; ties keep their order. */
    public int[] order(double[] values) {
        int[] order = new int[values.length];
        boolean crowded = countBuckets(values, values.length, 2 * values.length + 2);
        for (int i = 0; i < values.length; i++) {
            order[ends[bucketOf[i]]++] = i;
        }
        if (crowded) {
            forEachCrowdedBucket(
                    2 * values.length + 2,
                    (from, to) -> IntArrays.mergeSort(
                            order, from, to, (i, j) -> Double.compare(values[i] + 0.0, values[j] + 0.0)));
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
    private boolean countBuckets(double[] values, int count, int buckets) {
        bucketOf = IntArrays.grow(bucketOf, count, 0);
        ends = IntArrays.grow(ends, buckets, 0);
        int[] bucket = bucketOf;
        int[] sizes = ends;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            if (values[i] < least) {
                least = values[i];
            }
            if (values[i] > greatest) {
                greatest = values[i];
            }
        }
        double scale = (buckets - 2) / Math.max(greatest - least, 1e-290);
        Arrays.fill(sizes, 0, buckets, 0);
        for (int i = 0; i < count; i++) {
            bucket[i] = (int) ((values[i] - least) * scale);
            sizes[bucket[i]]++;
        }
        int start = 0;
        boolean crowded = false;
        for (int k = 0; k < buckets; k++) {
            int size = sizes[k];
            sizes[k] = start;
            start += size;
            if (size > CROWDED) {
                crowded = true;
            }
        }
        return crowded;
    }

    private interface RangeAction {
        void apply(int from, int to);
    }

    private void forEachCrowdedBucket(int buckets, RangeAction action) {
        int from = 0;
        for (int k = 0; k < buckets; k++) {
            int to = ends[k];
            if (to - from > CROWDED) {
                action.apply(from, to);
            }
            from = to;
        }
    }
}

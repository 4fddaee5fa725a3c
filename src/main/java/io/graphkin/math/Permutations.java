package io.graphkin.math;

import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** Reordering by an array of indices. In an {@code order}, entry {@code i} names what goes to place {@code i}. */
public final class Permutations {
    private static final int COMPARISONS_PER_CHECKPOINT = 1 << 12;

    private Permutations() {}

    public static int[] identity(int size) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            order[i] = i;
        }
        return order;
    }

    public static int[] inverse(int[] order) {
        int[] inverse = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            inverse[order[i]] = i;
        }
        return inverse;
    }

    public static int[] select(int[] values, int[] order) {
        int[] selected = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            selected[i] = values[order[i]];
        }
        return selected;
    }

    public static double[] select(double[] values, int[] order) {
        double[] selected = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            selected[i] = values[order[i]];
        }
        return selected;
    }

    /**
     * The index at which each key would first occur if {@code keys}, all below {@code bound}, were sorted. One more
     * entry at the end holds the number of keys.
     */
    public static int[] runStarts(int[] keys, int bound) {
        int[] starts = new int[bound + 1];
        for (int key : keys) {
            starts[key + 1]++;
        }
        for (int key = 0; key < bound; key++) {
            starts[key + 1] += starts[key];
        }
        return starts;
    }

    /** A stable counting sort of the indices in {@code order} by their keys, all below {@code bound}. */
    public static int[] sortByKey(int[] order, int[] keys, int bound) {
        int[] next = runStarts(keys, bound);
        int[] sorted = new int[order.length];
        for (int index : order) {
            sorted[next[keys[index]]++] = index;
        }
        return sorted;
    }

    /** A stable sort of {@code indices[from..to)} that reaches checkpoints if it takes long. */
    public static void sort(int[] indices, int from, int to, IntComparator comparator, Execution execution) {
        if (to - from < COMPARISONS_PER_CHECKPOINT) {
            IntArrays.mergeSort(indices, from, to, comparator);
            return;
        }
        int[] comparisons = {0};
        IntArrays.mergeSort(indices, from, to, (i, j) -> {
            if (++comparisons[0] % COMPARISONS_PER_CHECKPOINT == 0) {
                execution.checkpoint();
            }
            return comparator.compare(i, j);
        });
    }
}

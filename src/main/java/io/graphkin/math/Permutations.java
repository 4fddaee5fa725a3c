package io.graphkin.math;

/** Reordering by an array of indices. In an {@code order}, entry {@code i} names what goes to place {@code i}. */
public final class Permutations {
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
}

package io.graphkin.transport.spatial;

import java.util.Arrays;

/** The few smallest of the values that it is offered, in ascending order, with their indices. For one thread. */
public final class SmallestValues {
    private final double[] values;
    private final int[] indices;

    public SmallestValues(int count) {
        values = new double[count];
        indices = new int[count];
        clear();
    }

    /** Forgets all values. Places that stay unfilled have the value infinity and the index 0. */
    void clear() {
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        Arrays.fill(indices, 0);
    }

    /** Only values below this are kept. */
    double limit() {
        return values[values.length - 1];
    }

    /** Takes a value that is below the {@link #limit}. */
    void insert(double value, int index) {
        int place = values.length - 1;
        for (; place > 0 && values[place - 1] > value; place--) {
            values[place] = values[place - 1];
            indices[place] = indices[place - 1];
        }
        values[place] = value;
        indices[place] = index;
    }

    public double value(int rank) {
        return values[rank];
    }

    public int index(int rank) {
        return indices[rank];
    }

    public int count() {
        return values.length;
    }
}

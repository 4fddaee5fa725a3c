package io.graphkin.transport.sliced.sampling;

import io.graphkin.math.Matrix;

/** The cost of one pair of clouds on each slice. It may hold scratch space, so it need not be thread-safe. */
public interface SliceCost {
    double value(int index);

    /** Returns the value, and adds {@code weight} times its gradient to two matrices that have one row per axis. */
    double valueAndGradient(int index, double weight, Matrix gradientA, Matrix gradientB);
}

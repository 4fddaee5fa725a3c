package io.graphkin.transport.sliced;

import org.jspecify.annotations.Nullable;

/** A cost between two sorted slices. */
public interface LineCost {
    /**
     * Returns the cost. Unless {@code derivatives} is null, adds to it the cost's derivatives with respect to the
     * positions.
     *
     * @param coupling gives the plan that couples the slices in order
     */
    double between(Slice x, Slice y, Ranks coupling, @Nullable Pulls derivatives);

    /** One derivative for each sorted position of two slices. */
    record Pulls(double[] x, double[] y) {}
}

package io.graphkin.transport.sliced;

import org.jspecify.annotations.Nullable;

/** A cost between two sorted slices. */
public interface LineCost {
    /**
     * Returns the cost. Unless {@code pulls} is null, adds the derivatives by the positions to it.
     *
     * @param ranks couples the slices in order
     */
    double between(Slice x, Slice y, Ranks ranks, @Nullable Pulls pulls);

    /** One derivative for each place of two slices. */
    record Pulls(double[] x, double[] y) {}
}

package io.graphkin.transport.sliced.cost;

import io.graphkin.support.Execution;
import io.graphkin.transport.sliced.projection.Slice;
import org.jspecify.annotations.Nullable;

/** A cost between two sorted slices. */
public interface OneDimensionalCost {
    /**
     * Returns the cost. Unless {@code derivatives} is null, adds to it the cost's derivatives with respect to the
     * positions.
     *
     * @param coupling gives the plan that couples the slices in order
     */
    double between(Slice x, Slice y, MonotoneCoupling coupling, @Nullable PositionDerivatives derivatives);

    /** One derivative for each sorted position of two slices. */
    record PositionDerivatives(double[] x, double[] y) {}

    /** The same with checkpoints, which only a cost that makes many passes over the slices needs. */
    default double between(
            Slice x,
            Slice y,
            MonotoneCoupling coupling,
            @Nullable PositionDerivatives derivatives,
            Execution execution) {
        return between(x, y, coupling, derivatives);
    }
}

package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;

/** Elements known only by their pairwise distances. The matrix need be neither symmetric nor a metric. */
public record DistanceMatrix(Matrix distances) implements Content {
    public DistanceMatrix {
        if (distances.rows() == 0 || distances.rows() != distances.columns()) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    "distances must be square and not empty, but is " + distances.rows() + " x " + distances.columns()
                            + ".");
        }
    }

    @Override
    public Form form() {
        return Form.DISTANCES;
    }

    @Override
    public int size() {
        return distances.rows();
    }

    @Override
    public double bytes() {
        return (double) distances.bytes();
    }

    @Override
    public DistanceMatrix reordered(int[] order) {
        return new DistanceMatrix(distances.reordered(order));
    }
}

package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;

/** Points with one row of coordinates each. */
public record PointSet(Matrix coordinates) implements Content {
    public PointSet {
        if (coordinates.rows() == 0 || coordinates.columns() == 0) {
            throw new Fault(Fault.Code.INVALID_ITEM, "A point set needs at least one point with one coordinate.");
        }
    }

    @Override
    public Form form() {
        return Form.POINTS;
    }

    @Override
    public int size() {
        return coordinates.rows();
    }

    @Override
    public double bytes() {
        return (double) coordinates.bytes();
    }

    @Override
    public PointSet reordered(int[] order) {
        return new PointSet(coordinates.selectRows(order));
    }
}

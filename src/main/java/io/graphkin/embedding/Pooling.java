package io.graphkin.embedding;

import io.graphkin.math.Matrix;

/** One vector for a set of points, which are the rows of a matrix. */
public final class Pooling {
    private Pooling() {}

    /** The mean under masses that sum to 1. */
    public static double[] mean(Matrix points, double[] masses) {
        Matrix mean = Matrix.zeros(1, points.columns());
        for (int row = 0; row < points.rows(); row++) {
            mean.addRow(0, masses[row], points, row);
        }
        return mean.values();
    }

    /** The greatest value on each axis. */
    public static double[] max(Matrix points) {
        double[] max = points.row(0);
        for (int row = 1; row < points.rows(); row++) {
            for (int axis = 0; axis < max.length; axis++) {
                max[axis] = Math.max(max[axis], points.get(row, axis));
            }
        }
        return max;
    }
}

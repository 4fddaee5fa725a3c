package io.graphkin.embedding;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;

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

    /** Lloyd's algorithm from {@code start}, for at most {@code rounds}. A centre that is nearest to no mass stays. */
    public static Matrix kMeans(Matrix points, double[] masses, Matrix start, int rounds, Execution execution) {
        Matrix centers = start;
        double[] distances = new double[start.rows()];
        for (int round = 0; round < rounds; round++) {
            execution.checkpoint();
            Matrix before = centers;
            Matrix byAxis = before.transposed();
            Matrix sums = Matrix.zeros(start.rows(), start.columns());
            double[] weights = new double[start.rows()];
            for (int row = 0; row < points.rows(); row++) {
                Loops.ACTIVE.squaredDistances(points.row(row), byAxis, distances, 0);
                int nearest = Vectors.indexOfLargest(Vectors.scaled(distances, -1));
                sums.addRow(nearest, masses[row], points, row);
                weights[nearest] += masses[row];
            }
            centers = before.mapRows(k -> weights[k] > 0 ? Vectors.divided(sums.row(k), weights[k]) : before.row(k));
            if (Arrays.equals(centers.values(), before.values())) {
                break;
            }
        }
        return centers;
    }
}

package io.graphkin.embedding;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Sorter;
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

    /** For each power from 1 to {@code highest}, each axis's signed root of the mean of that power. */
    public static double[] powerMeans(Matrix points, double[] masses, int highest) {
        double[] means = new double[highest * points.columns()];
        for (int axis = 0; axis < points.columns(); axis++) {
            double scale = Math.max(Vectors.largestMagnitude(points.column(axis)), Double.MIN_NORMAL);
            double[] values = Vectors.divided(points.column(axis), scale);
            double[] terms = masses.clone();
            for (int power = 1; power <= highest; power++) {
                Arrays.setAll(terms, i -> terms[i] * values[i]);
                double mean = Vectors.sum(terms);
                means[(power - 1) * points.columns() + axis] =
                        scale * Math.copySign(StrictMath.pow(Math.abs(mean), 1.0 / power), mean);
            }
        }
        return means;
    }

    /** For each axis, its sorted values read at {@code count} even steps from the first to the last. */
    public static double[] sorted(Matrix points, int count) {
        double[] quantiles = new double[count * points.columns()];
        double[] sorted = new double[points.rows()];
        var sorter = new Sorter();
        for (int axis = 0; axis < points.columns(); axis++) {
            sorter.sort(points.column(axis), sorted);
            for (int k = 0; k < count; k++) {
                double place = (double) k * (sorted.length - 1) / (count - 1);
                int below = (int) place;
                quantiles[axis * count + k] = sorted[below]
                        + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
            }
        }
        return quantiles;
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

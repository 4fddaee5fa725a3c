package io.graphkin.embedding;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;

/** Pooling: one vector for a set of points, which are the rows of a matrix. */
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

    /**
     * The generalised means {@code (mean of x^q)^(1/q)} of each axis, for q from 1 to {@code maxPower}. A negative mean
     * keeps its sign.
     */
    public static double[] powerMeans(Matrix points, double[] masses, int maxPower, Execution execution) {
        var progress = new CheckpointCounter(execution);
        double[] means = new double[maxPower * points.columns()];
        for (int axis = 0; axis < points.columns(); axis++) {
            double scale = Math.max(Vectors.maxAbs(points.column(axis)), Double.MIN_NORMAL);
            double[] values = Vectors.divided(points.column(axis), scale);
            double[] terms = masses.clone();
            for (int power = 1; power <= maxPower; power++) {
                progress.add(terms.length);
                Arrays.setAll(terms, i -> terms[i] * values[i]);
                double mean = Vectors.sum(terms);
                means[(power - 1) * points.columns() + axis] =
                        scale * Math.copySign(StrictMath.pow(Math.abs(mean), 1.0 / power), mean);
            }
        }
        return means;
    }

    /** For each axis, {@code count} evenly spaced quantiles from its minimum to its maximum, linearly interpolated. */
    public static double[] quantiles(Matrix points, int count, Execution execution) {
        var progress = new CheckpointCounter(execution);
        double[] quantiles = new double[count * points.columns()];
        double[] sorted = new double[points.rows()];
        var sorter = new Sorter();
        for (int axis = 0; axis < points.columns(); axis++) {
            progress.add((long) sorted.length + count);
            sorter.sort(points.column(axis), sorted);
            for (int k = 0; k < count; k++) {
                double position = (double) k * (sorted.length - 1) / (count - 1);
                int below = (int) position;
                quantiles[axis * count + k] = sorted[below]
                        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
            }
        }
        return quantiles;
    }

    /**
     * Weighted k-means by Lloyd's algorithm, from the centres {@code start}. A centre that is nearest to no mass stays
     * where it is.
     *
     * <p>Cost: O(n k d) time an iteration for n points in d dimensions, O(k d) memory.
     *
     * <p>Reference: Lloyd, Least squares quantization in PCM (1982).
     */
    public static Matrix kMeans(Matrix points, double[] masses, Matrix start, int maxIterations, Execution execution) {
        var progress = new CheckpointCounter(execution);
        Matrix centers = start;
        double[] distances = new double[start.rows()];
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            execution.checkpoint();
            Matrix before = centers;
            Matrix byAxis = before.transposed();
            Matrix sums = Matrix.zeros(start.rows(), start.columns());
            double[] weights = new double[start.rows()];
            for (int row = 0; row < points.rows(); row++) {
                progress.add(start.values().length);
                Loops.ACTIVE.squaredDistances(points.row(row), byAxis, distances, 0);
                int nearest = Vectors.argmax(Vectors.scaled(distances, -1));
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

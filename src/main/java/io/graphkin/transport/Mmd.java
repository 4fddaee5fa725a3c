package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The squared maximum mean discrepancy: the mean kernel value within each of two clouds, minus twice the mean between
 * them.
 *
 * <p>Cost: O((n + m)^2 d) time. Rows are summed as they are computed, so memory is linear.
 *
 * <p>Reference: Gretton, Borgwardt, Rasch, Schölkopf and Smola, A Kernel Two-Sample Test (2012).
 */
public record Mmd(Kernel kernel, double bandwidth) {
    /** The kernel, as a function of the distance d and the bandwidth h. */
    public enum Kernel {
        /** {@code exp(-d^2 / (2 h^2))}. */
        GAUSSIAN,
        /** {@code exp(-d / h)}. */
        LAPLACIAN,
        /** {@code -d}. */
        ENERGY
    }

    /** The root mean squared distance between two points drawn from the equal mixture of the clouds; 1 if that is 0. */
    public static double rootMeanSquareDistance(Cloud a, Cloud b) {
        double squared = a.variance() + b.variance() + Loops.ACTIVE.squaredDistance(a.mean(), b.mean()) / 2;
        return squared > 0 ? Math.sqrt(squared) : 1;
    }

    public double cost(Cloud a, Cloud b, Execution execution) {
        return Math.max(
                0,
                meanKernel(a, a, null, execution)
                        + meanKernel(b, b, null, execution)
                        - 2 * meanKernel(a, b, null, execution));
    }

    /** The gradient of the cost with respect to the points of {@code a}. */
    public Matrix gradient(Cloud a, Cloud b, Execution execution) {
        Matrix within = Matrix.zeros(a.size(), a.dimension());
        Matrix between = Matrix.zeros(a.size(), a.dimension());
        meanKernel(a, a, within, execution);
        meanKernel(a, b, between, execution);
        Vectors.addScaled(-1, between.values(), within.values());
        return new Matrix(a.size(), a.dimension(), Vectors.scaled(within.values(), 2));
    }

    /**
     * The mean kernel value between two clouds. Unless {@code gradient} is null, it receives the gradient of that mean
     * with respect to the points of {@code from}.
     */
    private double meanKernel(Cloud from, Cloud to, @Nullable Matrix gradient, Execution execution) {
        var distances = new PointCosts(from, to, Metric.EUCLIDEAN, kernel == Kernel.GAUSSIAN ? 2 : 1);
        double[] rowMeans = new double[from.size()];
        RowBlocks.of(distances).forEach(execution, (block, first, end, worker) -> {
            double[] rowDistances = new double[to.size()];
            double[] values = new double[to.size()];
            for (int row = first; row < end; row++) {
                distances.copyRow(row, rowDistances, 0);
                evaluate(rowDistances, values);
                rowMeans[row] = Vectors.dot(values, to.masses());
                if (gradient != null) {
                    setGradientRow(from, row, to, rowDistances, values, gradient);
                }
            }
        });
        return Vectors.dot(rowMeans, from.masses());
    }

    /** Writes the kernel values for a row of distances, which for the Gaussian kernel are squared. */
    private void evaluate(double[] rowDistances, double[] values) {
        Arrays.fill(values, 0);
        Vectors.addScaled(-rate(), rowDistances, values);
        if (kernel != Kernel.ENERGY) {
            Loops.ACTIVE.exp(values, 0, values.length);
        }
    }

    private double rate() {
        return switch (kernel) {
            case GAUSSIAN -> 1 / (2 * bandwidth * bandwidth);
            case LAPLACIAN -> 1 / bandwidth;
            case ENERGY -> 1;
        };
    }

    /** Sets one row of the gradient, and overwrites {@code values}. At a kink of the kernel the subgradient is 0. */
    private void setGradientRow(
            Cloud from, int row, Cloud to, double[] rowDistances, double[] values, Matrix gradient) {
        for (int j = 0; j < values.length; j++) {
            double derivative =
                    -rate() * (kernel == Kernel.ENERGY ? 1 : values[j]) * to.masses()[j] * from.masses()[row];
            if (rowDistances[j] == 0) {
                values[j] = 0;
            } else {
                values[j] = kernel == Kernel.GAUSSIAN ? 2 * derivative : derivative / rowDistances[j];
            }
        }
        double sum = Vectors.sum(values);
        for (int axis = 0; axis < from.dimension(); axis++) {
            double others = Loops.ACTIVE.dot(values, 0, to.byAxis().values(), axis * values.length, values.length);
            gradient.set(row, axis, sum * from.byAxis().get(axis, row) - others);
        }
    }
}

package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The squared maximum mean discrepancy: the mean kernel within each of two clouds, less twice the mean between them.
 * Rows are summed as they are computed, so memory is linear.
 *
 * <p>Reference: Gretton, Borgwardt, Rasch, Schölkopf and Smola, A Kernel Two-Sample Test (2012).
 */
public record Mmd(Kernel kernel, double bandwidth) {
    /** As a function of the distance d, with h the bandwidth. */
    public enum Kernel {
        /** {@code exp(-d^2 / (2 h^2))}. */
        GAUSSIAN,
        /** {@code exp(-d / h)}. */
        LAPLACIAN,
        /** {@code -d}. */
        ENERGY
    }

    /** The root mean squared distance between two points of the clouds' even mixture; 1 if that is 0. */
    public static double typicalDistance(Cloud a, Cloud b) {
        double squared = a.variance() + b.variance() + Loops.ACTIVE.squaredGap(a.mean(), b.mean()) / 2;
        return squared > 0 ? Math.sqrt(squared) : 1;
    }

    public double cost(Cloud a, Cloud b, Execution execution) {
        return Math.max(0, mean(a, a, null, execution) + mean(b, b, null, execution) - 2 * mean(a, b, null, execution));
    }

    /** The gradient of the cost by the points of {@code a}. */
    public Matrix gradient(Cloud a, Cloud b, Execution execution) {
        Matrix within = Matrix.zeros(a.size(), a.dimension());
        Matrix between = Matrix.zeros(a.size(), a.dimension());
        mean(a, a, within, execution);
        mean(a, b, between, execution);
        Vectors.addScaled(-1, between.values(), within.values());
        return new Matrix(a.size(), a.dimension(), Vectors.scaled(within.values(), 2));
    }

    /** Also fills in the mean's gradient by the points of {@code from}, unless that is null. */
    private double mean(Cloud from, Cloud to, @Nullable Matrix gradient, Execution execution) {
        var distances = new PointCosts(from, to, Metric.EUCLIDEAN, kernel == Kernel.GAUSSIAN ? 2 : 1);
        double[] byRow = new double[from.size()];
        RowBlocks.of(distances).forEach(execution, (block, first, end, worker) -> {
            double[] lengths = new double[to.size()];
            double[] values = new double[to.size()];
            for (int row = first; row < end; row++) {
                distances.copyRow(row, lengths, 0);
                evaluate(lengths, values);
                byRow[row] = Vectors.dot(values, to.masses());
                if (gradient != null) {
                    pull(from, row, to, lengths, values, gradient);
                }
            }
        });
        return Vectors.dot(byRow, from.masses());
    }

    /** {@code lengths} are squared for the Gaussian kernel. */
    private void evaluate(double[] lengths, double[] values) {
        Arrays.fill(values, 0);
        Vectors.addScaled(-rate(), lengths, values);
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

    /** Overwrites {@code values}. Where the kernel has a kink the subgradient 0 is taken. */
    private void pull(Cloud from, int row, Cloud to, double[] lengths, double[] values, Matrix gradient) {
        for (int j = 0; j < values.length; j++) {
            double byLength = -rate() * (kernel == Kernel.ENERGY ? 1 : values[j]) * to.masses()[j] * from.masses()[row];
            values[j] = lengths[j] == 0 ? 0 : kernel == Kernel.GAUSSIAN ? 2 * byLength : byLength / lengths[j];
        }
        double sum = Vectors.sum(values);
        for (int axis = 0; axis < from.dimension(); axis++) {
            double others = Loops.ACTIVE.dot(values, 0, to.byAxis().values(), axis * values.length, values.length);
            gradient.set(row, axis, sum * from.byAxis().get(axis, row) - others);
        }
    }
}

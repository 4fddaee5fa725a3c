package io.graphkin.transport.linear;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fused Gromov-Wasserstein by proximal steps: the plan is multiplied by {@code exp(-gradient / eta)} and scaled back
 * to its marginals. It starts from the independent coupling and takes a fixed number of steps, so the plan is a
 * continuous function of the input. The structure term has the factor 2 that the paper's equation 6 lacks.
 */
public record ProximalSolver(double alpha, double eta, int steps) {
    private static final int SCALINGS = 5;

    /** One row per point of {@code item}. The columns have exactly the reference's masses. */
    Matrix plan(Attributed item, Attributed reference, Execution execution) {
        int n = item.size();
        int k = reference.size();
        Matrix own = requireNonNull(item.structure());
        Matrix other = requireNonNull(reference.structure());
        Matrix fixed = new PointCosts(item.cloud(), reference.cloud(), Metric.EUCLIDEAN, 2).toMatrix(execution);
        double[] squares = IntStream.range(0, k)
                .mapToDouble(j -> Vectors.dot(other.row(j), other.row(j)) / k)
                .toArray();
        Matrix plan = Matrix.zeros(n, k);
        for (int flat = 0; flat < n * k; flat++) {
            fixed.values()[flat] = (1 - alpha) * fixed.values()[flat] + 2 * alpha * squares[flat % k];
            plan.values()[flat] = item.masses()[flat / k] / k;
        }
        Matrix logs = Matrix.zeros(n, k);
        Matrix pull = Matrix.zeros(n, k);
        for (int step = 0; step < steps; step++) {
            own.sparseTimes(plan).multiplyInto(other, pull, execution);
            Vectors.addScaled(-1 / eta, fixed.values(), logs.values());
            Vectors.addScaled(4 * alpha / eta, pull.values(), logs.values());
            rescale(logs, plan, item.masses());
        }
        return plan;
    }

    /** Shifts the logarithms so that no row or column underflows, and scales their exponentials into a plan. */
    private static void rescale(Matrix logs, Matrix plan, double[] masses) {
        int k = logs.columns();
        double[] values = logs.values();
        double[] columnTops = Vectors.filled(k, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < masses.length; i++) {
            double top = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < k; j++) {
                top = values[i * k + j] > top ? values[i * k + j] : top;
            }
            for (int j = 0; j < k; j++) {
                values[i * k + j] -= top;
                columnTops[j] = values[i * k + j] > columnTops[j] && masses[i] > 0 ? values[i * k + j] : columnTops[j];
            }
        }
        for (int i = 0; i < masses.length; i++) {
            Loops.ACTIVE.addScaled(masses[i] > 0 ? -1 : 0, columnTops, 0, values, i * k, k);
        }
        double[] kernel = plan.values();
        System.arraycopy(values, 0, kernel, 0, values.length);
        Loops.ACTIVE.exp(kernel, 0, kernel.length);
        double[] rowScales = new double[masses.length];
        double[] columnScales = Vectors.filled(k, 1);
        for (int scaling = 0; scaling < SCALINGS; scaling++) {
            double[] sums = new double[k];
            for (int i = 0; i < masses.length; i++) {
                rowScales[i] = masses[i] / Loops.ACTIVE.dot(kernel, i * k, columnScales, 0, k);
                Loops.ACTIVE.addScaled(rowScales[i], kernel, i * k, sums, 0, k);
            }
            Arrays.setAll(columnScales, j -> 1 / (k * sums[j]));
        }
        double[] logScales = Arrays.stream(columnScales).map(StrictMath::log).toArray();
        for (int i = 0; i < masses.length; i++) {
            Loops.ACTIVE.addScaled(1, logScales, 0, values, i * k, k);
            for (int j = 0; j < k; j++) {
                kernel[i * k + j] *= rowScales[i] * columnScales[j];
            }
        }
    }
}

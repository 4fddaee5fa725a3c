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
 * Fused Gromov-Wasserstein by proximal steps: the plan is multiplied by {@code exp(-gradient / eta)} and scaled back to
 * its marginals. It starts from the independent coupling and takes a fixed number of steps, so the plan is a continuous
 * function of the input. The structure term has the factor 2 that the paper's equation 6 lacks.
 *
 * <p>Cost: O(n^2 + (e + n k) k) time per step, for n nodes, e edges and a reference of k, and O(n k) memory beside the
 * inputs.
 *
 * <p>Reference: Nguyen and Tsuda, On a Linear Fused Gromov-Wasserstein Distance for Graph Structured Data.
 */
public record ProximalSolver(double alpha, double eta, int steps) {
    private static final int SINKHORN_ITERATIONS = 5;

    /** The plan, with one row per point of {@code item}. Its column sums are exactly the reference's masses. */
    Matrix plan(AttributedGraph item, AttributedGraph reference, Execution execution) {
        int n = item.size();
        int k = reference.size();
        Matrix itemStructure = requireNonNull(item.structure());
        Matrix referenceStructure = requireNonNull(reference.structure());
        Matrix constantGradient =
                new PointCosts(item.cloud(), reference.cloud(), Metric.EUCLIDEAN, 2).toMatrix(execution);
        double[] squares = IntStream.range(0, k)
                .mapToDouble(j -> Vectors.dot(referenceStructure.row(j), referenceStructure.row(j)) / k)
                .toArray();
        Matrix plan = Matrix.zeros(n, k);
        for (int flat = 0; flat < n * k; flat++) {
            constantGradient.values()[flat] =
                    (1 - alpha) * constantGradient.values()[flat] + 2 * alpha * squares[flat % k];
            plan.values()[flat] = item.masses()[flat / k] / k;
        }
        Matrix logs = Matrix.zeros(n, k);
        Matrix crossTerm = Matrix.zeros(n, k);
        for (int step = 0; step < steps; step++) {
            itemStructure.sparseTimes(plan, execution).multiplyInto(referenceStructure, crossTerm, execution);
            Vectors.addScaled(-1 / eta, constantGradient.values(), logs.values());
            Vectors.addScaled(4 * alpha / eta, crossTerm.values(), logs.values());
            rescale(logs, plan, item.masses());
        }
        return plan;
    }

    /** Shifts the logarithms so that no row or column underflows, and scales their exponentials into a plan. */
    private static void rescale(Matrix logs, Matrix plan, double[] masses) {
        int k = logs.columns();
        double[] values = logs.values();
        double[] columnMaxima = Vectors.filled(k, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < masses.length; i++) {
            double rowMax = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < k; j++) {
                rowMax = values[i * k + j] > rowMax ? values[i * k + j] : rowMax;
            }
            for (int j = 0; j < k; j++) {
                values[i * k + j] -= rowMax;
                columnMaxima[j] =
                        values[i * k + j] > columnMaxima[j] && masses[i] > 0 ? values[i * k + j] : columnMaxima[j];
            }
        }
        for (int i = 0; i < masses.length; i++) {
            Loops.ACTIVE.addScaled(masses[i] > 0 ? -1 : 0, columnMaxima, 0, values, i * k, k);
        }
        double[] kernel = plan.values();
        System.arraycopy(values, 0, kernel, 0, values.length);
        Loops.ACTIVE.exp(kernel, 0, kernel.length);
        double[] rowScales = new double[masses.length];
        double[] columnScales = Vectors.filled(k, 1);
        for (int iteration = 0; iteration < SINKHORN_ITERATIONS; iteration++) {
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

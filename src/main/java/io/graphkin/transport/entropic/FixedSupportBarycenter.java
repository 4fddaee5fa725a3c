package io.graphkin.transport.entropic;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import java.util.Arrays;
import java.util.List;

/**
 * The entropic barycenter of histograms on a fixed support, by Sinkhorn-like scaling in the log domain. With a finite
 * {@code rho} the transport is unbalanced, and the result need not sum to 1.
 *
 * <p>An iteration updates every scale once. The residual is the L1 change of the plans' sums in the last iteration,
 * relative to their total.
 *
 * <p>Cost: O(s n^2) time per iteration and O(n^2 + s n) memory, for s histograms of n bins.
 *
 * <p>Reference: Simou, Graph Representation Learning with Optimal Transport (2022), algorithms 1 and 2. The
 * mean is taken of {@code K v}, as in Chizat et al. (2018); the thesis has a stray factor u there.
 */
public record FixedSupportBarycenter(double epsilon, double rho, double tolerance, int maxIterations) {
    /** The barycenter's mass in each bin. */
    public record Result(double[] masses, Convergence convergence) {}

    /** {@code costs} divided by epsilon must stay below 300, and {@code weights} must be positive and sum to 1. */
    public Result solve(Matrix costs, List<double[]> signals, double[] weights, Execution execution) {
        Matrix kernel = new Matrix(costs.rows(), costs.columns(), Vectors.divided(costs.values(), -epsilon));
        Loops.ACTIVE.exp(kernel.values(), 0, kernel.values().length);
        Matrix transposed = kernel.transposed();
        double tilt = epsilon / (rho + epsilon);
        int n = costs.rows();
        double[][] rowScales = new double[signals.size()][n];
        double[][] products = new double[signals.size()][];
        double[] masses = new double[n];
        double change = Double.POSITIVE_INFINITY;
        int iteration = 0;
        for (; iteration < maxIterations && change > tolerance; iteration++) {
            execution.forEach(signals.size(), (s, worker) -> {
                double[] columnScales = logProduct(transposed, rowScales[s]);
                Arrays.setAll(columnScales, j -> (1 - tilt) * (Math.log(signals.get(s)[j]) - columnScales[j]));
                products[s] = logProduct(kernel, columnScales);
            });
            double moved = 0;
            double[] terms = new double[signals.size()];
            for (int i = 0; i < n; i++) {
                if (i % 64 == 63) {
                    execution.checkpoint();
                }
                for (int s = 0; s < terms.length; s++) {
                    terms[s] = products[s][i];
                }
                double logMass = logPowerMean(terms, weights, tilt);
                masses[i] = Math.exp(logMass);
                for (int s = 0; s < terms.length; s++) {
                    double sumBefore = Math.exp(rowScales[s][i] + products[s][i]);
                    rowScales[s][i] = (1 - tilt) * (logMass - products[s][i]);
                    moved += weights[s] * Math.abs(Math.exp(rowScales[s][i] + products[s][i]) - sumBefore);
                }
            }
            change = moved / Math.max(Vectors.sum(masses), moved);
        }
        return new Result(masses, new Convergence(change <= tolerance, iteration, change));
    }

    /** {@code log(K exp(logs))}. */
    private static double[] logProduct(Matrix kernel, double[] logs) {
        double max = logs[Vectors.argmax(logs)];
        double[] scales = Arrays.stream(logs)
                .map(log -> log - max < -400 ? 0 : Math.exp(log - max))
                .toArray();
        double[] products = new double[logs.length];
        Arrays.setAll(
                products,
                i -> max + Math.log(Loops.ACTIVE.dot(kernel.values(), i * logs.length, scales, 0, logs.length)));
        return products;
    }

    /** The logarithm of the power mean of {@code exp(logs)}; at the power 0 that is the geometric mean. */
    private static double logPowerMean(double[] logs, double[] weights, double power) {
        if (power == 0) {
            return Vectors.dot(logs, weights);
        }
        double max = logs[Vectors.argmax(logs)];
        double sum = 0;
        for (int s = 0; s < logs.length; s++) {
            sum += weights[s] * Math.expm1(power * (logs[s] - max));
        }
        return max + Math.log1p(sum) / power;
    }
}

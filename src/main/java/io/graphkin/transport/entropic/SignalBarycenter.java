package io.graphkin.transport.entropic;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import java.util.Arrays;
import java.util.List;

/**
 * The entropic barycenter of histograms on the same places, by scaling. Scales are held as logarithms. With a finite
 * {@code rho} the marginals are priced, and the result need not sum to 1.
 *
 * <p>An iteration updates every scale once; the residual is how far that moved the plans' sums, over their total.
 *
 * <p>Reference: Simou, Graph Representation Learning with Optimal Transport (2022), algorithms 1 and 2.
 */
public record SignalBarycenter(double epsilon, double rho, double tolerance, int mostIterations) {
    /** The barycenter's mass at each place. */
    public record Result(double[] masses, Convergence convergence) {}

    /** {@code costs} over epsilon must stay below 300, and {@code weights} be positive and sum to 1. */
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
        for (; iteration < mostIterations && change > tolerance; iteration++) {
            execution.forEach(signals.size(), (s, worker) -> {
                double[] columnScales = logProduct(transposed, rowScales[s]);
                Arrays.setAll(columnScales, j -> (1 - tilt) * (Math.log(signals.get(s)[j]) - columnScales[j]));
                products[s] = logProduct(kernel, columnScales);
            });
            double moved = 0;
            double[] terms = new double[signals.size()];
            for (int i = 0; i < n; i++) {
                for (int s = 0; s < terms.length; s++) {
                    terms[s] = rowScales[s][i] + products[s][i];
                }
                double logMass = powerMean(terms, weights, tilt);
                masses[i] = Math.exp(logMass);
                for (int s = 0; s < terms.length; s++) {
                    rowScales[s][i] = (1 - tilt) * (logMass - products[s][i]);
                    moved += weights[s] * Math.abs(Math.exp(rowScales[s][i] + products[s][i]) - Math.exp(terms[s]));
                }
            }
            change = moved / Math.max(Vectors.sum(masses), moved);
        }
        return new Result(masses, new Convergence(change <= tolerance, iteration, change));
    }

    /** {@code log(K exp(logs))}. */
    private static double[] logProduct(Matrix kernel, double[] logs) {
        double top = logs[Vectors.indexOfLargest(logs)];
        double[] scales = Arrays.stream(logs)
                .map(log -> log - top < -400 ? 0 : Math.exp(log - top))
                .toArray();
        double[] products = new double[logs.length];
        Arrays.setAll(
                products,
                i -> top + Math.log(Loops.ACTIVE.dot(kernel.values(), i * logs.length, scales, 0, logs.length)));
        return products;
    }

    /** The logarithm of the power mean of {@code exp(logs)}; at the power 0 that is the geometric mean. */
    private static double powerMean(double[] logs, double[] weights, double power) {
        if (power == 0) {
            return Vectors.dot(logs, weights);
        }
        double top = logs[Vectors.indexOfLargest(logs)];
        double sum = 0;
        for (int s = 0; s < logs.length; s++) {
            sum += weights[s] * Math.expm1(power * (logs[s] - top));
        }
        return top + Math.log1p(sum) / power;
    }
}

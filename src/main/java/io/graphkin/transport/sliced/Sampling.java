package io.graphkin.transport.sliced;

import io.graphkin.math.Vectors;
import io.graphkin.transport.Convergence;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How many slices an estimate takes.
 *
 * @param count the number of slices or, with a precision, the most
 * @param precision the standard error to reach, as a share of the cost
 * @param grouping null where the slices are given, not random
 */
public record Sampling(
        int count, @Nullable Double precision, @Nullable Grouping grouping) {
    /** For a cost that has only one slice. */
    public static final Sampling ONCE = new Sampling(1, null, null);

    /** Fewer samples judge their own error too poorly to stop on it. */
    private static final int LEAST_COUNT = 64;

    private static final int LEAST_GROUPS = 16;

    /** An estimate from some number of slices, and each slice's deviation from it. */
    public record Fit(double cost, double[] deviations) {
        public static Fit mean(double[] values) {
            double mean = Vectors.sum(values) / values.length;
            double[] deviations = new double[values.length];
            Arrays.setAll(deviations, index -> values[index] - mean);
            return new Fit(mean, deviations);
        }
    }

    /** Fits to more and more slices, in rounds that depend on the values alone, until the error is small enough. */
    public Estimate run(IntFunction<Fit> fitting) {
        int run = grouping == null ? 1 : grouping.length();
        int used = precision == null ? count : wholeRuns(Math.max(LEAST_COUNT, LEAST_GROUPS * run), run);
        while (true) {
            Fit fit = fitting.apply(used);
            Double error = grouping == null ? null : grouping.standardError(fit.deviations);
            double excess = precision == null || error == null || error == 0 ? 0 : error / (precision * fit.cost);
            if (excess <= 1 || used == count) {
                return new Estimate(
                        fit.cost, error, new Convergence(excess <= 1, used, error == null ? 0 : error), null);
            }
            used = wholeRuns(used * Math.min(4, Math.max(1.25, 1.1 * excess * excess)), run);
        }
    }

    private int wholeRuns(double wanted, int run) {
        return (int) Math.min(count, Math.ceil(wanted / run) * run);
    }
}

package io.graphkin.transport.sliced.sampling;

import io.graphkin.math.Vectors;
import io.graphkin.transport.Convergence;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How many slices an estimate takes.
 *
 * @param count the number of slices or, with a precision, the maximum number
 * @param precision the standard error to reach, as a fraction of the cost
 * @param grouping which slices depend on each other; null if they are given and not random
 */
public record Sampling(
        int count, @Nullable Double precision, @Nullable SampleGrouping grouping) {
    /** For a cost that has only one slice. */
    public static final Sampling ONCE = new Sampling(1, null, null);

    /** With fewer samples, the standard error is too unreliable to stop on. */
    private static final int MIN_COUNT = 64;

    private static final int MIN_GROUPS = 16;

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
        int runLength = grouping == null ? 1 : grouping.length();
        int used = precision == null ? count : roundUpToRuns(Math.max(MIN_COUNT, MIN_GROUPS * runLength), runLength);
        while (true) {
            Fit fit = fitting.apply(used);
            Double error = grouping == null ? null : grouping.standardError(fit.deviations);
            double errorRatio = precision == null || error == null || error == 0 ? 0 : error / (precision * fit.cost);
            if (errorRatio <= 1 || used == count) {
                return new Estimate(
                        fit.cost, error, new Convergence(errorRatio <= 1, used, error == null ? 0 : error), null);
            }
            used = roundUpToRuns(used * Math.min(4, Math.max(1.25, 1.1 * errorRatio * errorRatio)), runLength);
        }
    }

    private int roundUpToRuns(double wanted, int runLength) {
        return (int) Math.min(count, Math.ceil(wanted / runLength) * runLength);
    }
}

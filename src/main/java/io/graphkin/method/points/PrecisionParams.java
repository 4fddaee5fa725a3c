package io.graphkin.method.points;

import io.graphkin.method.Comparison;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Fault;
import io.graphkin.transport.sliced.sampling.Estimate;
import io.graphkin.transport.sliced.sampling.SampleGrouping;
import io.graphkin.transport.sliced.sampling.Sampling;
import org.jspecify.annotations.Nullable;

/** The parameter that asks a Monte Carlo estimate for a relative standard error. */
public record PrecisionParams(
        @Param(
                doc = "Sampling goes on until the standard error is at most this fraction of the cost. The "
                        + "number of projections or trees is then only an upper limit, by default 100,000, and "
                        + "`iterations` says how many were used.",
                min = 1e-9,
                max = 1)
        @Nullable
        Double precision) {
    private static final int DEFAULT_MAX_COUNT = 100_000;

    /** The number of samples that are cached for reuse when their total is not known in advance. */
    private static final int MAX_CACHED = 256;

    /** The number of samples or, with a precision, the maximum number. */
    public int count(@Nullable Integer given, int orElse) {
        if (given != null) {
            return given;
        }
        return precision != null ? DEFAULT_MAX_COUNT : orElse;
    }

    /** {@code grouping} is null if the samples are not random. */
    public Sampling sampling(int count, @Nullable SampleGrouping grouping) {
        return new Sampling(count, precision, grouping);
    }

    /** The number of samples to forecast, assuming that their standard deviation equals their mean. */
    public double expectedCount(int count) {
        return precision == null ? count : Math.min(count, Math.max(64, 1 / (precision * precision)));
    }

    /** How many of {@code count} samples a prepared item may cache. */
    public int cachedCount(int count) {
        return precision == null ? count : Math.min(count, MAX_CACHED);
    }

    /** Throws if a precision is asked of slices that the caller gave. */
    public void requireRandom(boolean random) {
        if (precision != null && !random) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "Slices that are given have no standard error; leave precision out.",
                    "/precision");
        }
    }

    /** The comparison for an estimate, with a warning if it has no standard error to show that it reached the precision. */
    public Comparison report(Estimate estimate, double p) {
        Comparison comparison = Comparison.of(estimate, p);
        return precision != null
                        && estimate.standardError() == null
                        && estimate.convergence().iterations() > 1
                ? comparison.withWarning(
                        "With these parameters the error cannot be estimated, so the result may miss params.precision.")
                : comparison;
    }
}

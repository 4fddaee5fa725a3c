package io.graphkin.method.points;

import io.graphkin.method.Param;
import io.graphkin.support.Fault;
import io.graphkin.transport.sliced.Grouping;
import io.graphkin.transport.sliced.Sampling;
import org.jspecify.annotations.Nullable;

/** How exact an estimate from random samples is to be. */
public record Precision(
        @Param(
                doc =
                        "Keep sampling until the standard error is at most this share of the cost. The count is then only a limit, "
                                + "by default 100,000; `iterations` says how many were used.",
                min = 1e-9,
                max = 1)
        @Nullable
        Double precision) {
    private static final int MOST_BY_DEFAULT = 100_000;

    /** The samples that are kept for reuse when nobody knows how many there will be. */
    private static final int KEPT = 256;

    /** The number of samples, or with a precision the most. */
    public int count(@Nullable Integer given, int orElse) {
        return given != null ? given : precision != null ? MOST_BY_DEFAULT : orElse;
    }

    /** {@code grouping} is null if the samples are not random. */
    public Sampling sampling(int count, @Nullable Grouping grouping) {
        return new Sampling(count, precision, grouping);
    }

    /** How many samples to forecast, supposing that they vary by as much as their mean. */
    public double expected(int count) {
        return precision == null ? count : Math.min(count, Math.max(64, 1 / (precision * precision)));
    }

    public int kept(int count) {
        return precision == null ? count : Math.min(count, KEPT);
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
}

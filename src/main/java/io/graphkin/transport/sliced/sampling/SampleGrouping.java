package io.graphkin.transport.sliced.sampling;

import io.graphkin.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Says which samples depend on each other, for their standard error. Runs of {@code length} consecutive samples are
 * assigned round-robin to {@code groups} groups, and only samples of different groups are independent.
 */
public record SampleGrouping(int length, int groups) {
    public static final SampleGrouping INDEPENDENT = new SampleGrouping(1, Integer.MAX_VALUE);

    /** The standard error of a mean, from each sample's deviation from it; null for a single sample. */
    @Nullable
    Double standardError(double[] deviations) {
        int count = Math.min(groups, deviations.length / length);
        if (count < 2) {
            // A single frame gives no estimate of its error, which is seldom above that of independent directions.
            return length > 1 ? INDEPENDENT.standardError(deviations) : null;
        }
        double[] sums = new double[count];
        for (int index = 0; index < deviations.length; index++) {
            sums[index / length % count] += deviations[index];
        }
        return Vectors.norm(sums) * Math.sqrt(count / (count - 1.0)) / deviations.length;
    }
}

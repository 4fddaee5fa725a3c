package io.graphkin.method.sliced;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Include;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.support.Workload;
import io.graphkin.transport.sliced.projection.SliceCache;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Forecasts for a sliced method.
 *
 * @param slices the number of slices that it takes
 * @param cached the number of slices that a prepared item would cache
 * @param projectionNanos the time to project and sort one point on one slice
 * @param matchingNanos the time per point to compare two sorted slices
 */
record SliceWorkload(double slices, int cached, double dimension, double projectionNanos, double matchingNanos) {
    /** For projections on lines. */
    static SliceWorkload ofLines(PrecisionParams precision, int count, double dimension, double matchingNanos) {
        return new SliceWorkload(
                precision.expectedCount(count),
                precision.cachedCount(count),
                dimension,
                12 + 0.3 * dimension,
                matchingNanos);
    }

    /** The forecasts for {@code times} as many slices, which are not cached but made anew for each pair. */
    SliceWorkload uncached(double times) {
        return new SliceWorkload(slices * times, 0, dimension, projectionNanos, matchingNanos);
    }

    private double nanosPerSlice(CanonicalItem item) {
        return item.size() * projectionNanos + 40 * dimension;
    }

    /** A forecast of making and holding the slices that the item caches. */
    Workload preparation(CanonicalItem item) {
        double count = SliceCache.capacity(item.size(), cached);
        return new Workload(
                count * nanosPerSlice(item), count * (64 + item.size() * (item.givenMasses() == null ? 8.0 : 16.0)));
    }

    Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double size = (double) a.size() + b.size();
        double slicingNanos = Stream.of(a, b)
                .mapToDouble(item -> (slices - SliceCache.capacity(item.size(), cached)) * nanosPerSlice(item))
                .sum();
        double threads = Math.max(2, SliceEstimator.threads(slices));
        double scratchBytes = size * (isOneToOne(a, b) ? 40 : 64) + 48 * dimension;
        var gradient = new Workload(
                1.5 * slices * (nanosPerSlice(a) + nanosPerSlice(b)),
                SliceEstimator.gradientBytes(size * dimension) + 30 * size * threads);
        return new Workload(
                        Math.max(0, slicingNanos) + matchingNanos * size * slices, threads * scratchBytes + 64 * slices)
                .plus(wanted.contains(Include.GRADIENT) ? gradient : Workload.NONE);
    }

    /** Whether sorted points are simply matched in order, which needs no masses. */
    static boolean isOneToOne(CanonicalItem a, CanonicalItem b) {
        return a.size() == b.size() && a.givenMasses() == null && b.givenMasses() == null;
    }

    /** The extra time per point for a power that takes more than a multiplication. */
    static double powerNanos(double p) {
        return p == 1 || p == 2 ? 0 : 15;
    }
}

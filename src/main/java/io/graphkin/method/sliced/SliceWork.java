package io.graphkin.method.sliced;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Include;
import io.graphkin.method.points.Precision;
import io.graphkin.support.Workload;
import io.graphkin.transport.sliced.SliceLoop;
import io.graphkin.transport.sliced.SliceStore;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Forecasts for a sliced method.
 *
 * @param slices how many it takes
 * @param kept how many a prepared item would keep
 * @param placing the nanoseconds to place and sort one point on one slice
 * @param matching the nanoseconds per point to compare two sorted slices
 */
record SliceWork(double slices, int kept, double dimension, double placing, double matching) {
    /** For projections on lines. */
    static SliceWork ofLines(Precision precision, int count, double dimension, double matching) {
        return new SliceWork(
                precision.expected(count), precision.kept(count), dimension, 12 + 0.3 * dimension, matching);
    }

    /** The same slices, made anew for each pair, {@code times} over. */
    SliceWork unkept(double times) {
        return new SliceWork(slices * times, 0, dimension, placing, matching);
    }

    private double nanosPerSlice(CanonicalItem item) {
        return item.size() * placing + 60 * dimension;
    }

    Workload keeping(CanonicalItem item) {
        double count = SliceStore.capacity(item.size(), kept);
        return new Workload(
                count * nanosPerSlice(item), count * (64 + item.size() * (item.givenMasses() == null ? 8.0 : 16.0)));
    }

    Workload comparing(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double size = (double) a.size() + b.size();
        double making = Stream.of(a, b)
                .mapToDouble(item -> (slices - SliceStore.capacity(item.size(), kept)) * nanosPerSlice(item))
                .sum();
        var gradient = new Workload(
                3 * slices * (nanosPerSlice(a) + nanosPerSlice(b)),
                SliceLoop.gradientBytes(size * dimension) + 60 * size);
        return new Workload(Math.max(0, making) + matching * size * slices, 80 * size + 64 * slices)
                .plus(wanted.contains(Include.GRADIENT) ? gradient : Workload.NONE);
    }
}

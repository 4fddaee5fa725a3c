package io.graphkin.method.sliced;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.PairMethod;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.Precision;
import io.graphkin.method.points.Projections;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.Sampling;
import io.graphkin.transport.sliced.SlicedCloud;
import io.graphkin.transport.sliced.Slicing;
import java.util.List;
import java.util.Map;

/** A method that compares the clouds' projections on lines. */
interface LineMethod<T> extends PairMethod<T>, PointMethod<T> {
    Projections projections();

    default Precision precision() {
        return new Precision(null);
    }

    /** The number of lines or, with a precision, the maximum number. */
    default int count() {
        return precision().count(projections().given(), Projections.DEFAULT_COUNT);
    }

    default Slicing lines(int dimension) {
        return Slicing.lines(projections().toDirections(), dimension);
    }

    default Sampling sampling(int dimension) {
        return precision()
                .sampling(
                        count(),
                        projections().directions() != null
                                ? null
                                : projections().toDirections().grouping(dimension));
    }

    default SlicedCloud sliced(Cloud cloud) {
        return new SlicedCloud(cloud, lines(cloud.dimension()), precision().kept(count()));
    }

    /** The forecasts for this method, given the nanoseconds per point that comparing two sorted slices takes. */
    default SliceWork work(double dimension, double matchingNanos) {
        return SliceWork.ofLines(precision(), count(), dimension, matchingNanos);
    }

    @Override
    default Workload preparation(CanonicalItem item) {
        return points().workload(item).plus(work(points().dimension(item), 0).keeping(item));
    }

    @Override
    default String space(CanonicalItem item) {
        projections().requireDimension(points().dimension(item));
        return points().space(item);
    }

    @Override
    default List<String> warnings() {
        return projections().warnings();
    }

    @Override
    default Map<String, Object> derivedParams() {
        return Map.of("projections", count());
    }
}

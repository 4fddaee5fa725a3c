package io.graphkin.method.sliced;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Space;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Sampling;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.List;
import java.util.Map;

/** A method that compares the clouds' projections on lines. */
interface LineSlicedMethod<T> extends PairMethod<T>, PointMethod<T> {
    ProjectionParams projections();

    default PrecisionParams precision() {
        return new PrecisionParams(null);
    }

    /** The number of lines or, with a precision, the maximum number. */
    default int count() {
        return precision().count(projections().givenCount(), ProjectionParams.DEFAULT_COUNT);
    }

    default ProjectionFamily lines(int dimension) {
        return ProjectionFamily.lines(projections().toDirections(), dimension);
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
        return new SlicedCloud(cloud, lines(cloud.dimension()), precision().cachedCount(count()));
    }

    /** The forecasts for this method, given the nanoseconds per point that comparing two sorted slices takes. */
    default SliceWorkload sliceWorkload(double dimension, double matchingNanos) {
        return SliceWorkload.ofLines(precision(), count(), dimension, matchingNanos);
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        return points().workload(item)
                .plus(sliceWorkload(points().dimension(item), 0).preparation(item));
    }

    @Override
    default Space space(CanonicalItem item) {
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

    /** What orthogonal directions add: each thread holds a frame for either item, and each step builds its own. */
    default Workload framesWorkload(CanonicalItem a, CanonicalItem b) {
        if (projections().directions() != null
                || projections().sampling() != ProjectionParams.DirectionSampling.ORTHOGONAL) {
            return Workload.NONE;
        }
        double dimension = Math.max(points().dimension(a), points().dimension(b));
        double slices = precision().expectedCount(count());
        double frame = Math.min(
                slices, projections().toDirections().grouping((int) dimension).length());
        double steps = slices / Math.min(frame, Math.max(4, SliceEstimator.slicesPerStep((long) a.size() + b.size())));
        return new Workload(
                steps * frame * dimension * (30 + 0.5 * frame),
                16 * frame * dimension * SliceEstimator.threads(slices));
    }
}

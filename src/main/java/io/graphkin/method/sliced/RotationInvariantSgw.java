package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Svd;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.PrincipalAxes;
import io.graphkin.transport.sliced.RotationSearch;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Estimate;
import java.util.Set;

@Spec(
        name = "rotation-invariant-sgw",
        summary =
                "Sliced Gromov-Wasserstein that also ignores rotations and reflections, as node embeddings with arbitrary axes need.",
        description = """
                `cost` is the lowest `sliced-gromov-wasserstein` cost found over the ways to rotate or reflect the \
                set with fewer coordinates into the other's space. The search starts from the best alignment of \
                principal axes, or from the sets as they are given, so it is never above the plain cost on the same \
                directions. With a `precision` it searches on the first 100 directions. `gradient` holds the \
                rotation fixed.""",
        reference = "Vayer et al., Sliced Gromov-Wasserstein (2019)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT,
        upperBound = true)
record RotationInvariantSgw(
        ProjectionParams projections,
        PrecisionParams precision,

        @Param(
                doc = "The number of gradient descent steps that improve the rotation.",
                orElse = "30",
                min = 0,
                max = 100_000)
        int steps,

        PointSource points)
        implements LineSlicedMethod<RotationInvariantSgw.PreparedCloud> {
    /** The dimension is limited because the dense eigensolver takes cubic time. */
    private static final int MAX_DIMENSIONS = 1000;

    record PreparedCloud(PrincipalAxes axes, SlicedCloud sliced) {}

    RotationInvariantSgw {
        precision.requireRandom(projections.directions() == null);
    }

    @Override
    public PreparedCloud prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = points.cloud(item, execution).centered();
        cloud.requirePowersInRange(cloud, 4);
        return new PreparedCloud(PrincipalAxes.of(cloud, execution), sliced(cloud));
    }

    @Override
    public Comparison compare(
            Prepared<PreparedCloud> a, Prepared<PreparedCloud> b, Set<Include> wanted, Execution execution) {
        boolean swapped =
                a.form().axes.cloud().dimension() > b.form().axes.cloud().dimension();
        PreparedCloud moving = (swapped ? b : a).form();
        PreparedCloud fixed = (swapped ? a : b).form();
        int dimension = fixed.axes.cloud().dimension();
        projections.requireDimension(dimension);
        Estimate estimate = new RotationSearch(moving.axes, fixed.axes, fixed.sliced, searchDirectionCount(), execution)
                .estimate(steps, sampling(dimension), wanted.contains(Include.GRADIENT));
        Comparison comparison = Comparison.of(estimate, 2);
        return swapped ? comparison.with(comparison.details().swapped()) : comparison;
    }

    private int searchDirectionCount() {
        return precision.precision() == null ? count() : Math.min(count(), ProjectionParams.DEFAULT_COUNT);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double dimension = points.dimension(item);
        return LineSlicedMethod.super
                .forecastPreparation(item)
                .plus(Cloud.covarianceWorkload(item.size(), dimension).repeated(2))
                .plus(SymmetricEigen.workload(dimension))
                .plus(new Workload(0, 8 * dimension * item.size()));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double dimension = Math.max(points.dimension(a), points.dimension(b));
        double rank = Math.min(dimension, Math.max(a.size(), b.size()));
        SliceWorkload work = sliceWorkload(dimension, 5);
        return work.uncached(1 + (steps + RotationSearch.FLIPPED_AXES / 2.0) * searchDirectionCount() / work.slices())
                .comparison(a, b, Set.of(Include.GRADIENT))
                .plus(framesWorkload(a, b).repeated(1.0 + steps))
                .plus(Svd.workload(dimension, rank).repeated(steps))
                .plus(new Workload(
                        0.3 * steps * dimension * rank * (a.size() + b.size()),
                        24 * dimension * (dimension + a.size() + b.size())));
    }

    @Override
    public Space space(CanonicalItem item) {
        if (points.dimension(item) > MAX_DIMENSIONS) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have more than " + MAX_DIMENSIONS + " coordinates; reduce them first.");
        }
        points.space(item);
        return Space.ANY;
    }

    @Override
    public long bytes(PreparedCloud prepared) {
        return prepared.axes.bytes() + prepared.sliced.bytes();
    }
}

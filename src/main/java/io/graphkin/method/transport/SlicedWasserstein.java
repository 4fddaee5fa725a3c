package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Param;
import io.graphkin.method.Prepared;
import io.graphkin.method.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.Projections;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.sliced.SlicedCloud;
import io.graphkin.transport.sliced.SlicedDistance;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

@Spec(
        name = "sliced-wasserstein",
        summary = "Compares point sets along random lines: nearly linear in time, so the choice for large clouds.",
        description = """
            `cost` is the mean over the directions of the one-dimensional cost `W_p^p`, and `value` is POT's \
            `sliced_wasserstein_distance` on the same directions. Sizes and masses may differ. The directions depend \
            only on `seed` and the dimension, so all pairs share them.""",
        reference = "Bonneel et al., Sliced and Radon Wasserstein Barycenters of Measures (2015)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record SlicedWasserstein(
        @Param(
                doc = "Costs are distances to the power p; the value is the p-th root of the cost.",
                orElse = "2",
                min = 1,
                max = 20)
        double p,

        Projections projections,
        PointSource points)
        implements PairMethod<SlicedCloud>, PointMethod<SlicedCloud> {
    @Override
    public SlicedCloud prepare(CanonicalItem item, Execution execution) {
        return new SlicedCloud(points.cloud(item, execution), projections.toDirections(), execution);
    }

    @Override
    public Comparison compare(
            Prepared<SlicedCloud> a, Prepared<SlicedCloud> b, Set<Include> wanted, Execution execution) {
        var distance = new SlicedDistance(p);
        Comparison comparison =
                Comparison.ofCost(distance.cost(a.form(), b.form(), execution), p, Convergence.CLOSED_FORM);
        return wanted.contains(Include.GRADIENT)
                ? comparison.withGradient(
                        distance.gradient(a.form(), b.form(), execution),
                        distance.gradient(b.form(), a.form(), execution))
                : comparison;
    }

    private boolean isStored(CanonicalItem item) {
        return SlicedCloud.isStored(item.size(), projections.count());
    }

    private double slicingNanos(CanonicalItem item) {
        return projections.slicingNanos(item.size(), points.dimension(item));
    }

    @Override
    public Workload preparation(CanonicalItem item) {
        double bytes = projections.count() * (64 + item.size() * (item.givenMasses() == null ? 8.0 : 16.0));
        return points.workload(item).plus(isStored(item) ? new Workload(slicingNanos(item), bytes) : Workload.NONE);
    }

    @Override
    public Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double size = (double) a.size() + b.size();
        double slicing = (isStored(a) ? 0 : slicingNanos(a)) + (isStored(b) ? 0 : slicingNanos(b));
        var gradient = new Workload(6 * (slicingNanos(a) + slicingNanos(b)), 24 * size * points.dimension(a));
        return new Workload(slicing + 2 * size * projections.count(), 80 * size + 8.0 * projections.count())
                .plus(wanted.contains(Include.GRADIENT) ? gradient : Workload.NONE);
    }

    @Override
    public String space(CanonicalItem item) {
        projections.requireDimension(points.dimension(item));
        return points.space(item);
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(projections.warnings().stream(), points.warnings().stream())
                .toList();
    }

    @Override
    public Map<String, Object> derivedParams() {
        return Map.of("projections", projections.count());
    }

    @Override
    public long bytes(SlicedCloud prepared) {
        return prepared.bytes();
    }
}

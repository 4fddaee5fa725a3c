package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.sliced.SlicedPair;
import io.graphkin.transport.sliced.cost.LineWassersteinCost;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import java.util.Set;

@Spec(
        name = "max-sliced-wasserstein",
        summary =
                "Compares point sets along the one line where they differ most, which random lines miss in many dimensions.",
        description = """
                `cost` is the greatest one-dimensional `W_p^p` found: the best of the directions, improved by \
                `steps` of gradient ascent. It is a lower bound on the true maximum, which in turn is a lower bound \
                on `wasserstein`. With no steps, `value` is POT's `max_sliced_wasserstein_distance`. `gradient` \
                holds the line fixed.""",
        reference = "Deshpande et al., Max-Sliced Wasserstein Distance and its use for GANs (2019)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record MaxSlicedWasserstein(
        @Param(doc = GroundCost.P_DOC, orElse = "2", min = 1, max = 20)
        double p,

        ProjectionParams projections,

        @Param(
                doc = "The number of gradient ascent steps that improve the best of the directions.",
                orElse = "30",
                min = 0,
                max = 100_000)
        int steps,

        PointSource points)
        implements LineSlicedMethod<SlicedCloud> {
    @Override
    public SlicedCloud prepare(CanonicalItem item, Execution execution) {
        return sliced(points.cloud(item, execution));
    }

    @Override
    public Comparison compare(
            Prepared<SlicedCloud> a, Prepared<SlicedCloud> b, Set<Include> wanted, Execution execution) {
        a.form().cloud().requirePowersInRange(b.form().cloud(), p);
        var pair = new SlicedPair(a.form(), b.form(), new LineWassersteinCost(p));
        return Comparison.of(pair.maximum(count(), steps, wanted.contains(Include.GRADIENT), execution), p);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        SliceWorkload work = sliceWorkload(points.dimension(a), 2 + SliceWorkload.powerNanos(p));
        return work.comparison(a, b, Set.of())
                .plus(framesWorkload(a, b))
                .then(work.uncached((steps + 1.0) / count()).comparison(a, b, Set.of(Include.GRADIENT)));
    }

    @Override
    public long bytes(SlicedCloud prepared) {
        return prepared.bytes();
    }
}

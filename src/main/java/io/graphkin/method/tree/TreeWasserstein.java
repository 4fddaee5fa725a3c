package io.graphkin.method.tree;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Include;
import io.graphkin.method.Method;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.sliced.SlicedPair;
import io.graphkin.transport.sliced.cost.LineWassersteinCost;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.sampling.SampleGrouping;
import io.graphkin.transport.sliced.sampling.Sampling;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import io.graphkin.transport.tree.ClusterTrees;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "tree-wasserstein",
        summary =
                "Exact transport along a hierarchy in linear time, or a quick upper bound on Wasserstein from trees built for the points.",
        description = """
                The sum over edges of the length times the difference of the masses below: `W_1` for the distance \
                along the tree. Without a `tree`, random ones are built for each pair, by recursively splitting the \
                points in two and putting each part's node at its mean. The result is then their mean cost, which is \
                at least `wasserstein` with p = 1 and need not obey the triangle inequality; in one dimension the \
                tree is the line itself. Only built trees give a `gradient`, which holds their shape fixed.""",
        reference = "Le et al., Tree-Sliced Variants of Wasserstein Distances (2019); "
                + "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record TreeWasserstein(
        TreeParams given,

        @Param(doc = HISTOGRAM_DOC + " Without a `tree`, its bins lie on a line, 1 apart.") @Nullable
        EmbeddingMethod histogram,

        @Param(
                doc = "The number of random trees to build when no `tree` is given. By default it is 8.",
                min = 1,
                max = 1_000_000)
        @Nullable
        Integer trees,

        @Param(doc = "The seed of the random trees that are built when no `tree` is given.", orElse = "0")
        long seed,

        PrecisionParams precision,
        PointSource points)
        implements TreeHistogramMethod {
    private static final int DEFAULT_COUNT = 8;

    private boolean buildsTrees() {
        return given.tree() == null && histogram == null;
    }

    private int count() {
        return precision.count(trees, DEFAULT_COUNT);
    }

    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        if (given.tree() != null) {
            return Comparison.ofCost(
                    given.align(a.form(), b.form(), execution).l1Distance(), 1, Convergence.CLOSED_FORM);
        }
        boolean withGradient = buildsTrees() && wanted.contains(Include.GRADIENT);
        if (a.form().dimension() > 1) {
            SliceEstimator loop = ClusterTrees.loop(a.form(), b.form(), seed, execution);
            return Comparison.of(loop.mean(precision.sampling(count(), SampleGrouping.INDEPENDENT), withGradient), 1);
        }
        SlicedPair line = SlicedPair.of(a.form(), b.form(), ProjectionFamily.AXIS, new LineWassersteinCost(1));
        return Comparison.of(line.loop(execution).mean(Sampling.ONCE, withGradient), 1);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        if (!buildsTrees()) {
            return given.tree() != null ? given.workload() : binAlignmentWorkload(a, b);
        }
        double size = size(a) + size(b);
        double entries = size * points.dimension(a);
        var building = new Workload(
                precision.expectedCount(count()) * Math.log(size) * (120 * size + 3 * entries),
                SliceEstimator.gradientBytes(entries));
        return binAlignmentWorkload(a, b).plus(building);
    }

    @Override
    public Map<String, Object> derivedParams() {
        return Map.of("trees", count());
    }

    @Override
    public Set<String> unusedParams() {
        return Method.unless(Map.of(
                "trees",
                buildsTrees(),
                "seed",
                buildsTrees(),
                "precision",
                buildsTrees(),
                "nodeEmbedding",
                histogram == null));
    }
}

package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Masses;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Method;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.sliced.DataDependentDirections;
import io.graphkin.transport.sliced.DirectionalDistribution;
import io.graphkin.transport.sliced.SlicedPair;
import io.graphkin.transport.sliced.cost.LineGromovCost;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Estimate;
import io.graphkin.transport.sliced.sampling.SampleGrouping;
import io.graphkin.transport.sliced.sampling.Sampling;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.Map;
import java.util.Set;

@Spec(
        name = "sliced-gromov-wasserstein",
        summary = "A nearly linear stand-in for Gromov-Wasserstein between point sets, whose dimensions may differ.",
        description = """
                Both sets are centred, and the one with fewer coordinates is padded with zeros. A slice's cost is the mean of \
                `((x - x')^2 - (y - y')^2)^2` under the better of the ascending and the descending matching, so it is in \
                units of length to the fourth; `value` is the square root of `cost`. It ignores shifts but not rotations: \
                for those use `rotation-invariant-sgw`. Only `uniform` shares its directions between pairs and weighs them \
                alike. `gradient` holds the directions fixed, but for `relation-aware` and \
                `importance-weighted`, whose directions turn with the points. `distributional` gives no `standardError`, nor \
                does a weighted mean whose weight falls on fewer than about 50 directions.

                | `slicing` | Directions | `cost` |
                |---|---|---|
                | `uniform` | uniform | the mean |
                | `energy` | uniform | weighted by `exp(cost / temperature)` |
                | `max` | the best of them, after `steps` of ascent | that one's |
                | `relation-aware` | around a bisector of a chord of each set | the mean |
                | `importance-weighted` | the same | weighted |
                | `random-path` | around the path from a point of one set to one of the other | the mean |
                | `importance-weighted-random-path` | the same | weighted |
                | `distributional` | around a centre found by `steps` of ascent | the mean |""",
        reference =
                "Vayer et al., Sliced Gromov-Wasserstein (2019); Sarkar et al., Relation-Aware Slicing in Cross-Domain Alignment (2025)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT,
        version = 2)
record SlicedGromovWasserstein(
        @Param(doc = "How the directions are drawn and how their costs are combined.", orElse = "uniform")
        GromovSlicing slicing,

        ProjectionParams projections,
        PrecisionParams precision,

        @Param(
                doc = "How tightly the directions gather around their centre, for every `slicing` but "
                        + "`uniform`, `energy` and `max`. At 0 they are uniform.",
                orElse = "50",
                min = 0,
                max = 1e9)
        double concentration,

        @Param(
                doc = "The distribution of the directions around their centre, for every `slicing` but "
                        + "`uniform`, `energy` and `max`.",
                orElse = "power-spherical")
        DirectionalDistribution.Law law,

        @Param(
                doc = "The temperature of a weighted `slicing`, in the units of the cost. If it is far below "
                        + "the directions' costs, the weighted mean becomes their maximum.",
                orElse = "1",
                min = 1e-100)
        double temperature,

        @Param(
                doc = "A weighted `slicing` splits the directions into this many groups, weights them within "
                        + "each group, and averages the groups.",
                orElse = "1",
                min = 1,
                max = 1_000_000)
        int groups,

        @Param(
                doc = "The number of gradient ascent steps when `slicing` is `max` or `distributional`.",
                orElse = "10",
                min = 0,
                max = 100_000)
        int steps,

        PointSource points)
        implements LineSlicedMethod<SlicedCloud> {
    /** The ascent of distributional slicing starts from the costliest of this many uniform directions. */
    private static final int DISTRIBUTIONAL_STARTS = 32;

    SlicedGromovWasserstein {
        precision.requireRandom(projections.directions() == null);
        if (slicing.isDataDependent()
                ? projections.directions() != null
                : slicing == GromovSlicing.MAX && precision.precision() != null) {
            String name = slicing == GromovSlicing.MAX ? "precision" : "directions";
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "The slicing " + Names.of(slicing) + " takes no " + name + "; leave it out.",
                    "/" + name);
        }
    }

    @Override
    public SlicedCloud prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = points.cloud(item, execution).centered();
        return slicing.isDataDependent() ? new SlicedCloud(cloud, lines(cloud.dimension()), 0) : sliced(cloud);
    }

    @Override
    public Comparison compare(
            Prepared<SlicedCloud> a, Prepared<SlicedCloud> b, Set<Include> wanted, Execution execution) {
        Cloud x = a.form().cloud();
        Cloud y = b.form().cloud();
        x.requirePowersInRange(y, 4);
        int dimension = Math.max(x.dimension(), y.dimension());
        projections.requireDimension(dimension);
        boolean withGradient = wanted.contains(Include.GRADIENT);
        var pair = new SlicedPair(padded(a.form(), dimension), padded(b.form(), dimension), new LineGromovCost());
        if (slicing == GromovSlicing.MAX) {
            return Comparison.of(pair.maximum(count(), steps, withGradient, execution), 2);
        }
        var directions =
                new DataDependentDirections(x, y, new DirectionalDistribution(law, concentration), projections.seed());
        SliceEstimator loop = (slicing.isDataDependent()
                        ? SlicedPair.of(x, y, dataDependentLines(directions, pair, execution), new LineGromovCost())
                        : pair)
                .loop(execution);
        Sampling sampling = slicing.isDataDependent()
                ? precision.sampling(count(), SampleGrouping.INDEPENDENT)
                : sampling(dimension);
        Estimate estimate = slicing.isWeighted()
                ? loop.softmaxWeightedMean(sampling, temperature, groups, withGradient)
                : loop.mean(sampling, withGradient);
        Gradient gradient = estimate.gradient();
        if (gradient != null && slicing.isRelationAware()) {
            int used = (int) estimate.convergence().iterations();
            double[] weights =
                    slicing.isWeighted() ? loop.softmaxDerivatives(temperature, groups) : Masses.normalized(null, used);
            gradient.add(1, directions.gradientThroughDirections(pair, weights, execution));
        }
        // The spread of the slices round one centre says nothing of how the centre varies with the seed.
        return precision.report(
                slicing == GromovSlicing.DISTRIBUTIONAL ? estimate.withoutStandardError() : estimate, 2);
    }

    private SlicedCloud padded(SlicedCloud sliced, int dimension) {
        return sliced.cloud().dimension() == dimension ? sliced : new SlicedCloud(sliced.cloud(), lines(dimension), 0);
    }

    private ProjectionFamily dataDependentLines(
            DataDependentDirections directions, SlicedPair pair, Execution execution) {
        return ProjectionFamily.along(
                switch (slicing) {
                    case RELATION_AWARE, IMPORTANCE_WEIGHTED -> directions::relationAware;
                    case DISTRIBUTIONAL ->
                        directions.distributional(
                                pair, pair.costliestLine(DISTRIBUTIONAL_STARTS, execution), steps, execution);
                    default -> directions::randomPath;
                });
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        // Centring makes two copies of the points.
        double entries = item.size() * points.dimension(item);
        return LineSlicedMethod.super.forecastPreparation(item).plus(new Workload(10 * entries, 16 * entries));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        SliceWorkload work = sliceWorkload(Math.max(points.dimension(a), points.dimension(b)), 5);
        boolean cached = !slicing.isDataDependent() && points.dimension(a) == points.dimension(b);
        double ascentSlices = switch (slicing) {
            case MAX -> steps;
            case DISTRIBUTIONAL -> 8.0 * steps + DISTRIBUTIONAL_STARTS;
            case RELATION_AWARE, IMPORTANCE_WEIGHTED -> wanted.contains(Include.GRADIENT) ? count() / 2.0 : 0;
            default -> 0;
        };
        return (cached ? work : work.uncached(1))
                .comparison(a, b, wanted)
                .plus(framesWorkload(a, b))
                .plus(work.uncached(3 * ascentSlices / work.slices()).comparison(a, b, Set.of()));
    }

    /** Any two sets can be compared. */
    @Override
    public Space space(CanonicalItem item) {
        points.space(item);
        return Space.ANY;
    }

    @Override
    public Set<String> unusedParams() {
        return Method.unless(Map.of(
                "sampling", !slicing.isDataDependent(),
                "concentration", slicing.isDataDependent(),
                "law", slicing.isDataDependent(),
                "temperature", slicing.isWeighted(),
                "groups", slicing.isWeighted(),
                "steps", slicing == GromovSlicing.MAX || slicing == GromovSlicing.DISTRIBUTIONAL));
    }

    @Override
    public long bytes(SlicedCloud prepared) {
        return prepared.bytes();
    }
}

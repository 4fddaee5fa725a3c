package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.UniformityMethod;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.method.points.SphereMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.SphereCoordinates;
import io.graphkin.transport.sliced.SlicedPair;
import io.graphkin.transport.sliced.cost.CircleWassersteinCost;
import io.graphkin.transport.sliced.projection.Directions;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.SampleGrouping;
import io.graphkin.transport.sliced.sampling.Sampling;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "spherical-sliced-wasserstein",
        summary =
                "Compares sets of directions or places on Earth along random great circles, or one set with the uniform distribution.",
        description = """
                `cost` is the mean over the circles of the exact `W_p^p` on a circle of length 1, and `value` is \
                POT's `sliced_wasserstein_sphere`. The unit is the turn: multiply by 2 pi for radians. With \
                `uniform` in place of `b` it is `sliced_wasserstein_sphere_unif`, for p = 2. `gradient` is with \
                respect to the coordinates as they were sent.""",
        reference = "Bonet et al., Spherical Sliced-Wasserstein (2023)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT,
        domain = Domain.SPHERE)
record SphericalSlicedWasserstein(
        @Param(doc = GroundCost.P_DOC, orElse = "2", min = 1, max = 20)
        double p,

        @Param(
                doc = "The number of random great circles to project on. By default it is 100, or the number "
                        + "that `directions` gives.",
                min = 1,
                max = 1_000_000)
        @Nullable
        Integer projections,

        @Param(
                doc = "Your own great circles, in place of random ones. Each pair of consecutive rows spans the "
                        + "plane of one circle.")
        @Nullable
        Matrix directions,

        @Param(doc = "The seed of the random great circles.", orElse = "0")
        long seed,

        PrecisionParams precision,
        @Param(doc = COORDINATES_DOC) @Nullable SphereCoordinates coordinates,
        PointSource points)
        implements UniformityMethod<SlicedCloud>, SphereMethod<SlicedCloud> {
    SphericalSlicedWasserstein {
        precision.requireRandom(directions == null);
        if (directions != null) {
            ProjectionParams.requireNoZeros("directions", directions);
            requirePlanes(directions, projections);
        }
    }

    private static void requirePlanes(Matrix directions, @Nullable Integer count) {
        if (directions.rows() % 2 != 0 || (count != null && 2L * count != directions.rows())) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "directions needs two rows for each of the projections.",
                    "/directions");
        }
        for (int row = 1; row < directions.rows(); row += 2) {
            if (Math.abs(Vectors.dot(
                            Vectors.normalized(directions.row(row - 1)), Vectors.normalized(directions.row(row))))
                    > 1 - 1e-10) {
                throw new Fault(
                        Fault.Code.INVALID_PARAMETER,
                        "This row is parallel to the one before, so they span no circle.",
                        "/directions/" + row);
            }
        }
    }

    private int count() {
        return directions != null
                ? directions.rows() / 2
                : precision.count(projections, ProjectionParams.DEFAULT_COUNT);
    }

    @Override
    public SlicedCloud prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = Cloud.of(unitVectors(item, execution), item.masses());
        Directions spanning = directions != null ? new Directions.Given(directions) : new Directions.Independent(seed);
        return new SlicedCloud(
                cloud, ProjectionFamily.circles(spanning, cloud.dimension()), precision.cachedCount(count()));
    }

    @Override
    public Comparison compare(
            Prepared<SlicedCloud> a, Prepared<SlicedCloud> b, Set<Include> wanted, Execution execution) {
        return pullBackToGivenPoints(
                mean(new SlicedPair(a.form(), b.form(), new CircleWassersteinCost(p)), wanted, execution),
                a.item(),
                b.item(),
                execution);
    }

    @Override
    public Comparison fromUniform(Prepared<SlicedCloud> item, Set<Include> wanted, Execution execution) {
        UniformityMethod.requireSquares(p);
        return mean(SlicedPair.againstUniform(item.form()), wanted, execution)
                .mapGradient(gradient -> pullBackToGivenPoints(gradient, item.item(), execution), unused -> unused);
    }

    private Comparison mean(SlicedPair pair, Set<Include> wanted, Execution execution) {
        Sampling sampling = precision.sampling(count(), directions == null ? SampleGrouping.INDEPENDENT : null);
        return Comparison.of(pair.loop(execution).mean(sampling, wanted.contains(Include.GRADIENT)), p);
    }

    private SliceWorkload work(CanonicalItem item, double matchingNanos) {
        return new SliceWorkload(
                precision.expectedCount(count()),
                precision.cachedCount(count()),
                2 * dimension(item),
                25 + 0.6 * dimension(item),
                matchingNanos);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return SphereMethod.super.forecastPreparation(item).plus(work(item, 0).preparation(item));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return work(a, CircleWasserstein.nanosPerPoint(a, b, p)).comparison(a, b, wanted);
    }

    @Override
    public Space space(CanonicalItem item) {
        ProjectionParams.requireWidth("directions", directions, dimension(item));
        return SphereMethod.super.space(item);
    }

    @Override
    public Map<String, Object> derivedParams() {
        return Map.of("projections", count());
    }

    @Override
    public long bytes(SlicedCloud prepared) {
        return prepared.bytes();
    }
}

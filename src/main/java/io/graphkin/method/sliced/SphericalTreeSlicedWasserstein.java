package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.method.points.SphereMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.SphereCoordinates;
import io.graphkin.transport.tree.InjectiveMap;
import io.graphkin.transport.tree.Star;
import io.graphkin.transport.tree.StarProjection;
import io.graphkin.transport.tree.TreeSlicing;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "spherical-tree-sliced-wasserstein",
        summary =
                "Compares sets of directions or places on Earth on random stars of meridians; the best loss for flows on a sphere.",
        description = """
                As `tree-sliced-wasserstein`, with a random point of the sphere as the root and half great circles \
                as the lines. A point's position on a line is its angle from the root in radians, and its distance \
                from a line is measured along its parallel. `spatial` first lifts the points to the sphere of one \
                more dimension, in which your own roots and directions then lie. `gradient` is with respect to the \
                coordinates as they were sent.""",
        reference = "Tran et al., Tree-Sliced Wasserstein Distance with Nonlinear Projection (2025)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT,
        domain = Domain.SPHERE)
record SphericalTreeSlicedWasserstein(
        @Param(
                doc = "`plain` uses the points as they are; `spatial` first lifts them to the sphere of one "
                        + "more dimension.",
                orElse = "plain")
        Variant variant,

        TreeSlicingParams stars,

        @Param(
                doc = TreeSlicingParams.DELTA_DOC + " By default it is 2, or 10 for the `spatial` variant.",
                min = 0,
                max = 1e12)
        @Nullable
        Double delta,

        @Param(doc = COORDINATES_DOC) @Nullable SphereCoordinates coordinates,
        PointSource points)
        implements PairMethod<TreeSlicing.TreeSlicedCloud>, SphereMethod<TreeSlicing.TreeSlicedCloud> {
    enum Variant {
        PLAIN,
        SPATIAL
    }

    SphericalTreeSlicedWasserstein {
        Matrix roots = stars.roots();
        Matrix directions = stars.directions();
        if (roots != null) {
            ProjectionParams.requireNoZeros("roots", roots);
        }
        for (int row = 0; directions != null && row < directions.rows(); row++) {
            if (roots == null
                    || roots.columns() != directions.columns()
                    || Math.abs(Vectors.dot(
                                    Vectors.normalized(roots.row(row / stars.lines())),
                                    Vectors.normalized(directions.row(row))))
                            > 1e-6) {
                throw new Fault(
                        Fault.Code.INVALID_PARAMETER,
                        "Each direction must be at right angles to its tree's row of roots.",
                        "/directions/" + row);
            }
        }
    }

    private InjectiveMap lift() {
        return variant == Variant.SPATIAL ? new InjectiveMap.Latitude() : InjectiveMap.Polynomial.IDENTITY;
    }

    private double deltaOrDefault() {
        if (delta != null) {
            return delta;
        }
        return variant == Variant.SPATIAL ? 10 : 2;
    }

    private Star star(int index, int dimension, Execution execution) {
        var random = new SeededRandom(stars.seed(), index);
        Matrix roots = stars.roots();
        double[] root = roots != null ? Vectors.normalized(roots.row(index)) : random.nextDirection(dimension);
        return new Star(
                root,
                stars.givenLines(index)
                        .orElseGet(() -> stars.drawLines(
                                () -> OrthonormalFrames.randomPerpendicular(random, List.of(root), dimension),
                                execution)));
    }

    private TreeSlicing slicing(int dimension) {
        return new TreeSlicing(
                (index, execution) -> star(index, dimension, execution),
                stars.lines(),
                new StarProjection.Meridian(),
                deltaOrDefault(),
                stars.p());
    }

    @Override
    public TreeSlicing.TreeSlicedCloud prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = Cloud.of(lift().apply(unitVectors(item, execution), execution), item.masses());
        return stars.prepare(slicing(cloud.dimension()), cloud);
    }

    @Override
    public Comparison compare(
            Prepared<TreeSlicing.TreeSlicedCloud> a,
            Prepared<TreeSlicing.TreeSlicedCloud> b,
            Set<Include> wanted,
            Execution execution) {
        Comparison onUnitVectors = stars.compare(
                        slicing(a.form().cloud().dimension()), a.form(), b.form(), wanted, execution)
                .mapGradient(
                        gradient -> lift().pullBack(unitVectors(a.item(), execution), gradient, execution),
                        gradient -> lift().pullBack(unitVectors(b.item(), execution), gradient, execution));
        return pullBackToGivenPoints(onUnitVectors, a.item(), b.item(), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return SphereMethod.super.forecastPreparation(item).plus(stars.preparation(item, dimension(item) + 1));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return stars.comparison(a, b, dimension(a) + 1, wanted);
    }

    @Override
    public Space space(CanonicalItem item) {
        stars.requireDimension(lift().dimension(dimension(item)));
        return SphereMethod.super.space(item);
    }

    @Override
    public Map<String, Object> derivedParams() {
        return Map.of("trees", stars.count(), "delta", deltaOrDefault());
    }

    @Override
    public long bytes(TreeSlicing.TreeSlicedCloud prepared) {
        return prepared.bytes();
    }
}

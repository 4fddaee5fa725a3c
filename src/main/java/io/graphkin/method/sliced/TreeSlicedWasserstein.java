package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Method;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.tree.InjectiveMap;
import io.graphkin.transport.tree.Star;
import io.graphkin.transport.tree.StarProjection;
import io.graphkin.transport.tree.TreeSlicing;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "tree-sliced-wasserstein",
        summary = "Compares point sets on random stars of lines, which keep more of the geometry than "
                + "single lines, so gradient flows get much closer to their target.",
        description = """
                Each point shares its mass among a tree's lines by `softmax(-delta * distance)`. With T the \
                difference of the two sets' masses beyond a position, a tree's cost is the integral of `|T|^p` over \
                its rays; `cost` is the mean over the trees. Roots do not follow the data, so that all pairs share \
                them: standardise the points, or set `center` and `spread`.

                | `variant` | A point's position on a line |
                |---|---|
                | `db-tsw` | its orthogonal projection |
                | `tsw-sl` | the same, with `delta` 0; for p = 1 that is `sliced-wasserstein` |
                | `spatial` | the projection of `y + gamma y^degree`, or of all its `monomials`; roots lie in that space |
                | `circular` | its distance from the point at `radius` along the line |
                | `circular-r0` | its distance from the root, so one sort serves a tree |""",
        reference = "Tran et al., Tree-Sliced Wasserstein Distance with Nonlinear Projection (2025)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record TreeSlicedWasserstein(
        @Param(doc = "How a point gets its position on each line of a tree.", orElse = "db-tsw")
        Variant variant,

        TreeSlicingParams stars,

        @Param(doc = TreeSlicingParams.DELTA_DOC, orElse = "10", min = 0, max = 1e12)
        double delta,

        @Param(doc = "The mean of the trees' random roots. By default it is the origin.")
        double @Nullable [] center,

        @Param(
                doc = "The standard deviation of the trees' random roots on each axis. The circular variants "
                        + "need about that of the points.",
                orElse = "0.1",
                min = 0)
        double spread,

        @Param(
                doc = "Whether each tree's random lines are at right angles to each other. If so, `lines` must "
                        + "not exceed the dimension.",
                orElse = "false")
        boolean orthogonal,

        @Param(
                doc = "In the `circular` variant, positions are measured from the point this far from the root "
                        + "along each line.",
                orElse = "0.01",
                min = 0)
        double radius,

        @Param(doc = "The coefficient in the `spatial` variant's map `y + gamma y^degree`.", orElse = "1", min = 0)
        double gamma,

        @Param(
                doc = "The degree of the `spatial` variant's polynomial map. It must be odd.",
                orElse = "3",
                min = 1,
                max = 9)
        int degree,

        @Param(
                doc = "Whether the `spatial` variant maps a point to every product of `degree` of its "
                        + "coordinates, instead of to `y + gamma y^degree`.",
                orElse = "false")
        boolean monomials,

        PointSource points)
        implements PairMethod<TreeSlicing.TreeSlicedCloud>, PointMethod<TreeSlicing.TreeSlicedCloud> {
    private static final int MAX_MONOMIALS = 100_000;

    enum Variant {
        DB_TSW,
        TSW_SL,
        SPATIAL,
        CIRCULAR,
        CIRCULAR_R0
    }

    TreeSlicedWasserstein {
        if (degree % 2 == 0) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "degree must be odd, or a point and its opposite would meet.",
                    "/degree");
        }
    }

    private InjectiveMap lift() {
        if (variant != Variant.SPATIAL) {
            return InjectiveMap.Polynomial.IDENTITY;
        }
        return monomials ? new InjectiveMap.Monomials(degree) : new InjectiveMap.Polynomial(gamma, degree);
    }

    private double dimension(CanonicalItem item) {
        return lift().dimension(points.dimension(item));
    }

    private double[] origin(int dimension) {
        return center != null ? center : new double[dimension];
    }

    /** Points and roots are taken relative to {@code center}, which avoids cancellation in their squared distances. */
    private Star star(int index, int dimension, Execution execution) {
        var random = new SeededRandom(stars.seed(), index);
        double[] root = new double[dimension];
        double[] origin = origin(dimension);
        Matrix roots = stars.roots();
        Arrays.setAll(
                root, axis -> roots != null ? roots.get(index, axis) - origin[axis] : spread * random.nextGaussian());
        return new Star(
                root,
                stars.givenLines(index)
                        .orElseGet(() -> orthogonal
                                ? OrthonormalFrames.random(random, stars.lines(), dimension, execution)
                                : stars.drawLines(() -> random.nextDirection(dimension), execution)));
    }

    private TreeSlicing slicing(int dimension) {
        StarProjection projection = switch (variant) {
            case CIRCULAR -> new StarProjection.Circular(radius);
            case CIRCULAR_R0 -> new StarProjection.Circular(0);
            default -> new StarProjection.OrthogonalProjection();
        };
        return new TreeSlicing(
                (index, execution) -> star(index, dimension, execution),
                stars.lines(),
                projection,
                variant == Variant.TSW_SL ? 0 : delta,
                stars.p());
    }

    @Override
    public TreeSlicing.TreeSlicedCloud prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = Cloud.of(lift().apply(points.of(item, execution), execution), item.masses());
        cloud.requirePowersInRange(cloud, 2);
        return stars.prepare(slicing(cloud.dimension()), cloud.relativeTo(origin(cloud.dimension())));
    }

    @Override
    public Comparison compare(
            Prepared<TreeSlicing.TreeSlicedCloud> a,
            Prepared<TreeSlicing.TreeSlicedCloud> b,
            Set<Include> wanted,
            Execution execution) {
        return stars.compare(slicing(a.form().cloud().dimension()), a.form(), b.form(), wanted, execution)
                .mapGradient(
                        gradient -> lift().pullBack(points.of(a.item(), execution), gradient, execution),
                        gradient -> lift().pullBack(points.of(b.item(), execution), gradient, execution));
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return points.workload(item).plus(stars.preparation(item, dimension(item)));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double dimension = dimension(a);
        double frameNanos = orthogonal
                ? stars.precision().expectedCount(stars.count()) * Math.pow(stars.lines(), 2) * dimension
                : 0;
        // The gradient of a monomial has a product for each of its factors.
        double terms =
                variant == Variant.SPATIAL && monomials && wanted.contains(Include.GRADIENT) ? degree * degree : 0;
        return stars.comparison(a, b, dimension, wanted)
                .plus(new Workload(frameNanos + terms * dimension * (a.size() + b.size()), 0));
    }

    @Override
    public Space space(CanonicalItem item) {
        double dimension = dimension(item);
        if (dimension > Math.max(MAX_MONOMIALS, points.dimension(item))) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have more than " + MAX_MONOMIALS + " monomials; lower degree, or turn monomials off.");
        } else if (orthogonal && stars.directions() == null && stars.lines() > dimension) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have dimension " + (long) dimension + ", too low for " + stars.lines()
                            + " lines at right angles; lower lines.");
        }
        stars.requireDimension(dimension);
        ProjectionParams.requireWidth("center", center == null ? null : Matrix.of(center), dimension);
        return points.space(item);
    }

    @Override
    public Map<String, Object> derivedParams() {
        return Map.of("trees", stars.count());
    }

    @Override
    public Set<String> unusedParams() {
        boolean spatial = variant == Variant.SPATIAL;
        return Method.unless(Map.of(
                "delta",
                variant != Variant.TSW_SL,
                "spread",
                stars.roots() == null,
                "orthogonal",
                stars.directions() == null,
                "radius",
                variant == Variant.CIRCULAR,
                "gamma",
                spatial && !monomials,
                "degree",
                spatial,
                "monomials",
                spatial));
    }

    @Override
    public long bytes(TreeSlicing.TreeSlicedCloud prepared) {
        return prepared.bytes();
    }
}

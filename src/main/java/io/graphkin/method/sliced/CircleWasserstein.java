package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Angles;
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
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.SphereCoordinates;
import io.graphkin.transport.sliced.SlicedPair;
import io.graphkin.transport.sliced.cost.CircleWassersteinCost;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Estimate;
import io.graphkin.transport.sliced.sampling.Sampling;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "circle-wasserstein",
        summary =
                "Exact transport between angles, phases or times of day, or from one such set to the uniform distribution.",
        description = """
                A point is one position, taken modulo `period`, or a unit vector in the plane. `cost` is `W_p^p` along the \
                circle, in the units of the period; at period 1 it is POT's `wasserstein_circle`. With `uniform` in place of \
                `b` it is `semidiscrete_wasserstein2_unif_circle`, for p = 2.""",
        reference = "Delon, Salomon and Sobolevski, Fast Transport Optimization for Monge Costs on the Circle (2010)",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.GRADIENT},
        domain = Domain.CIRCLE)
record CircleWasserstein(
        @Param(doc = GroundCost.P_DOC, orElse = "2", min = 1, max = 20)
        double p,

        @Param(
                doc = "The length of the circle: 1 for turns, 360 for degrees, 24 for hours.",
                orElse = "1",
                min = 1e-9,
                max = 1e12)
        double period,

        PointSource points)
        implements UniformityMethod<SlicedCloud>, PointMethod<SlicedCloud> {

    /** The time per point to match two sorted slices: a few passes for equal masses, else a long bisection. */
    static double nanosPerPoint(CanonicalItem a, CanonicalItem b, double p) {
        return (SliceWorkload.isOneToOne(a, b) ? 10 : 150) * (p == 1 || p == 2 ? 1 : 20);
    }

    @Override
    public SlicedCloud prepare(CanonicalItem item, Execution execution) {
        Matrix given = points.of(item, execution);
        Matrix positions = given.columns() == 2 ? SphereCoordinates.UNIT_VECTORS.toUnitVectors(given) : given;
        double[] turns = new double[given.rows()];
        Arrays.setAll(
                turns,
                i -> given.columns() == 2
                        ? Angles.atan2InTurns(positions.get(i, 1), positions.get(i, 0))
                        : Angles.wrapTurns(positions.get(i, 0) % period / period));
        return new SlicedCloud(
                new Cloud(new Matrix(1, turns.length, turns), item.masses(), 1), ProjectionFamily.AXIS, 1);
    }

    @Override
    public Comparison compare(
            Prepared<SlicedCloud> a, Prepared<SlicedCloud> b, Set<Include> wanted, Execution execution) {
        var cost = new CircleWassersteinCost(p);
        return solve(new SlicedPair(a.form(), b.form(), cost), wanted, execution)
                .mapGradient(
                        turnGradient -> pullBack(turnGradient, a.item(), execution),
                        turnGradient -> pullBack(turnGradient, b.item(), execution))
                .withPlan(wanted, () -> cost.plan(a.form().cloud(), b.form().cloud(), execution));
    }

    @Override
    public Comparison fromUniform(Prepared<SlicedCloud> item, Set<Include> wanted, Execution execution) {
        UniformityMethod.requireSquares(p);
        return solve(SlicedPair.againstUniform(item.form()), wanted, execution)
                .mapGradient(turnGradient -> pullBack(turnGradient, item.item(), execution), unused -> unused);
    }

    private Comparison solve(SlicedPair pair, Set<Include> wanted, Execution execution) {
        Estimate inTurns = pair.loop(execution).mean(Sampling.ONCE, wanted.contains(Include.GRADIENT));
        return Comparison.of(
                new Estimate(inTurns.cost() * Math.pow(period, p), null, Convergence.CLOSED_FORM, inTurns.gradient()),
                p);
    }

    private Matrix pullBack(Matrix turnGradient, CanonicalItem item, Execution execution) {
        Matrix given = points.of(item, execution);
        return given.mapRows(row -> {
            double derivative = turnGradient.get(row, 0) * Math.pow(period, p);
            double[] point = given.row(row);
            return point.length == 1
                    ? new double[] {derivative / period}
                    : Vectors.scaled(
                            new double[] {-point[1], point[0]}, derivative / (2 * Math.PI * Vectors.dot(point, point)));
        });
    }

    @Override
    public @Nullable SphereCoordinates sphere(CanonicalItem item) {
        return points.dimension(item) == 2 ? SphereCoordinates.UNIT_VECTORS : null;
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return new SliceWorkload(2, 0, 2, 30, nanosPerPoint(a, b, p)).comparison(a, b, wanted);
    }

    @Override
    public Optional<String> itemWarning(CanonicalItem item) {
        Matrix given = points.embeds(item) ? null : item.features();
        return period == 1 && given != null && given.columns() == 1 && Vectors.maxAbs(given.values()) > 1
                ? Optional.of(
                        "Set params.period to 360 for degrees, 6.283185 for radians or 24 for hours: at its value of 1, positions beyond one turn were wrapped")
                : points.itemWarning(item);
    }

    @Override
    public Space space(CanonicalItem item) {
        if (points.dimension(item) > 2) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have " + (long) points.dimension(item)
                            + " coordinates, but a place on a circle is one position or a unit vector of two; try spherical-sliced-wasserstein.");
        }
        // Positions and unit vectors go together, but a node embedding must still get to refuse the item.
        points.space(item);
        return Space.ANY;
    }

    @Override
    public long bytes(SlicedCloud prepared) {
        return prepared.bytes();
    }
}

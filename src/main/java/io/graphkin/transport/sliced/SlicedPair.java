package io.graphkin.transport.sliced;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.cost.MonotoneCoupling;
import io.graphkin.transport.sliced.cost.OneDimensionalCost;
import io.graphkin.transport.sliced.cost.UniformCircleCost;
import io.graphkin.transport.sliced.projection.LineProjection;
import io.graphkin.transport.sliced.projection.Projection;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.Slice;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.projection.Slicer;
import io.graphkin.transport.sliced.sampling.Estimate;
import io.graphkin.transport.sliced.sampling.Sampling;
import io.graphkin.transport.sliced.sampling.SliceCost;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Two clouds under the same projections, and the cost that compares their slices.
 *
 * <p>Cost: O(n d + n log n) time per slice and cloud, unless the slice is cached, plus the time of the one-dimensional
 * cost.
 */
public final class SlicedPair {
    private final SlicedCloud a;
    private final SlicedCloud b;
    private final OneDimensionalCost cost;
    private final MonotoneCoupling coupling;

    /** A slice's cost, and its derivatives with respect to the position of each point of the two clouds. */
    private record Evaluation(double value, double[] ofA, double[] ofB) {}

    public SlicedPair(SlicedCloud a, SlicedCloud b, OneDimensionalCost cost) {
        this.a = a;
        this.b = b;
        this.cost = cost;
        coupling = new MonotoneCoupling(a, b);
    }

    /** For projections that belong to this pair alone, whose slices are not worth keeping. */
    public static SlicedPair of(Cloud a, Cloud b, ProjectionFamily projectionFamily, OneDimensionalCost cost) {
        return new SlicedPair(new SlicedCloud(a, projectionFamily, 0), new SlicedCloud(b, projectionFamily, 0), cost);
    }

    /** One cloud against the uniform distribution. The gradient's second part means nothing. */
    public static SlicedPair againstUniform(SlicedCloud cloud) {
        var unused = new Cloud(Matrix.zeros(cloud.cloud().dimension(), 1), new double[] {1}, 0);
        return new SlicedPair(cloud, new SlicedCloud(unused, cloud.slicing(), 0), new UniformCircleCost());
    }

    public SliceEstimator loop(Execution execution) {
        return new SliceEstimator(a.cloud(), b.cloud(), 1, CostPerSlice::new, execution);
    }

    /** The cost on the line along a unit vector, and its gradient with respect to that vector. */
    public SphereGradientAscent.Point costAlong(double[] direction, Execution execution) {
        Evaluation evaluation =
                evaluate(new LineProjection(direction), new Slicer(a.cloud()), new Slicer(b.cloud()), execution);
        double[] gradient = new double[direction.length];
        addDirectionGradient(a.cloud(), evaluation.ofA, gradient);
        addDirectionGradient(b.cloud(), evaluation.ofB, gradient);
        return new SphereGradientAscent.Point(direction, evaluation.value, gradient);
    }

    private static void addDirectionGradient(Cloud cloud, double[] derivatives, double[] sums) {
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            sums[axis] += Loops.ACTIVE.dot(
                    cloud.byAxis().values(), axis * derivatives.length, derivatives, 0, derivatives.length);
        }
    }

    private Evaluation evaluate(Projection projection, Slicer ofA, Slicer ofB, Execution execution) {
        Slicer.Ranked x = ofA.ranked(projection);
        Slicer.Ranked y = ofB.ranked(projection);
        var derivatives =
                new OneDimensionalCost.PositionDerivatives(new double[x.order().length], new double[y.order().length]);
        double value = cost.between(x.slice(), y.slice(), coupling, derivatives, execution);
        return new Evaluation(value, x.byPoint(derivatives.x()), y.byPoint(derivatives.y()));
    }

    /**
     * The greatest cost on any line: the best of the first {@code count}, after {@code steps} of ascent from there.
     * The gradient holds that line fixed. An iteration is a line tried.
     */
    public Estimate maximum(int count, int steps, boolean withGradient, Execution execution) {
        double[] start = costliestLine(count, execution);
        double[] direction = SphereGradientAscent.maximize(
                        start, trial -> costAlong(trial, execution), steps, execution)
                .direction();
        return of(a.cloud(), b.cloud(), ProjectionFamily.along(unused -> direction), cost)
                .loop(execution)
                .mean(Sampling.ONCE, withGradient)
                .withIterations(count + (long) steps);
    }

    /** The direction with the greatest cost among the first {@code count}. */
    public double[] costliestLine(int count, Execution execution) {
        int best = Vectors.argmax(loop(execution).values(count));
        return ((LineProjection) a.slicing().open().apply(best)).direction();
    }

    private final class CostPerSlice implements SliceCost {
        private final Execution execution;
        private final IntFunction<Slice> slicesOfA = a.slices();
        private final IntFunction<Slice> slicesOfB = b.slices();
        private @Nullable Scratch scratch;

        private record Scratch(IntFunction<Projection> projections, Slicer ofA, Slicer ofB) {}

        CostPerSlice(Execution execution) {
            this.execution = execution;
        }

        @Override
        public double value(int index) {
            return cost.between(slicesOfA.apply(index), slicesOfB.apply(index), coupling, null, execution);
        }

        @Override
        public double valueAndGradient(int index, double weight, Matrix gradientA, Matrix gradientB) {
            if (scratch == null) {
                scratch = new Scratch(a.slicing().open(), new Slicer(a.cloud()), new Slicer(b.cloud()));
            }
            Projection projection = scratch.projections.apply(index);
            Evaluation evaluation = evaluate(projection, scratch.ofA, scratch.ofB, execution);
            projection.pullBack(a.cloud(), evaluation.ofA, weight, gradientA);
            projection.pullBack(b.cloud(), evaluation.ofB, weight, gradientB);
            return evaluation.value;
        }
    }
}

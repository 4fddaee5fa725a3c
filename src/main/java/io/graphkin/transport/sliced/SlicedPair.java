package io.graphkin.transport.sliced;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Two clouds under the same projections, and the cost that compares their slices. */
public final class SlicedPair {
    private final SlicedCloud a;
    private final SlicedCloud b;
    private final LineCost cost;
    private final Ranks ranks;

    /** A slice's cost, and its derivatives by each point's position. */
    private record Pulled(double value, double[] ofA, double[] ofB) {}

    public SlicedPair(SlicedCloud a, SlicedCloud b, LineCost cost) {
        this.a = a;
        this.b = b;
        this.cost = cost;
        ranks = new Ranks(a, b);
    }

    /** For projections that belong to this pair alone, whose slices are not worth keeping. */
    public static SlicedPair of(Cloud a, Cloud b, Slicing slicing, LineCost cost) {
        return new SlicedPair(new SlicedCloud(a, slicing, 0), new SlicedCloud(b, slicing, 0), cost);
    }

    /** One cloud against the uniform distribution. The gradient's second part means nothing. */
    public static SlicedPair againstUniform(SlicedCloud cloud) {
        var unused = new Cloud(Matrix.zeros(cloud.cloud().dimension(), 1), new double[] {1}, 0);
        return new SlicedPair(cloud, new SlicedCloud(unused, cloud.slicing(), 0), new UniformCircle());
    }

    public SliceLoop loop(Execution execution) {
        return new SliceLoop(a.cloud(), b.cloud(), 1, Costs::new, execution);
    }

    /** The cost on the line along a unit vector, and its gradient by that vector. */
    public Ascent.Point along(double[] direction) {
        Pulled pulled = pulled(new Line(direction), new Slicer(a.cloud()), new Slicer(b.cloud()));
        double[] gradient = new double[direction.length];
        addMoments(a.cloud(), pulled.ofA, gradient);
        addMoments(b.cloud(), pulled.ofB, gradient);
        return new Ascent.Point(direction, pulled.value, gradient);
    }

    private static void addMoments(Cloud cloud, double[] pulls, double[] sums) {
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            sums[axis] += Loops.ACTIVE.dot(cloud.byAxis().values(), axis * pulls.length, pulls, 0, pulls.length);
        }
    }

    private Pulled pulled(Projection projection, Slicer ofA, Slicer ofB) {
        Slicer.Ranked x = ofA.ranked(projection);
        Slicer.Ranked y = ofB.ranked(projection);
        var pulls = new LineCost.Pulls(new double[x.order().length], new double[y.order().length]);
        double value = cost.between(x.slice(), y.slice(), ranks, pulls);
        return new Pulled(value, x.byPoint(pulls.x()), y.byPoint(pulls.y()));
    }

    /**
     * The greatest cost on any line: the best of the first {@code count}, after {@code steps} of ascent from there.
     * The gradient holds that line fixed. An iteration is a line tried.
     */
    public Estimate maximum(int count, int steps, boolean withGradient, Execution execution) {
        int best = Vectors.indexOfLargest(loop(execution).values(count));
        double[] start = ((Line) a.slicing().open().apply(best)).direction();
        double[] direction =
                Ascent.onSphere(start, this::along, steps, execution).direction();
        return of(a.cloud(), b.cloud(), Slicing.along(unused -> direction), cost)
                .loop(execution)
                .mean(Sampling.ONCE, withGradient)
                .after(count + (long) steps);
    }

    private final class Costs implements SliceCost {
        private final IntFunction<Slice> slicesOfA = a.slices();
        private final IntFunction<Slice> slicesOfB = b.slices();
        private @Nullable Scratch scratch;

        private record Scratch(IntFunction<Projection> projections, Slicer ofA, Slicer ofB) {}

        @Override
        public double value(int index) {
            return cost.between(slicesOfA.apply(index), slicesOfB.apply(index), ranks, null);
        }

        @Override
        public double pull(int index, double weight, Matrix ofA, Matrix ofB) {
            if (scratch == null) {
                scratch = new Scratch(a.slicing().open(), new Slicer(a.cloud()), new Slicer(b.cloud()));
            }
            Projection projection = scratch.projections.apply(index);
            Pulled pulled = pulled(projection, scratch.ofA, scratch.ofB);
            projection.pullBack(a.cloud(), pulled.ofA, weight, ofA);
            projection.pullBack(b.cloud(), pulled.ofB, weight, ofB);
            return pulled.value;
        }
    }
}

package io.graphkin.transport.tree;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.Slice;
import io.graphkin.transport.sliced.SliceCost;
import io.graphkin.transport.sliced.SliceLoop;
import io.graphkin.transport.sliced.SliceStore;
import java.util.function.IntFunction;

/**
 * Compares clouds on numbered stars of {@code lines} lines each. A star's cost is the sum of its lines'.
 *
 * <p>Reference: Tran et al., Tree-Sliced Wasserstein Distance with Nonlinear Projection (2025).
 *
 * @param stars thread-safe
 */
public record TreeSlicing(IntFunction<Star> stars, int lines, Placement placement, double delta, double p) {
    /** A cloud with the slices that have been made of it. */
    public record Form(Cloud cloud, SliceStore<Slice[]> store, int lines) {
        public long bytes() {
            return cloud.bytes() + (long) storeBytes(cloud.size(), (double) lines * store.capacity());
        }
    }

    /** The memory of that many lines' slices. */
    public static double storeBytes(double size, double lineCount) {
        return lineCount * (96 + 16 * size);
    }

    /** How many of {@code count} stars a cloud of this size keeps. */
    public static int kept(double size, int lines, int count) {
        return SliceStore.capacity(2.0 * lines * (size + 4), count);
    }

    public Form prepare(Cloud cloud, int count) {
        return new Form(cloud, new SliceStore<>(kept(cloud.size(), lines, count)), lines);
    }

    public SliceLoop loop(Form a, Form b, Execution execution) {
        a.cloud.requirePowersInRange(b.cloud, 2);
        return new SliceLoop(a.cloud, b.cloud, 2 * lines, () -> new Costs(this, a, b), execution);
    }

    private static final class Costs implements SliceCost {
        private final TreeSlicing slicing;
        private final Form[] forms;
        private final StarSlicer[] slicers = new StarSlicer[2];
        private final Rays rays;

        Costs(TreeSlicing slicing, Form a, Form b) {
            this.slicing = slicing;
            forms = new Form[] {a, b};
            rays = new Rays(slicing.p, a.cloud.size() + b.cloud.size());
        }

        private StarSlicer slicer(int side) {
            if (slicers[side] == null) {
                slicers[side] = new StarSlicer(forms[side].cloud, slicing.placement, slicing.delta, slicing.lines);
            }
            return slicers[side];
        }

        private Slice[] slices(int side, int index) {
            return forms[side].store.get(index, unused -> slicer(side).slices(slicing.stars.apply(index)));
        }

        @Override
        public double value(int index) {
            Slice[] x = slices(0, index);
            Slice[] y = slices(1, index);
            double cost = 0;
            for (int line = 0; line < x.length; line++) {
                cost += rays.cost(x[line], y[line], null, null);
            }
            return cost;
        }

        @Override
        public double pull(int index, double weight, Matrix ofA, Matrix ofB) {
            Star star = slicing.stars.apply(index);
            Slice[] x = slicer(0).slices(star);
            Slice[] y = slicer(1).slices(star);
            var slopesOfX = new Rays.Slopes[x.length];
            var slopesOfY = new Rays.Slopes[x.length];
            double cost = 0;
            for (int line = 0; line < x.length; line++) {
                slopesOfX[line] = new Rays.Slopes(x[line].size());
                slopesOfY[line] = new Rays.Slopes(y[line].size());
                cost += rays.cost(x[line], y[line], slopesOfX[line], slopesOfY[line]);
            }
            slicer(0).pullBack(star, slopesOfX, weight, ofA);
            slicer(1).pullBack(star, slopesOfY, weight, ofB);
            return cost;
        }
    }
}

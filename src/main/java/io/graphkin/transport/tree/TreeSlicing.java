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
 * Tree-sliced transport: compares clouds on an indexed family of stars with {@code lines} lines each. The cost on a
 * star is the sum of the costs on its lines.
 *
 * <p>Cost: O(lines (n d + n log n)) time per star and cloud, and O(lines n) memory beside the cached slices.
 *
 * <p>Reference: Tran et al., Tree-Sliced Wasserstein Distance with Nonlinear Projection (2025).
 *
 * @param stars gives the star of each index, and must be thread-safe
 */
public record TreeSlicing(IntFunction<Star> stars, int lines, Placement placement, double delta, double p) {
    /** A cloud with the slices that have been made of it. */
    public record Form(Cloud cloud, SliceStore<Slice[]> cache, int lines) {
        public long bytes() {
            return cloud.bytes() + (long) storeBytes(cloud.size(), (double) lines * cache.capacity());
        }
    }

    /** The bytes that the slices of a cloud of this size on {@code lineCount} lines take. */
    public static double storeBytes(double size, double lineCount) {
        return lineCount * (96 + 16 * size);
    }

    /** For how many of {@code count} stars a cloud of this size caches its slices. */
    public static int kept(double size, int lines, int count) {
        return SliceStore.capacity(2.0 * lines * (size + 4), count);
    }

    public Form prepare(Cloud cloud, int count) {
        return new Form(cloud, new SliceStore<>(kept(cloud.size(), lines, count)), lines);
    }

    public SliceLoop loop(Form a, Form b, Execution execution) {
        a.cloud.requirePowersInRange(b.cloud, 2);
        return new SliceLoop(a.cloud, b.cloud, 2 * lines, () -> new CostPerStar(this, a, b), execution);
    }

    private static final class CostPerStar implements SliceCost {
        private final TreeSlicing slicing;
        private final Form[] clouds;
        private final StarSlicer[] slicers = new StarSlicer[2];
        private final Rays lineCost;

        CostPerStar(TreeSlicing slicing, Form a, Form b) {
            this.slicing = slicing;
            clouds = new Form[] {a, b};
            lineCost = new Rays(slicing.p, a.cloud.size() + b.cloud.size());
        }

        private StarSlicer slicer(int side) {
            if (slicers[side] == null) {
                slicers[side] = new StarSlicer(clouds[side].cloud, slicing.placement, slicing.delta, slicing.lines);
            }
            return slicers[side];
        }

        private Slice[] slices(int side, int index) {
            return clouds[side].cache.get(index, unused -> slicer(side).slices(slicing.stars.apply(index)));
        }

        @Override
        public double value(int index) {
            Slice[] x = slices(0, index);
            Slice[] y = slices(1, index);
            double cost = 0;
            for (int line = 0; line < x.length; line++) {
                cost += lineCost.cost(x[line], y[line], null, null);
            }
            return cost;
        }

        @Override
        public double pull(int index, double weight, Matrix gradientA, Matrix gradientB) {
            Star star = slicing.stars.apply(index);
            Slice[] x = slicer(0).slices(star);
            Slice[] y = slicer(1).slices(star);
            var derivativesOfX = new Rays.Slopes[x.length];
            var derivativesOfY = new Rays.Slopes[x.length];
            double cost = 0;
            for (int line = 0; line < x.length; line++) {
                derivativesOfX[line] = new Rays.Slopes(x[line].size());
                derivativesOfY[line] = new Rays.Slopes(y[line].size());
                cost += lineCost.cost(x[line], y[line], derivativesOfX[line], derivativesOfY[line]);
            }
            slicer(0).pullBack(star, derivativesOfX, weight, gradientA);
            slicer(1).pullBack(star, derivativesOfY, weight, gradientB);
            return cost;
        }
    }
}

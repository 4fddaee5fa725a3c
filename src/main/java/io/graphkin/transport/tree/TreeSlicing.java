package io.graphkin.transport.tree;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.projection.Slice;
import io.graphkin.transport.sliced.projection.SliceCache;
import io.graphkin.transport.sliced.sampling.SliceCost;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.function.BiFunction;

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
public record TreeSlicing(
        BiFunction<Integer, Execution, Star> stars, int lines, StarProjection placement, double delta, double p) {
    /** A star of this much work takes a few milliseconds, and needs no checkpoints between its lines. */
    private static final double QUICK_STAR_WORK = 1e7;

    /** A cloud with the slices that have been made of it. */
    public record TreeSlicedCloud(Cloud cloud, SliceCache<Slice[]> cache, int lines) {
        public long bytes() {
            return cloud.bytes() + (long) cacheBytes(cloud.size(), (double) lines * cache.capacity());
        }
    }

    /** The bytes that the slices of a cloud of this size on {@code lineCount} lines take. */
    public static double cacheBytes(double size, double lineCount) {
        return lineCount * (96 + 16 * size);
    }

    /** For how many of {@code count} stars a cloud of this size caches its slices. */
    public static int cachedStars(double size, int lines, int count) {
        return SliceCache.capacity(2.0 * lines * (size + 4), count);
    }

    public TreeSlicedCloud prepare(Cloud cloud, int count) {
        return new TreeSlicedCloud(cloud, new SliceCache<>(cachedStars(cloud.size(), lines, count)), lines);
    }

    public SliceEstimator loop(TreeSlicedCloud a, TreeSlicedCloud b, Execution execution) {
        a.cloud.requirePowersInRange(b.cloud, 2);
        boolean quick =
                (a.cloud.size() + b.cloud.size() + 100.0) * (100.0 + a.cloud.dimension()) * lines < QUICK_STAR_WORK;
        return new SliceEstimator(
                a.cloud,
                b.cloud,
                2 * lines,
                worker -> new CostPerStar(this, a, b, quick ? Execution.UNBOUNDED : worker),
                execution);
    }

    private static final class CostPerStar implements SliceCost {
        private final TreeSlicing slicing;
        private final TreeSlicedCloud[] clouds;
        private final StarSlicer[] slicers = new StarSlicer[2];
        private final StarLineCost lineCost;
        private final Execution execution;

        CostPerStar(TreeSlicing slicing, TreeSlicedCloud a, TreeSlicedCloud b, Execution execution) {
            this.slicing = slicing;
            this.execution = execution;
            clouds = new TreeSlicedCloud[] {a, b};
            lineCost = new StarLineCost(slicing.p, a.cloud.size() + b.cloud.size());
        }

        private StarSlicer slicer(int side) {
            if (slicers[side] == null) {
                slicers[side] =
                        new StarSlicer(clouds[side].cloud, slicing.placement, slicing.delta, slicing.lines, execution);
            }
            return slicers[side];
        }

        private Slice[] slices(int side, int index) {
            return clouds[side].cache.get(index, unused -> slicer(side).slices(slicing.stars.apply(index, execution)));
        }

        @Override
        public double value(int index) {
            Slice[] x = slices(0, index);
            Slice[] y = slices(1, index);
            double cost = 0;
            for (int line = 0; line < x.length; line++) {
                execution.checkpoint();
                cost += lineCost.cost(x[line], y[line], null, null);
            }
            return cost;
        }

        @Override
        public double valueAndGradient(int index, double weight, Matrix gradientA, Matrix gradientB) {
            Star star = slicing.stars.apply(index, execution);
            Slice[] x = slicer(0).slices(star);
            Slice[] y = slicer(1).slices(star);
            var derivativesOfX = new StarLineCost.SliceDerivatives[x.length];
            var derivativesOfY = new StarLineCost.SliceDerivatives[x.length];
            double cost = 0;
            for (int line = 0; line < x.length; line++) {
                execution.checkpoint();
                derivativesOfX[line] = new StarLineCost.SliceDerivatives(x[line].size());
                derivativesOfY[line] = new StarLineCost.SliceDerivatives(y[line].size());
                cost += lineCost.cost(x[line], y[line], derivativesOfX[line], derivativesOfY[line]);
            }
            slicer(0).pullBack(star, derivativesOfX, weight, gradientA);
            slicer(1).pullBack(star, derivativesOfY, weight, gradientB);
            return cost;
        }
    }
}

package io.graphkin.kernel.grid;

import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;

/**
 * Randomised grid mapping: random binning features at several resolutions. On an axis, two points share a cell with
 * probability {@code exp(-gamma |x - y|)} if its width is Gamma(2, 1/gamma) and its offset uniform.
 *
 * <p>Cost: O(g n d) time and O(g n) memory for n points in d dimensions, with g = (levels + 1) repeats grids for each
 * labelling.
 *
 * <p>References: Heimann, Safavi and Koutra, Distribution of Node Embeddings as Multiresolution Features for Graphs;
 * Rahimi and Recht, Random Features for Large-Scale Kernel Machines (2007).
 */
public record RandomBinningFeatures(int levels, int repeats, double scale, long seed) {
    /**
     * The total weight of the points in each cell, counted separately for each label. Each labelling has its own grids.
     */
    public SparseVector counts(Matrix points, double[] weights, long[][] labellings, Execution execution) {
        var sums = new SparseVectorBuilder(execution);
        for (int labelling = 0; labelling < labellings.length; labelling++) {
            for (int grid = 0; grid < (levels + 1) * repeats; grid++) {
                execution.checkpoint();
                int level = grid % (levels + 1);
                long gridKey = Hashes.pair(Hashes.pair(labelling, level), grid / (levels + 1));
                long[] cells = labellings[labelling].clone();
                addCells(points, Math.scalb(scale, -level - 1), new SeededRandom(seed, gridKey), cells);
                double factor = Math.sqrt(Math.scalb(1.0, level - levels) / repeats);
                for (int point = 0; point < cells.length; point++) {
                    sums.add(Hashes.pair(gridKey, cells[point]), factor * weights[point]);
                }
            }
        }
        return sums.toVector();
    }

    private static void addCells(Matrix points, double widthScale, SeededRandom random, long[] cells) {
        for (int axis = 0; axis < points.columns(); axis++) {
            double inverseWidth = -1 / (widthScale * StrictMath.log(random.nextDouble() * random.nextDouble()));
            double offset = random.nextDouble();
            for (int point = 0; point < cells.length; point++) {
                cells[point] = Hashes.mix(cells[point]
                        + Double.doubleToRawLongBits(
                                Math.floor(points.get(point, axis) * inverseWidth + offset) + 0.5));
            }
        }
    }
}

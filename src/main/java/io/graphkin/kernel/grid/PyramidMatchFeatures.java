package io.graphkin.kernel.grid;

import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;

/**
 * The features of the pyramid match kernel, with each axis of the unit cube binned separately.
 *
 * <p>Cost: for each level and labelling, a sort of n d keys and O(n d) memory, for n points in d dimensions.
 *
 * <p>Reference: Nikolentzos, Meladianos and Vazirgiannis, Matching Node Embeddings for Graph Similarity (2017).
 */
public final class PyramidMatchFeatures {
    private PyramidMatchFeatures() {}

    /**
     * The kernel is a weighted sum of histogram intersections. With L = {@code levels}, level 0 weighs {@code 2^-L} and
     * each level l above it {@code 2^(l - L - 1)}.
     */
    public static SparseVector of(Matrix points, long[][] labellings, int levels, Execution execution) {
        double[] values = points.values();
        // Rounding keeps a coordinate that should lie on a boundary on one side of it.
        double[] rounded =
                Arrays.stream(values).map(value -> Math.rint(value * 1e9) / 1e9).toArray();
        Arrays.stream(rounded)
                .filter(value -> value < 0 || value > 1)
                .findFirst()
                .ifPresent(value -> {
                    throw new Fault(
                            Fault.Code.UNSUITABLE_ITEM,
                            "It has the coordinate " + value
                                    + ", but pyramid match needs all within 0 and 1; rescale them, or use rgm.");
                });
        var sums = new SparseVectorBuilder(execution);
        for (int labelling = 0; labelling < labellings.length; labelling++) {
            long[] labels = labellings[labelling];
            for (int level = 0; level <= levels; level++) {
                execution.checkpoint();
                int bins = 1 << level;
                long[] cells = new long[values.length];
                Arrays.setAll(
                        cells,
                        flat -> Hashes.pair(
                                labels[flat / points.columns()] + flat % points.columns(),
                                Math.min(bins - 1, (int) (rounded[flat] * bins))));
                SparseVector units = SparseVector.counting(cells, execution).unary(execution);
                double weight = Math.scalb(1.0, Math.max(level - 1, 0) - levels);
                sums.addBlock(
                        Hashes.pair(labelling, level),
                        new SparseVector(units.keys(), Vectors.filled(units.size(), Math.sqrt(weight))));
            }
        }
        return sums.toVector();
    }
}

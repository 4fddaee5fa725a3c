package io.graphkin.neural.tensor;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;

/**
 * A constant sparse matrix in coordinate (COO) format. Multiplying by one gathers, sums or pads the rows of a tensor.
 */
public record CooMatrix(int rows, int[] rowIndices, int[] columnIndices, double[] values) {
    /** Selects rows: row {@code k} of the product is row {@code indices[k]} of the tensor. */
    public static CooMatrix gather(int[] indices) {
        return new CooMatrix(
                indices.length, Permutations.identity(indices.length), indices, Vectors.filled(indices.length, 1));
    }

    /**
     * Sums rows by group: row {@code k}, times {@code weights[k]}, is added to row {@code groupOf[k]} of the product.
     */
    public static CooMatrix segmentSum(int groups, int[] groupOf, double[] weights) {
        return new CooMatrix(groups, groupOf, Permutations.identity(groupOf.length), weights);
    }

    public static CooMatrix segmentSum(int groups, int[] groupOf) {
        return segmentSum(groups, groupOf, Vectors.filled(groupOf.length, 1));
    }
}

package io.graphkin.neural.tensor;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;

/**
 * A constant sparse matrix in coordinate (COO) format. Multiplying by one gathers, sums or pads the rows of a tensor.
 */
public record Sparse(int rows, int[] rowOf, int[] columnOf, double[] values) {
    /** Selects rows: row {@code k} of the product is row {@code indices[k]} of the tensor. */
    public static Sparse gathering(int[] indices) {
        return new Sparse(
                indices.length, Permutations.identity(indices.length), indices, Vectors.filled(indices.length, 1));
    }

    /**
     * Sums rows by group: row {@code k}, times {@code weights[k]}, is added to row {@code groupOf[k]} of the product.
     */
    public static Sparse summing(int groups, int[] groupOf, double[] weights) {
        return new Sparse(groups, groupOf, Permutations.identity(groupOf.length), weights);
    }

    public static Sparse summing(int groups, int[] groupOf) {
        return summing(groups, groupOf, Vectors.filled(groupOf.length, 1));
    }
}

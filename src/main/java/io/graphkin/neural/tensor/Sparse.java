package io.graphkin.neural.tensor;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;

/** A constant matrix as a list of entries. Multiplying by one gathers, sums or pads the rows of a tensor. */
public record Sparse(int rows, int[] rowOf, int[] columnOf, double[] values) {
    /** Row {@code k} of the product is row {@code picks[k]}. */
    public static Sparse gathering(int[] picks) {
        return new Sparse(picks.length, Permutations.identity(picks.length), picks, Vectors.filled(picks.length, 1));
    }

    /** Row {@code k} is added to row {@code groupOf[k]} of the product, times {@code weights[k]}. */
    public static Sparse summing(int groups, int[] groupOf, double[] weights) {
        return new Sparse(groups, groupOf, Permutations.identity(groupOf.length), weights);
    }

    public static Sparse summing(int groups, int[] groupOf) {
        return summing(groups, groupOf, Vectors.filled(groupOf.length, 1));
    }
}

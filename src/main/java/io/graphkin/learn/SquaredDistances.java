package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The squared distances that a layout fits, from the values that a method or a caller gives. */
public final class SquaredDistances {
    /** Values that should be equal or 0 may be off by this share of the largest without a warning. */
    private static final double ROUNDING = 1e-9;

    /** The stress holds fourth powers of distances, which must stay within the range of a double. */
    private static final double MAX_MAGNITUDE = 1e60;

    /** What the entries of a matrix are. */
    public enum Entries {
        DISTANCES,
        SQUARED_DISTANCES,
        /** A kernel, whose distances are those in its feature space: {@code k(x, x) + k(y, y) - 2 k(x, y)}. */
        SIMILARITIES
    }

    private SquaredDistances() {}

    /** A symmetric matrix with a zero diagonal. What had to be changed to make it so is added to {@code warnings}. */
    public static Matrix of(Matrix values, Entries entries, List<String> warnings) {
        int n = values.rows();
        Matrix symmetric = values.symmetrized();
        double largest = Vectors.maxAbs(symmetric.values());
        if (largest > MAX_MAGNITUDE || (largest > 0 && largest < 1 / MAX_MAGNITUDE)) {
            throw new Fault(
                    Fault.Code.NUMERIC_RANGE,
                    "Values of size " + largest + " leave the range of numbers in the stress; rescale them.");
        }
        if (Vectors.distance(symmetric.values(), values.values()) > ROUNDING * largest) {
            warnings.add("The values are not symmetric, so each pair got the mean of its two.");
        }
        if (entries != Entries.SIMILARITIES
                && IntStream.range(0, n).anyMatch(i -> symmetric.get(i, i) > ROUNDING * largest)) {
            warnings.add("Some items are not at distance 0 from themselves; that was taken as 0.");
        }
        Matrix squared = Matrix.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                squared.set(i, j, i == j ? 0 : between(symmetric, i, j, entries));
            }
        }
        return squared;
    }

    private static double between(Matrix values, int i, int j, Entries entries) {
        double value = values.get(i, j);
        return switch (entries) {
            case DISTANCES -> value * value;
            case SQUARED_DISTANCES -> value;
            case SIMILARITIES -> values.get(i, i) + values.get(j, j) - 2 * value;
        };
    }

    /** The usual width of a Gaussian kernel: one over the mean squared distance. */
    public static double defaultGamma(Matrix squared) {
        double mean = Vectors.sum(squared.values()) / squared.values().length;
        return mean > 0 ? 1 / mean : 1;
    }

    /** Those in the feature space of the kernel {@code exp(-gamma d^2)}. Classical scaling of them is kernel PCA. */
    public static Matrix underGaussianKernel(Matrix squared, double gamma) {
        double[] values = Arrays.stream(squared.values())
                .map(value -> -2 * Math.expm1(-gamma * value))
                .toArray();
        return new Matrix(squared.rows(), squared.columns(), values);
    }
}

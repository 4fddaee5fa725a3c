package io.graphkin.embedding;

import io.graphkin.math.Loops;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;

/**
 * Maps from any vector to a histogram, that is, a point of the probability simplex.
 *
 * <p>Cost: O(d) time in d dimensions, or O(d^2) for the maps with keys; O(d) memory.
 *
 * <p>Reference: Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024).
 */
public enum SimplexMap {
    SOFTMAX,
    /** A softmax within each of several equal blocks, which then weigh the same. */
    SEM,
    /** A softmax of the cosines with the basis of the discrete cosine transform. */
    ARCFACE_DCT,
    /** A softmax of the cosines with a transformer's positional encodings. */
    ARCFACE_PE;

    public boolean usesKeys() {
        return this == ARCFACE_DCT || this == ARCFACE_PE;
    }

    /** {@code blocks} divides the vector's length, which is even for positional encodings. */
    public double[] apply(double[] vector, double temperature, int blocks, Execution execution) {
        double[] logits = usesKeys() ? cosines(vector, execution) : vector;
        int count = this == SEM ? blocks : 1;
        int length = vector.length / count;
        double[] histogram = new double[vector.length];
        for (int from = 0; from < vector.length; from += length) {
            double[] block = Vectors.softmax(Arrays.copyOfRange(logits, from, from + length), temperature);
            Loops.ACTIVE.addScaled(1.0 / count, block, 0, histogram, from, length);
        }
        return histogram;
    }

    private double[] cosines(double[] vector, Execution execution) {
        if (Vectors.norm(vector) == 0) {
            throw new Fault(Fault.Code.UNSUITABLE_ITEM, "Its vector is 0, which has no direction; use softmax or sem.");
        }
        double[] direction = Vectors.normalized(vector);
        double[] cosines = new double[vector.length];
        for (int bin = 0; bin < cosines.length; bin++) {
            execution.checkpoint();
            cosines[bin] = Vectors.dot(key(bin, cosines.length), direction);
        }
        return cosines;
    }

    /** One of the {@code size} keys of a map that uses them, with length 1. */
    public double[] key(int bin, int size) {
        double[] key = new double[size];
        for (int j = 0; j < size; j++) {
            double angle = this == ARCFACE_DCT
                    ? Math.PI * (j + 0.5) * bin / size
                    : bin / StrictMath.pow(10_000, (double) (j - j % 2) / size);
            key[j] = this == ARCFACE_PE && j % 2 == 0 ? StrictMath.sin(angle) : StrictMath.cos(angle);
        }
        return Vectors.normalized(key);
    }
}

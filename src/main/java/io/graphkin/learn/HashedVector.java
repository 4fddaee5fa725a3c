package io.graphkin.learn;

import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;

/**
 * A sparse vector whose keys are hashed to a fixed number of columns, each with a random sign, so that a linear model needs no
 * dictionary. Dot products are kept in expectation.
 *
 * <p>Reference: Weinberger et al., Feature Hashing for Large Scale Multitask Learning (2009).
 */
public record HashedVector(int[] columns, float[] values) {
    /** {@code width} must be positive. */
    public static HashedVector of(SparseVector vector, int width) {
        if (Vectors.maxAbs(vector.values()) > 1e15) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "The kernel's values are too large to learn from; normalise it.");
        }
        var hashed = new HashedVector(new int[vector.size()], new float[vector.size()]);
        for (int entry = 0; entry < vector.size(); entry++) {
            long hash = Hashes.mix(vector.keys()[entry]);
            hashed.columns[entry] = (int) ((hash >>> 1) % width);
            hashed.values[entry] = (float) ((hash & 1) == 0 ? vector.values()[entry] : -vector.values()[entry]);
        }
        return hashed;
    }

    double dot(double[] weights, int from) {
        double sum = 0;
        for (int entry = 0; entry < columns.length; entry++) {
            sum += values[entry] * weights[from + columns[entry]];
        }
        return sum;
    }

    void addTo(double[] weights, int from, double factor) {
        for (int entry = 0; entry < columns.length; entry++) {
            weights[from + columns[entry]] += factor * values[entry];
        }
    }

    /** Takes scratch space of zeros, and leaves it so. Entries that share a column are added first. */
    double squaredNorm(double[] scratch) {
        addTo(scratch, 0, 1);
        double sum = dot(scratch, 0);
        for (int column : columns) {
            scratch[column] = 0;
        }
        return sum;
    }

    public long bytes() {
        return 64 + 8L * columns.length;
    }
}

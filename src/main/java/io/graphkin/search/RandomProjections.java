package io.graphkin.search;

import io.graphkin.math.Hashes;
import io.graphkin.math.Loops;
import io.graphkin.math.Ranges;
import java.util.Arrays;

/**
 * Projections of a vector on many random directions, each close to standard normal for a unit vector. Three rounds of
 * random signs and a Hadamard transform stand in for a Gaussian matrix: that takes O(n log n), stores next to nothing,
 * and gives the same bits on every processor.
 *
 * <p>Reference: Andoni, Indyk, Laarhoven, Razenshteyn and Schmidt, Practical and Optimal LSH for Angular Distance (2015).
 */
public final class RandomProjections {
    private static final int ROUNDS = 3;

    /** Shorter transforms are too far from Gaussian, so vectors are padded. */
    private static final int MIN_LENGTH = 256;

    private final int count;
    private final int length;

    /** By block of {@code length} projections and then by round; one bit per entry. */
    private final long[][] signs;

    public RandomProjections(int dimension, int count, long seed) {
        this.count = count;
        length = Math.max(MIN_LENGTH, Integer.highestOneBit(2 * dimension - 1));
        signs = new long[ROUNDS * Ranges.count(count, length)][length / Long.SIZE];
        for (int round = 0; round < signs.length; round++) {
            long stream = Hashes.pair(seed, round);
            Arrays.setAll(signs[round], word -> Hashes.pair(stream, word));
        }
    }

    public double[] project(double[] vector) {
        double[] projections = new double[count];
        for (int from = 0, round = 0; from < count; from += length) {
            double[] block = Arrays.copyOf(vector, length);
            for (int turn = 0; turn < ROUNDS; turn++) {
                long[] flips = signs[round++];
                for (int i = 0; i < length; i++) {
                    block[i] *= 1 - 2 * (flips[i >>> 6] >>> i & 1);
                }
                hadamard(block);
            }
            Loops.ACTIVE.addScaled(1.0 / length, block, 0, projections, from, Math.min(length, count - from));
        }
        return projections;
    }

    private static void hadamard(double[] values) {
        for (int half = 1; half < values.length; half *= 2) {
            for (int from = 0; from < values.length; from += 2 * half) {
                for (int i = from; i < from + half; i++) {
                    double sum = values[i] + values[i + half];
                    values[i + half] = values[i] - values[i + half];
                    values[i] = sum;
                }
            }
        }
    }
}

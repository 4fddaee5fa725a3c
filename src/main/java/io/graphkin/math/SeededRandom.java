package io.graphkin.math;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** SplitMix64, spelled out so that a seed means the same numbers on every JDK and in every release. */
public final class SeededRandom {
    private long state;

    /** Opens one of the independent streams of a seed. */
    public SeededRandom(long seed, long stream) {
        state = Hashes.pair(seed, stream);
    }

    /** Uniform on (0, 1]. */
    public double nextDouble() {
        state += Hashes.GOLDEN_GAMMA;
        return ((Hashes.mix(state) >>> 11) + 1) * 0x1p-53;
    }

    /** Standard normal, by the Box-Muller transform. */
    public double nextGaussian() {
        return Math.sqrt(-2 * StrictMath.log(nextDouble())) * StrictMath.cos(2 * Math.PI * nextDouble());
    }

    /** Standard normal entries. */
    public Matrix nextGaussians(int rows, int columns) {
        Matrix draws = Matrix.zeros(rows, columns);
        Arrays.setAll(draws.values(), unused -> nextGaussian());
        return draws;
    }

    /** Uniform on the unit sphere. */
    public double[] nextDirection(int dimension) {
        double[] direction = new double[dimension];
        Arrays.setAll(direction, unused -> nextGaussian());
        return Vectors.normalized(direction);
    }

    /** Uniform on {@code 0..bound-1}. */
    public int nextInt(int bound) {
        return (int) Math.ceil(nextDouble() * bound) - 1;
    }

    /** A random index, drawn with probability proportional to its weight, given the cumulative sums of the weights. */
    public int nextIndex(double[] cumulativeWeights) {
        double threshold = nextDouble() * cumulativeWeights[cumulativeWeights.length - 1];
        int low = 0;
        for (int high = cumulativeWeights.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            low = cumulativeWeights[middle] < threshold ? middle + 1 : low;
            high = cumulativeWeights[middle] < threshold ? high : middle;
        }
        return low;
    }

    /** {@code 0..size-1} in a uniformly random order. */
    public int[] nextPermutation(int size) {
        int[] order = Permutations.identity(size);
        for (int i = size - 1; i > 0; i--) {
            IntArrays.swap(order, i, nextInt(i + 1));
        }
        return order;
    }

    public double nextBeta(double alpha, double beta) {
        double first = nextGamma(alpha);
        return first / (first + nextGamma(beta));
    }

    /** Marsaglia and Tsang, A simple method for generating gamma variables (2000). */
    private double nextGamma(double shape) {
        if (shape < 1) {
            return nextGamma(shape + 1) * StrictMath.pow(nextDouble(), 1 / shape);
        }
        double scale = shape - 1.0 / 3;
        while (true) {
            double normal = nextGaussian();
            double root = 1 + normal / Math.sqrt(9 * scale);
            double cube = root * root * root;
            if (root > 0
                    && StrictMath.log(nextDouble()) < normal * normal / 2 + scale * (1 - cube + StrictMath.log(cube))) {
                return scale * cube;
            }
        }
    }

    /** Uniformly random unit vectors, one per row. */
    public Matrix nextDirections(int count, int dimension) {
        return Matrix.zeros(count, 0).mapRows(unused -> nextDirection(dimension));
    }
}

package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Angles;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.transport.sliced.sampling.SampleGrouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A sequence of unit vectors. Each depends only on its index, the seed and the dimension, so asking for more leaves the
 * first ones as they were. Every random one is uniform on the sphere, which keeps all estimates unbiased.
 */
public sealed interface Directions {
    /** Returns a function from an index to its direction. The function is not thread-safe. */
    IntFunction<double[]> open(int dimension);

    /** Which directions depend on each other. */
    default SampleGrouping grouping(int dimension) {
        return SampleGrouping.INDEPENDENT;
    }

    /** Independent directions, each drawn from its own random stream. */
    record Independent(long seed) implements Directions {
        @Override
        public IntFunction<double[]> open(int dimension) {
            return index -> new SeededRandom(seed, index).nextDirection(dimension);
        }
    }

    /** One random orthonormal frame after another (Rowland et al., 2019). */
    record Orthogonal(long seed) implements Directions {
        /**
         * The time to draw a frame grows as the square of its size, so above this dimension it is not a whole basis.
         */
        private static final int MAX_FRAME_SIZE = 128;

        @Override
        public IntFunction<double[]> open(int dimension) {
            int size = Math.min(dimension, MAX_FRAME_SIZE);
            List<double[]> frame = new ArrayList<>();
            int[] start = {-1};
            return index -> {
                if (start[0] != index - index % size) {
                    start[0] = index - index % size;
                    frame.clear();
                }
                while (frame.size() <= index % size) {
                    frame.add(OrthonormalFrames.randomPerpendicular(
                            new SeededRandom(seed, start[0] + (long) frame.size()), frame, dimension));
                }
                return frame.get(index % size);
            };
        }

        @Override
        public SampleGrouping grouping(int dimension) {
            return new SampleGrouping(Math.min(dimension, MAX_FRAME_SIZE), Integer.MAX_VALUE);
        }
    }

    /**
     * Kronecker sequences, {@code shift + k * step} modulo 1, mapped onto the sphere. Several with independent random
     * shifts are interleaved, and the variation between them gives the standard error.
     */
    record QuasiRandom(long seed) implements Directions {
        private static final int SEQUENCES = 8;
        private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

        /** The real root of {@code x^3 = x + 1}, which is to the plane what the golden ratio is to the line. */
        private static final double PLASTIC = 1.324717957244746;

        @Override
        public IntFunction<double[]> open(int dimension) {
            double[] steps = steps(dimension);
            return index -> {
                var shifts = new SeededRandom(seed, index % SEQUENCES);
                int position = index / SEQUENCES;
                double[] cubePoint = new double[steps.length];
                Arrays.setAll(cubePoint, k -> Angles.wrapTurns(shifts.nextDouble() + position * steps[k]));
                return onSphere(cubePoint, dimension);
            };
        }

        private static double[] steps(int dimension) {
            if (dimension <= 3) {
                return dimension == 3 ? new double[] {1 / PLASTIC, 1 / (PLASTIC * PLASTIC)} : new double[] {1 / GOLDEN};
            }
            return primes(dimension + dimension % 2)
                    .mapToDouble(prime -> Angles.wrapTurns(Math.sqrt(prime)))
                    .toArray();
        }

        /** The sieve of Eratosthenes. By Rosser's theorem, the n-th prime is below {@code n (ln n + ln ln n)} from n = 6. */
        private static IntStream primes(int count) {
            int limit = 12 + (int) (count * (Math.log(count) + Math.log(Math.log(count))));
            var sieve = new BitSet(limit);
            sieve.set(2, limit);
            for (int prime = 2; prime <= limit / prime; prime = sieve.nextSetBit(prime + 1)) {
                for (int multiple = prime * prime; multiple < limit; multiple += prime) {
                    sieve.clear(multiple);
                }
            }
            return sieve.stream().limit(count);
        }

        /**
         * Maps a point of the unit cube onto the sphere. Opposite directions give the same slice, so up to three
         * dimensions it is an area-preserving map onto half the sphere.
         */
        private static double[] onSphere(double[] cubePoint, int dimension) {
            if (dimension <= 2) {
                double angle = Math.PI * cubePoint[0];
                return dimension == 1 ? new double[] {1} : new double[] {StrictMath.cos(angle), StrictMath.sin(angle)};
            }
            double[] vector = new double[cubePoint.length + 1];
            for (int k = 0; k < cubePoint.length; k += 2) {
                double radius = Math.sqrt(
                        dimension == 3 ? 1 - cubePoint[0] * cubePoint[0] : -2 * StrictMath.log1p(-cubePoint[k]));
                vector[k] = radius * StrictMath.cos(2 * Math.PI * cubePoint[k + 1]);
                vector[k + 1] = radius * StrictMath.sin(2 * Math.PI * cubePoint[k + 1]);
            }
            vector[cubePoint.length] = cubePoint[0];
            return Vectors.normalized(Arrays.copyOf(vector, dimension));
        }

        @Override
        public SampleGrouping grouping(int dimension) {
            return new SampleGrouping(1, SEQUENCES);
        }
    }

    /** The caller's directions: one non-zero vector of any length per row. */
    record Given(Matrix rows) implements Directions {
        @Override
        public IntFunction<double[]> open(int dimension) {
            return index -> Vectors.normalized(rows.row(index));
        }
    }
}

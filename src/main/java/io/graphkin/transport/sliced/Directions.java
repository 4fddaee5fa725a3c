package io.graphkin.transport.sliced;

import io.graphkin.math.Angles;
import io.graphkin.math.Frames;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Numbered unit vectors. Each depends on its number, the seed and the dimension alone, so asking for more leaves the
 * first ones as they were. Every random one is uniform on the sphere, which keeps all estimates unbiased.
 */
public sealed interface Directions {
    /** Gives the direction of each number. The function serves one thread. */
    IntFunction<double[]> open(int dimension);

    /** Which directions depend on each other. */
    default Grouping grouping(int dimension) {
        return Grouping.INDEPENDENT;
    }

    /** Each from its own random stream. */
    record Seeded(long seed) implements Directions {
        @Override
        public IntFunction<double[]> open(int dimension) {
            return index -> new SeededRandom(seed, index).nextDirection(dimension);
        }
    }

    /** One random orthonormal frame after another (Rowland et al., 2019). */
    record Orthogonal(long seed) implements Directions {
        /** A frame costs the square of its size, so in more dimensions it is not a whole basis. */
        private static final int LARGEST_FRAME = 128;

        @Override
        public IntFunction<double[]> open(int dimension) {
            int size = Math.min(dimension, LARGEST_FRAME);
            List<double[]> frame = new ArrayList<>();
            int[] start = {-1};
            return index -> {
                if (start[0] != index - index % size) {
                    start[0] = index - index % size;
                    frame.clear();
                }
                while (frame.size() <= index % size) {
                    frame.add(Frames.perpendicular(
                            new SeededRandom(seed, start[0] + (long) frame.size()), frame, dimension));
                }
                return frame.get(index % size);
            };
        }

        @Override
        public Grouping grouping(int dimension) {
            return new Grouping(Math.min(dimension, LARGEST_FRAME), Integer.MAX_VALUE);
        }
    }

    /**
     * Kronecker sequences, {@code shift + k * step} modulo 1, mapped onto the sphere. Several with independent random
     * shifts take turns, and their disagreement is the standard error.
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
                int place = index / SEQUENCES;
                double[] cell = new double[steps.length];
                Arrays.setAll(cell, k -> Angles.wrapped(shifts.nextDouble() + place * steps[k]));
                return onSphere(cell, dimension);
            };
        }

        private static double[] steps(int dimension) {
            if (dimension <= 3) {
                return dimension == 3 ? new double[] {1 / PLASTIC, 1 / (PLASTIC * PLASTIC)} : new double[] {1 / GOLDEN};
            }
            return Stream.iterate(BigInteger.TWO, BigInteger::nextProbablePrime)
                    .limit(dimension + dimension % 2L)
                    .mapToDouble(prime -> Angles.wrapped(Math.sqrt(prime.doubleValue())))
                    .toArray();
        }

        /** Opposite directions slice alike, so up to three dimensions half the sphere is covered, by equal areas. */
        private static double[] onSphere(double[] cell, int dimension) {
            if (dimension <= 2) {
                double angle = Math.PI * cell[0];
                return dimension == 1 ? new double[] {1} : new double[] {StrictMath.cos(angle), StrictMath.sin(angle)};
            }
            double[] vector = new double[cell.length + 1];
            for (int k = 0; k < cell.length; k += 2) {
                double radius = Math.sqrt(dimension == 3 ? 1 - cell[0] * cell[0] : -2 * StrictMath.log1p(-cell[k]));
                vector[k] = radius * StrictMath.cos(2 * Math.PI * cell[k + 1]);
                vector[k + 1] = radius * StrictMath.sin(2 * Math.PI * cell[k + 1]);
            }
            vector[cell.length] = cell[0];
            return Vectors.unit(Arrays.copyOf(vector, dimension));
        }

        @Override
        public Grouping grouping(int dimension) {
            return new Grouping(1, SEQUENCES);
        }
    }

    /** One direction per row, of any length but 0. */
    record Given(Matrix rows) implements Directions {
        @Override
        public IntFunction<double[]> open(int dimension) {
            return index -> Vectors.unit(rows.row(index));
        }
    }
}

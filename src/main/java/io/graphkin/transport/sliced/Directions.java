package io.graphkin.transport.sliced;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;

/** The unit vectors that points are projected on: the caller's own, or drawn uniformly from a seed. */
public sealed interface Directions {
    int count();

    double[] get(int index, int dimension);

    /** Each direction has its own random stream, so asking for more leaves the first ones as they were. */
    record Seeded(int count, long seed) implements Directions {
        @Override
        public double[] get(int index, int dimension) {
            return new SeededRandom(seed, index).nextDirection(dimension);
        }
    }

    /** One direction per row, of any length but 0. */
    record Given(Matrix rows) implements Directions {
        @Override
        public int count() {
            return rows.rows();
        }

        @Override
        public double[] get(int index, int dimension) {
            double[] row = rows.row(index);
            return Vectors.divided(row, Vectors.length(row));
        }
    }
}

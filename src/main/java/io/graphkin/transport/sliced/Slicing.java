package io.graphkin.transport.sliced;

import java.util.function.IntFunction;

/** A numbered family of projections. */
@FunctionalInterface
public interface Slicing {
    /** For points that are positions already. */
    Slicing AXIS = along(unused -> new double[] {1});

    /** Gives the projection of each number. The function serves one thread. */
    IntFunction<Projection> open();

    /** The lines along unit vectors, which {@code directions} may be asked for from any thread. */
    static Slicing along(IntFunction<double[]> directions) {
        return () -> index -> new Line(directions.apply(index));
    }

    static Slicing lines(Directions directions, int dimension) {
        return () -> {
            IntFunction<double[]> vectors = directions.open(dimension);
            return index -> new Line(vectors.apply(index));
        };
    }

    /** Each great circle takes two directions in turn. */
    static Slicing circles(Directions directions, int dimension) {
        return () -> {
            IntFunction<double[]> vectors = directions.open(dimension);
            return index -> GreatCircle.through(vectors.apply(2 * index), vectors.apply(2 * index + 1));
        };
    }
}

package io.graphkin.transport.sliced;

import java.util.function.IntFunction;

/** An indexed family of projections. */
@FunctionalInterface
public interface Slicing {
    /** The identity projection, for one-dimensional points. */
    Slicing AXIS = along(unused -> new double[] {1});

    /** Returns a function from an index to its projection. The function is not thread-safe. */
    IntFunction<Projection> open();

    /** The lines along the unit vectors that {@code directions} gives. That function must be thread-safe. */
    static Slicing along(IntFunction<double[]> directions) {
        return () -> index -> new Line(directions.apply(index));
    }

    static Slicing lines(Directions directions, int dimension) {
        return () -> {
            IntFunction<double[]> vectors = directions.open(dimension);
            return index -> new Line(vectors.apply(index));
        };
    }

    /** Great circles, each spanned by two consecutive directions. */
    static Slicing circles(Directions directions, int dimension) {
        return () -> {
            IntFunction<double[]> vectors = directions.open(dimension);
            return index -> GreatCircle.through(vectors.apply(2 * index), vectors.apply(2 * index + 1));
        };
    }
}

package io.graphkin.transport.sliced.projection;

import java.util.function.IntFunction;

/** An indexed family of projections. */
@FunctionalInterface
public interface ProjectionFamily {
    /** The identity projection, for one-dimensional points. */
    ProjectionFamily AXIS = along(unused -> new double[] {1});

    /** Returns a function from an index to its projection. The function is not thread-safe. */
    IntFunction<Projection> open();

    /** The lines along the unit vectors that {@code directions} gives. That function must be thread-safe. */
    static ProjectionFamily along(IntFunction<double[]> directions) {
        return () -> index -> new LineProjection(directions.apply(index));
    }

    static ProjectionFamily lines(Directions directions, int dimension) {
        return () -> {
            IntFunction<double[]> vectors = directions.open(dimension);
            return index -> new LineProjection(vectors.apply(index));
        };
    }

    /** Great circles, each spanned by two consecutive directions. */
    static ProjectionFamily circles(Directions directions, int dimension) {
        return () -> {
            IntFunction<double[]> vectors = directions.open(dimension);
            return index -> GreatCircleProjection.through(vectors.apply(2 * index), vectors.apply(2 * index + 1));
        };
    }
}

package io.graphkin.method.points;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Fault;
import io.graphkin.transport.sliced.projection.Directions;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The directions that a sliced method projects on. */
public record ProjectionParams(
        @Param(
                doc = "The number of random directions to project on. By default it is 100, or the number of "
                        + "rows of `directions`.",
                min = 1,
                max = 1_000_000)
        @Nullable
        Integer projections,

        @Param(
                doc = "Your own directions to project on, one per row, in place of random ones. Each is scaled "
                        + "to length 1.")
        @Nullable
        Matrix directions,

        @Param(
                doc = "How the random directions are drawn. `orthogonal` draws whole orthonormal bases. "
                        + "`quasi-random` covers the sphere evenly, which helps most in two or three dimensions. "
                        + "Both give a lower error than `independent`.",
                orElse = "independent")
        DirectionSampling sampling,

        @Param(doc = "The seed of the random directions.", orElse = "0")
        long seed) {
    public static final int DEFAULT_COUNT = 100;

    /** How random directions depend on each other. */
    public enum DirectionSampling {
        INDEPENDENT,
        ORTHOGONAL,
        QUASI_RANDOM
    }

    public ProjectionParams {
        if (directions != null) {
            requireNoZeros("directions", directions);
        }
        if (directions != null && projections != null && projections != directions.rows()) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "projections is " + projections + " but directions has " + directions.rows()
                            + " rows; leave projections out.",
                    "/projections");
        }
    }

    /** Throws if a row of the parameter {@code name} is the zero vector. */
    public static void requireNoZeros(String name, Matrix rows) {
        for (int row = 0; row < rows.rows(); row++) {
            if (Vectors.norm(rows.row(row)) == 0) {
                throw new Fault(
                        Fault.Code.INVALID_PARAMETER,
                        "A direction must not be the zero vector.",
                        "/" + name + "/" + row);
            }
        }
    }

    public Directions toDirections() {
        if (directions != null) {
            return new Directions.Given(directions);
        }
        return switch (sampling) {
            case INDEPENDENT -> new Directions.Independent(seed);
            case ORTHOGONAL -> new Directions.Orthogonal(seed);
            case QUASI_RANDOM -> new Directions.QuasiRandom(seed);
        };
    }

    /** The number of directions that the caller asked for, by {@code projections} or by {@code directions}. */
    public @Nullable Integer givenCount() {
        return directions != null ? Integer.valueOf(directions.rows()) : projections;
    }

    public int count() {
        return Objects.requireNonNullElse(givenCount(), DEFAULT_COUNT);
    }

    /** Throws unless the directions fit points of this dimension. */
    public void requireDimension(double dimension) {
        requireWidth("directions", directions, dimension);
    }

    /** Throws unless the parameter {@code name}, if it is set, has one column per axis. */
    public static void requireWidth(String name, @Nullable Matrix matrix, double dimension) {
        if (matrix != null && matrix.columns() != dimension) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have dimension " + (long) dimension + ", but the rows of params." + name + " have "
                            + matrix.columns() + " numbers.");
        }
    }

    /** A forecast of projecting and sorting that many points along every direction. */
    public double slicingNanos(double size, double dimension) {
        return count() * (size * (12 + 0.3 * dimension) + 60 * dimension);
    }

    public List<String> warnings() {
        boolean rescaled = directions != null
                && IntStream.range(0, directions.rows())
                        .anyMatch(row -> Math.abs(Vectors.norm(directions.row(row)) - 1) > 1e-6);
        return rescaled ? List.of("Some directions were not of length 1 and have been scaled to it.") : List.of();
    }
}

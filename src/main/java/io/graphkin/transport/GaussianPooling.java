package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One vector from the mean m and the covariance S of a cloud. R is the square root of S.
 *
 * <p>Cost: O(n d) time for {@link #PLAIN}, else O(n d^2), plus O(d^3) for a logarithm, an exact root or each
 * Newton-Schulz step. Memory is O(n d + d^2) for n points in d dimensions.
 *
 * <p>Reference: Chen et al., Distribution Knowledge Embedding for Graph Pooling (2022).
 */
public enum GaussianPooling {
    /** S m. */
    PLAIN,
    /** R m. */
    ROBUST,
    /** S + m m', and m. */
    ING,
    /** The matrix E with the blocks S + m m', m, m' and 1. */
    EMBD,
    /** S and m. */
    VCAT,
    /** R and m. */
    RVCAT,
    /** The root of E. */
    REMBD,
    /** The logarithm of E, with a ridge on S, scaled to determinant 1. */
    PRM,
    /** E, with a ridge on S. */
    REM;

    public boolean takesRoot() {
        return this == ROBUST || this == RVCAT || this == REMBD;
    }

    public boolean takesRidge() {
        return this == PRM || this == REM;
    }

    public double length(double dimension) {
        return switch (this) {
            case PLAIN, ROBUST -> dimension;
            case ING, VCAT, RVCAT -> dimension * (dimension + 1);
            default -> (dimension + 1) * (dimension + 1);
        };
    }

    /** Pools a cloud. Square roots take {@code steps} of the Newton-Schulz iteration; with 0 they are exact. */
    public double[] apply(Cloud cloud, int steps, double ridge, Execution execution) {
        double[] mean = cloud.mean();
        if (this == PLAIN) {
            Matrix deviations = cloud.centered().byAxis();
            double[] projections = Matrix.of(mean).sparseTimes(deviations).values();
            Arrays.setAll(projections, point -> projections[point] * cloud.masses()[point]);
            return Matrix.of(projections).sparseTimes(deviations.transposed()).values();
        }
        Matrix covariance = cloud.covariance(execution);
        Vectors.addScaled(takesRidge() ? ridge : 0, Matrix.identity(mean.length).values(), covariance.values());
        Matrix embedded = embedded(covariance, mean);
        return switch (this) {
            case ROBUST ->
                Matrix.of(mean).sparseTimes(root(covariance, steps, execution)).values();
            case VCAT -> covariance.stackedAbove(Matrix.of(mean)).values();
            case RVCAT ->
                root(covariance, steps, execution).stackedAbove(Matrix.of(mean)).values();
            case ING ->
                embedded.mapRows(row -> Arrays.copyOf(embedded.row(row), mean.length))
                        .values();
            case REMBD -> root(embedded, steps, execution).values();
            case PRM -> logarithm(embedded, execution);
            default -> embedded.values();
        };
    }

    private static Matrix embedded(Matrix covariance, double[] mean) {
        double[] extended = Arrays.copyOf(mean, mean.length + 1);
        extended[mean.length] = 1;
        Matrix embedded = Matrix.outer(extended, extended);
        for (int flat = 0; flat < covariance.values().length; flat++) {
            embedded.add(flat / mean.length, flat % mean.length, covariance.values()[flat]);
        }
        return embedded;
    }

    private static double[] logarithm(Matrix matrix, Execution execution) {
        SymmetricEigen eigen = SymmetricEigen.of(matrix.symmetrized(), true, execution);
        double floor = 1e-16 * Vectors.maxAbs(eigen.values());
        DoubleUnaryOperator log = value -> StrictMath.log(Math.max(value, floor));
        double mean = Arrays.stream(eigen.values()).map(log).average().orElseThrow();
        return eigen.matrixFunction(value -> log.applyAsDouble(value) - mean, execution)
                .values();
    }

    /** The iteration converges only for eigenvalues below 3, hence the division by the trace. */
    private static Matrix root(Matrix matrix, int steps, Execution execution) {
        double trace =
                Vectors.dot(matrix.values(), Matrix.identity(matrix.rows()).values());
        if (steps == 0 || trace == 0) {
            return SymmetricEigen.of(matrix.symmetrized(), true, execution)
                    .matrixFunction(value -> Math.sqrt(Math.max(0, value)), execution);
        }
        Matrix root = new Matrix(matrix.rows(), matrix.rows(), Vectors.divided(matrix.values(), trace));
        Matrix inverse = Matrix.identity(matrix.rows());
        for (int step = 0; step < steps; step++) {
            Matrix factor = inverse.times(root, execution);
            Vectors.scale(factor.values(), -0.5);
            Vectors.addScaled(1.5, Matrix.identity(matrix.rows()).values(), factor.values());
            root = root.times(factor, execution);
            inverse = factor.times(inverse, execution);
        }
        Vectors.scale(root.values(), Math.sqrt(trace));
        return root;
    }
}

package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Generalised sliced inverse regression (GSIR): finds the few functions of x, in a kernel's feature space, that keep
 * most of the information that x has about y. Coordinate j of a new x is {@code coefficients_j . (k(x) - means)}, where
 * k(x) lists its kernel values with the training items.
 *
 * <p>Cost: O(n^3) time and O(n^2) memory for n training items.
 *
 * <p>Reference: Zhang, Li and Xue, Nonlinear Sufficient Dimension Reduction for Distribution-on-Distribution Regression
 * (2022), section 4.2.
 *
 * @param coefficients one row per coordinate
 * @param eigenvalues how much each direction explains, in descending order
 * @param clipped the fraction of the kernels' spectra that was negative, and was set to 0
 */
public record GeneralizedSlicedInverseRegression(
        Matrix coefficients, double[] means, double[] eigenvalues, double ridgeX, double ridgeY, double clipped) {
    private static final double[] RIDGES = {1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6};

    /**
     * The caller's settings. Those that are null are chosen by the paper's rules.
     *
     * @param whitened whether to use the paper's type 2, which also divides by the responses' own variance
     * @param ridgeX the ridge as a fraction of the largest eigenvalue; null to choose it by generalised
     *     cross-validation
     */
    public record GsirOptions(
            boolean whitened,
            @Nullable Double ridgeX,
            @Nullable Double ridgeY,
            @Nullable Integer dimensions) {}

    public static GeneralizedSlicedInverseRegression fit(
            Matrix kernelX, Matrix kernelY, GsirOptions gsirOptions, Execution execution) {
        double ridgeX =
                Objects.requireNonNullElseGet(gsirOptions.ridgeX, () -> ridgeByGcv(kernelX, kernelY, execution));
        double ridgeY = !gsirOptions.whitened
                ? 0
                : Objects.requireNonNullElseGet(gsirOptions.ridgeY, () -> ridgeByGcv(kernelY, kernelX, execution));
        SymmetricEigen x = decompose(kernelX.doubleCentered(), execution);
        SymmetricEigen y = decompose(kernelY.doubleCentered(), execution);
        double etaX = ridgeX * x.values()[0];
        double etaY = ridgeY * y.values()[0];
        Matrix smoother = x.matrixFunction(value -> shrinkage(value, etaX), execution);
        Matrix explained = y.matrixFunction(
                value -> gsirOptions.whitened ? shrinkage(value, etaY) : Math.max(0, value), execution);
        SymmetricEigen directions = decompose(
                smoother.times(explained, execution).times(smoother, execution).symmetrized(), execution);

        int count = Math.min(
                kernelX.rows() - 1,
                Objects.requireNonNullElseGet(gsirOptions.dimensions, () -> chooseDimensions(directions.values())));
        Matrix leading = directions.vectors().selectRows(Permutations.identity(count));
        Matrix scores = leading.sparseTimes(smoother, execution);
        Matrix raw =
                leading.sparseTimes(x.matrixFunction(value -> 1 / (Math.max(0, value) + etaX), execution), execution);
        Matrix coefficients = raw.mapRows(row -> {
            double mean = Vectors.sum(raw.row(row)) / raw.columns();
            double sign = Vectors.signOfLargest(scores.row(row));
            return Arrays.stream(raw.row(row))
                    .map(value -> sign * (value - mean))
                    .toArray();
        });
        double[] means = IntStream.range(0, kernelX.rows())
                .mapToDouble(row -> Vectors.sum(kernelX.row(row)) / kernelX.rows())
                .toArray();
        double[] eigenvalues = Arrays.stream(directions.values())
                .map(value -> Math.max(0, value))
                .toArray();
        return new GeneralizedSlicedInverseRegression(
                coefficients, means, eigenvalues, ridgeX, ridgeY, Math.max(negativeShare(x), negativeShare(y)));
    }

    private static SymmetricEigen decompose(Matrix matrix, Execution execution) {
        execution.checkpoint();
        return SymmetricEigen.of(matrix, true, execution).descending();
    }

    private static double shrinkage(double value, double eta) {
        return value > 0 ? value / (value + eta) : 0;
    }

    private static double negativeShare(SymmetricEigen eigen) {
        return Arrays.stream(eigen.values()).map(value -> Math.max(0, -value)).sum()
                / Arrays.stream(eigen.values()).map(Math::abs).sum();
    }

    /**
     * Generalised cross-validation: the ridge that minimises {@code |(I - H) other|^2 / tr(I - H)^2}, where H is the
     * smoother matrix of {@code own}. A tie goes to the larger ridge.
     */
    private static double ridgeByGcv(Matrix own, Matrix other, Execution execution) {
        SymmetricEigen eigen = decompose(own, execution);
        Matrix inEigenbasis = eigen.vectors().times(other, execution);
        double[] negatedErrors = Arrays.stream(RIDGES)
                .map(ridge -> {
                    double error = 0;
                    double degreesOfFreedom = 0;
                    for (int k = 0; k < own.rows(); k++) {
                        double residual = 1 - shrinkage(eigen.values()[k], ridge * eigen.values()[0]);
                        error += residual * residual * Vectors.dot(inEigenbasis.row(k), inEigenbasis.row(k));
                        degreesOfFreedom += residual;
                    }
                    return -error / (degreesOfFreedom * degreesOfFreedom);
                })
                .toArray();
        return RIDGES[Vectors.argmax(negatedErrors)];
    }

    /**
     * The paper's rule for the number of coordinates. Below 75 items it would keep none, so at least one is always
     * kept.
     */
    private static int chooseDimensions(double[] eigenvalues) {
        double threshold = eigenvalues[0] * 2 * Math.log(eigenvalues.length) / Math.sqrt(eigenvalues.length);
        return (int) Math.max(
                1, Arrays.stream(eigenvalues).filter(value -> value > threshold).count());
    }
}

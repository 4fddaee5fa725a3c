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
 * Generalised sliced inverse regression: the few functions of x, in a kernel's space, that keep most of what it says
 * about y. Coordinate j of a new x is {@code coefficients_j . (k(x) - means)}, with k its kernel against the training x.
 *
 * <p>Reference: Zhang, Li and Xue, Nonlinear Sufficient Dimension Reduction for Distribution-on-Distribution
 * Regression (2022), section 4.2.
 *
 * @param coefficients one row per coordinate
 * @param eigenvalues how much each direction explains, in descending order
 * @param clipped the share of the kernels' spectra that was negative, and was taken as 0
 */
public record InverseRegression(
        Matrix coefficients, double[] means, double[] eigenvalues, double ridgeX, double ridgeY, double clipped) {
    private static final double[] RIDGES = {1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6};

    /**
     * What is not left to the paper's rules.
     *
     * @param whitened type 2, which also divides by the responses' own variance
     * @param ridgeX as a share of the greatest eigenvalue; null to choose by generalised cross-validation
     */
    public record Choices(
            boolean whitened,
            @Nullable Double ridgeX,
            @Nullable Double ridgeY,
            @Nullable Integer dimensions) {}

    public static InverseRegression fit(Matrix ofX, Matrix ofY, Choices choices, Execution execution) {
        double ridgeX = Objects.requireNonNullElseGet(choices.ridgeX, () -> crossValidated(ofX, ofY, execution));
        double ridgeY = !choices.whitened
                ? 0
                : Objects.requireNonNullElseGet(choices.ridgeY, () -> crossValidated(ofY, ofX, execution));
        SymmetricEigen x = decompose(ofX.doubleCentered(), execution);
        SymmetricEigen y = decompose(ofY.doubleCentered(), execution);
        double etaX = ridgeX * x.values()[0];
        double etaY = ridgeY * y.values()[0];
        Matrix smoother = x.applying(value -> shrunk(value, etaX));
        Matrix explained = y.applying(value -> choices.whitened ? shrunk(value, etaY) : Math.max(0, value));
        SymmetricEigen directions = decompose(
                smoother.times(explained, execution).times(smoother, execution).symmetrized(), execution);

        int count = Math.min(
                ofX.rows() - 1,
                Objects.requireNonNullElseGet(choices.dimensions, () -> dimensions(directions.values())));
        Matrix leading = directions.vectors().selectRows(Permutations.identity(count));
        Matrix scores = leading.sparseTimes(smoother);
        Matrix raw = leading.sparseTimes(x.applying(value -> 1 / (Math.max(0, value) + etaX)));
        Matrix coefficients = raw.mapRows(row -> {
            double mean = Vectors.sum(raw.row(row)) / raw.columns();
            double sign = Vectors.signOfLargest(scores.row(row));
            return Arrays.stream(raw.row(row))
                    .map(value -> sign * (value - mean))
                    .toArray();
        });
        double[] means = IntStream.range(0, ofX.rows())
                .mapToDouble(row -> Vectors.sum(ofX.row(row)) / ofX.rows())
                .toArray();
        double[] eigenvalues = Arrays.stream(directions.values())
                .map(value -> Math.max(0, value))
                .toArray();
        return new InverseRegression(
                coefficients, means, eigenvalues, ridgeX, ridgeY, Math.max(negativeShare(x), negativeShare(y)));
    }

    private static SymmetricEigen decompose(Matrix matrix, Execution execution) {
        execution.checkpoint();
        return SymmetricEigen.of(matrix, true).descending();
    }

    private static double shrunk(double value, double eta) {
        return value > 0 ? value / (value + eta) : 0;
    }

    private static double negativeShare(SymmetricEigen eigen) {
        return Arrays.stream(eigen.values()).map(value -> Math.max(0, -value)).sum()
                / Arrays.stream(eigen.values()).map(Math::abs).sum();
    }

    /** Minimises {@code |(I - H) other|^2 / tr(I - H)^2} for the smoother H of {@code own}; a tie goes to the larger. */
    private static double crossValidated(Matrix own, Matrix other, Execution execution) {
        SymmetricEigen eigen = decompose(own, execution);
        Matrix turned = eigen.vectors().times(other, execution);
        double[] fits = Arrays.stream(RIDGES)
                .map(ridge -> {
                    double error = 0;
                    double freedom = 0;
                    for (int k = 0; k < own.rows(); k++) {
                        double left = 1 - shrunk(eigen.values()[k], ridge * eigen.values()[0]);
                        error += left * left * Vectors.dot(turned.row(k), turned.row(k));
                        freedom += left;
                    }
                    return -error / (freedom * freedom);
                })
                .toArray();
        return RIDGES[Vectors.indexOfLargest(fits)];
    }

    /** The paper's rule. Below 75 items it would keep nothing, so one is always kept. */
    private static int dimensions(double[] eigenvalues) {
        double least = eigenvalues[0] * 2 * Math.log(eigenvalues.length) / Math.sqrt(eigenvalues.length);
        return (int) Math.max(
                1, Arrays.stream(eigenvalues).filter(value -> value > least).count());
    }
}

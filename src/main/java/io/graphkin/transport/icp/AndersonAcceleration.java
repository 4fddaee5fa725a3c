package io.graphkin.transport.icp;

import io.graphkin.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * Speeds up a fixed-point iteration {@code x -> g(x)} by extrapolating from its last few steps. For one thread.
 *
 * <p>Reference: Walker and Ni, Anderson Acceleration for Fixed-Point Iterations (2011).
 */
final class AndersonAcceleration {
    private static final int HISTORY = 5;
    private static final double RIDGE = 1e-8;

    private record Step(double[] image, double[] residual) {}

    private final List<Step> steps = new ArrayList<>();

    void reset() {
        steps.clear();
    }

    /** Whether the last result was more than the image that it was given. */
    boolean hasExtrapolated() {
        return steps.size() > 1;
    }

    /** The mixture of the last images whose mixed residuals {@code g(x) - x} are least. */
    double[] next(double[] point, double[] image) {
        var latest = new Step(image, difference(image, point));
        List<double[]> changes = steps.stream()
                .map(step -> difference(latest.residual, step.residual))
                .toList();
        var gram = new DMatrixRMaj(changes.size(), changes.size());
        var products = new DMatrixRMaj(changes.size(), 1);
        for (int row = 0; row < changes.size(); row++) {
            products.set(row, Vectors.dot(changes.get(row), latest.residual));
            for (int column = 0; column < changes.size(); column++) {
                gram.set(
                        row,
                        column,
                        Vectors.dot(changes.get(row), changes.get(column)) * (row == column ? 1 + RIDGE : 1));
            }
        }
        double[] mixture = image.clone();
        var weights = new DMatrixRMaj(changes.size(), 1);
        if (!changes.isEmpty()
                && CommonOps_DDRM.solve(gram, products, weights)
                && !MatrixFeatures_DDRM.hasUncountable(weights)) {
            for (int k = 0; k < changes.size(); k++) {
                Vectors.addScaled(-weights.get(k), difference(image, steps.get(k).image), mixture);
            }
        }
        steps.add(latest);
        if (steps.size() > HISTORY) {
            steps.remove(0);
        }
        return mixture;
    }

    private static double[] difference(double[] first, double[] second) {
        double[] difference = first.clone();
        Vectors.addScaled(-1, second, difference);
        return difference;
    }
}

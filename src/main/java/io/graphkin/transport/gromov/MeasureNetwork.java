package io.graphkin.transport.gromov;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;

/**
 * A measure network: a square matrix C of relations (such as distances) between elements that have masses a. It also
 * holds the sums that every comparison needs.
 *
 * @param transposed the same object as {@code relations} if that is symmetric
 * @param rowMeans C a
 * @param columnMeans C' a
 * @param meanSquare the sum of {@code C_ik^2 a_i a_k}
 */
public record MeasureNetwork(
        Matrix relations,
        Matrix transposed,
        double[] masses,
        double[] rowMeans,
        double[] columnMeans,
        double meanSquare) {
    public static MeasureNetwork of(Matrix relations, double[] masses) {
        Matrix transposed = relations.isSymmetric() ? relations : relations.transposed();
        double meanSquare = 0;
        for (int i = 0; i < masses.length; i++) {
            double rowSum = 0;
            for (int k = 0; k < masses.length; k++) {
                rowSum += relations.get(i, k) * relations.get(i, k) * masses[k];
            }
            meanSquare += masses[i] * rowSum;
        }
        double largest = Vectors.maxAbs(relations.values());
        if (largest > 0 && largest < 1e-100) {
            throw new Fault(
                    Fault.Code.NUMERIC_RANGE,
                    "Distances of size " + largest + " underflow when squared; rescale them.");
        }
        return new MeasureNetwork(
                relations, transposed, masses, means(relations, masses), means(transposed, masses), meanSquare);
    }

    private static double[] means(Matrix matrix, double[] masses) {
        double[] means = new double[masses.length];
        Arrays.setAll(means, i -> Loops.ACTIVE.dot(matrix.values(), i * masses.length, masses, 0, masses.length));
        return means;
    }

    /** {@code (C^2 + C'^2) weights / 2}, with the relations squared entry by entry. */
    double[] squaredRelationsTimes(double[] weights) {
        double[] product = new double[weights.length];
        double[] forwards = relations.values();
        double[] backwards = transposed.values();
        for (int k = 0; k < weights.length; k++) {
            double half = weights[k] / 2;
            for (int i = 0, at = k * product.length; half != 0 && i < product.length; i++) {
                product[i] += half * (forwards[at + i] * forwards[at + i] + backwards[at + i] * backwards[at + i]);
            }
        }
        return product;
    }

    public int size() {
        return masses.length;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isSymmetric() {
        return transposed == relations;
    }

    public long bytes() {
        return relations.bytes() * (isSymmetric() ? 1 : 2) + 24L * size();
    }
}

package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;

/**
 * The squared Euclidean distances nearest to a given matrix, by Dykstra's alternating projections: onto the matrices
 * whose centred form is negative semidefinite, and onto those with a zero diagonal and no negative entry.
 *
 * <p>An iteration is one eigendecomposition. The residual is the gap between the two projections, relative to the input.
 *
 * <p>Reference: Haviv et al., Wasserstein Wormhole (2024), algorithm 2.
 */
public record NearestEuclidean(Matrix squared, Convergence convergence) {
    private static final double TOLERANCE = 1e-9;

    public static NearestEuclidean to(Matrix given, int mostIterations, Execution execution) {
        int n = given.rows();
        double scale = Math.max(Vectors.length(given.values()), Double.MIN_NORMAL);
        Matrix hollow = given.copy();
        Matrix coneCorrection = Matrix.zeros(n, n);
        double[] hollowCorrection = new double[n * n];
        for (int iteration = 1; ; iteration++) {
            execution.checkpoint();
            Vectors.addScaled(1, coneCorrection.values(), hollow.values());
            coneCorrection = SymmetricEigen.of(hollow.doubleCentered(), true).applying(value -> Math.max(0, value));
            double[] gap = new double[n * n];
            for (int flat = 0; flat < gap.length; flat++) {
                double inCone = hollow.values()[flat] - coneCorrection.values()[flat];
                hollow.values()[flat] = flat % (n + 1) == 0 ? 0 : Math.max(0, inCone + hollowCorrection[flat]);
                gap[flat] = inCone - hollow.values()[flat];
                hollowCorrection[flat] += gap[flat];
            }
            double residual = Vectors.length(gap) / scale;
            if (residual <= TOLERANCE || iteration == mostIterations) {
                return new NearestEuclidean(
                        hollow.symmetrized(), new Convergence(residual <= TOLERANCE, iteration, residual));
            }
        }
    }
}

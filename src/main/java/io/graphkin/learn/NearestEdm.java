package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;

/**
 * The Euclidean distance matrix (EDM), of squared distances, that is nearest to a given matrix. Dykstra's algorithm
 * projects in turn onto the matrices whose double-centred form is negative semidefinite, and onto the hollow ones,
 * which have a zero diagonal and no negative entry. The residual is the distance between the two projections, relative
 * to the norm of the input.
 *
 * <p>Cost: each iteration is one eigendecomposition, in O(n^3) time and O(n^2) memory.
 *
 * <p>Reference: Haviv et al., Wasserstein Wormhole (2024), algorithm 2.
 */
public record NearestEdm(Matrix squared, Convergence convergence) {
    private static final double TOLERANCE = 1e-9;

    public static NearestEdm to(Matrix given, int maxIterations, Execution execution) {
        int n = given.rows();
        double scale = Math.max(Vectors.norm(given.values()), Double.MIN_NORMAL);
        Matrix hollow = given.copy();
        Matrix coneCorrection = Matrix.zeros(n, n);
        double[] hollowCorrection = new double[n * n];
        for (int iteration = 1; ; iteration++) {
            execution.checkpoint();
            Vectors.addScaled(1, coneCorrection.values(), hollow.values());
            coneCorrection = SymmetricEigen.of(hollow.doubleCentered(), true, execution)
                    .matrixFunction(value -> Math.max(0, value), execution);
            double[] difference = new double[n * n];
            for (int flat = 0; flat < difference.length; flat++) {
                double inCone = hollow.values()[flat] - coneCorrection.values()[flat];
                hollow.values()[flat] = flat % (n + 1) == 0 ? 0 : Math.max(0, inCone + hollowCorrection[flat]);
                difference[flat] = inCone - hollow.values()[flat];
                hollowCorrection[flat] += difference[flat];
            }
            double residual = Vectors.norm(difference) / scale;
            if (residual <= TOLERANCE || iteration == maxIterations) {
                return new NearestEdm(
                        hollow.symmetrized(), new Convergence(residual <= TOLERANCE, iteration, residual));
            }
        }
    }
}

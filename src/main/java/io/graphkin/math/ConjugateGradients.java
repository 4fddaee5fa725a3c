package io.graphkin.math;

import java.util.function.UnaryOperator;

/**
 * The preconditioned conjugate gradient method, for a symmetric positive semidefinite system that is given only as a
 * matrix-vector product.
 *
 * <p>Cost: one product and O(n) further time per step, and O(n) memory.
 *
 * <p>Reference: Hestenes and Stiefel, Methods of Conjugate Gradients for Solving Linear Systems (1952).
 */
public final class ConjugateGradients {
    private ConjugateGradients() {}

    /**
     * Stops when the residual has shrunk by the factor {@code accuracy}, or after {@code maxSteps} products.
     *
     * @param diagonal the Jacobi preconditioner: positive, and close to the diagonal of the system
     */
    public static double[] solve(
            UnaryOperator<double[]> system, double[] rightSide, double[] diagonal, double accuracy, long maxSteps) {
        int size = rightSide.length;
        double[] solution = new double[size];
        double[] residual = rightSide.clone();
        double[] direction = new double[size];
        double firstNorm = 0;
        double lastNorm = 1;
        for (int step = 0; step < maxSteps; step++) {
            double norm = 0;
            for (int j = 0; j < size; j++) {
                norm += residual[j] / diagonal[j] * residual[j];
            }
            firstNorm = step == 0 ? norm : firstNorm;
            if (norm <= accuracy * accuracy * firstNorm) {
                break;
            }
            for (int j = 0; j < size; j++) {
                direction[j] = residual[j] / diagonal[j] + norm / lastNorm * direction[j];
            }
            double[] product = system.apply(direction);
            double curvature = Vectors.dot(direction, product);
            if (curvature <= 0) {
                break;
            }
            Vectors.addScaled(norm / curvature, direction, solution);
            Vectors.addScaled(-norm / curvature, product, residual);
            lastNorm = norm;
        }
        return solution;
    }
}

package io.graphkin.math;

import java.util.function.UnaryOperator;

/** Solves a symmetric positive semidefinite system that is known only by its products. */
public final class ConjugateGradients {
    private ConjugateGradients() {}

    /**
     * Stops when the remainder has shrunk by the factor {@code accuracy}, or after {@code mostSteps} products.
     *
     * @param diagonal positive, and about that of the system; it is the preconditioner
     */
    public static double[] solve(
            UnaryOperator<double[]> system, double[] rightSide, double[] diagonal, double accuracy, long mostSteps) {
        int size = rightSide.length;
        double[] solution = new double[size];
        double[] remainder = rightSide.clone();
        double[] direction = new double[size];
        double firstNorm = 0;
        double lastNorm = 1;
        for (int step = 0; step < mostSteps; step++) {
            double norm = 0;
            for (int j = 0; j < size; j++) {
                norm += remainder[j] / diagonal[j] * remainder[j];
            }
            firstNorm = step == 0 ? norm : firstNorm;
            if (norm <= accuracy * accuracy * firstNorm) {
                break;
            }
            for (int j = 0; j < size; j++) {
                direction[j] = remainder[j] / diagonal[j] + norm / lastNorm * direction[j];
            }
            double[] image = system.apply(direction);
            double curvature = Vectors.dot(direction, image);
            if (curvature <= 0) {
                break;
            }
            Vectors.addScaled(norm / curvature, direction, solution);
            Vectors.addScaled(-norm / curvature, image, remainder);
            lastNorm = norm;
        }
        return solution;
    }
}

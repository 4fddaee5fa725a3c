package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.entropic.Sinkhorn;

/**
 * Gromov-Wasserstein with {@code epsilon KL(T | a b')} added. From the independent coupling, each step solves entropic
 * transport with the gradient as its costs, as POT's projected gradient does. Where the objective is so convex along a
 * step that the plans would oscillate, the step is shortened. The cost reported leaves the entropy out.
 *
 * <p>An iteration is a step, and the residual is the L1 change of the plan in the last one, before any shortening.
 *
 * <p>Cost: per step, O(n^2 m + n m^2) time for the gradient and one Sinkhorn solve. Memory is O(n m) beside the
 * networks.
 *
 * <p>Reference: Peyré, Cuturi and Solomon, Gromov-Wasserstein Averaging of Kernel and Distance Matrices (2016).
 */
public record EntropicGromovSolver(double epsilon, double tolerance, int maxIterations) {
    /** The marginal error allowed in a step, as a fraction of the change that the step before made. */
    private static final double INNER_TOLERANCE_FACTOR = 1e-3;

    private static final int MAX_PASSES = 2000;

    /** The objective at the independent coupling. */
    public static double startingCost(GromovProblem problem) {
        Matrix plan = Matrix.outer(problem.first().masses(), problem.second().masses());
        Matrix image = problem.newMatrix();
        problem.applyToIndependent(1, image);
        return cost(problem, plan, image);
    }

    private static double cost(GromovProblem problem, Matrix plan, Matrix image) {
        double distortion = problem.constant() - Vectors.dot(plan.values(), image.values());
        return Math.max(0, (1 - problem.alpha()) * problem.linearTerm(plan) + problem.alpha() * distortion);
    }

    public GromovSolver.Result solve(GromovProblem problem, Execution execution) {
        Matrix plan = Matrix.outer(problem.first().masses(), problem.second().masses());
        Matrix image = problem.newMatrix();
        Matrix nextImage = problem.newMatrix();
        Matrix scratch = problem.newMatrix();
        problem.applyToIndependent(1, image);
        Sinkhorn.DenseSolution solved = null;
        double change = 1;
        for (int iteration = 1; ; iteration++) {
            problem.linearise(image, scratch);
            double accuracy = Math.max(
                    1e-13, INNER_TOLERANCE_FACTOR * Math.max(tolerance, iteration == maxIterations ? 0 : change));
            solved = new Sinkhorn(accuracy, MAX_PASSES)
                    .solveWithWarmStart(problem.linearProblem(scratch), solved, epsilon, execution);
            Matrix next = solved.plan();
            problem.applyQuadratic(next, nextImage, scratch, execution);
            Step step = Step.of(plan.values(), next.values(), image.values(), nextImage.values());
            change = step.change;
            boolean converged = change <= tolerance && solved.convergence().residual() <= tolerance;
            if (converged || iteration == maxIterations) {
                return new GromovSolver.Result(
                        cost(problem, next, nextImage), Plan.of(next), new Convergence(converged, iteration, change));
            }
            double curvature = problem.alpha() * step.curvature;
            double entropyCurvature = epsilon * step.hellinger;
            double t = curvature > entropyCurvature ? 2 * entropyCurvature / (2 * entropyCurvature + curvature) : 1;
            Vectors.interpolate(plan.values(), next.values(), t);
            Vectors.interpolate(image.values(), nextImage.values(), t);
        }
    }

    /**
     * The move from one plan to the next.
     *
     * @param curvature the curvature of the distortion along the move
     * @param hellinger the squared Hellinger distance, which for short moves is half the curvature of the entropy
     */
    private record Step(double change, double curvature, double hellinger) {
        static Step of(double[] plan, double[] next, double[] image, double[] nextImage) {
            double change = 0;
            double curvature = 0;
            for (int i = 0; i < plan.length; i++) {
                change += Math.abs(next[i] - plan[i]);
                curvature -= (next[i] - plan[i]) * (nextImage[i] - image[i]);
            }
            double hellinger = 0;
            for (int i = 0; curvature > 0 && i < plan.length; i++) {
                double difference = Math.sqrt(next[i]) - Math.sqrt(plan[i]);
                hellinger += difference * difference;
            }
            return new Step(change, curvature, hellinger);
        }
    }
}

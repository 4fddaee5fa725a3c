package io.graphkin.transport.linear;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.entropic.Sinkhorn;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.GromovSolver;
import io.graphkin.transport.gromov.MeasureNetwork;
import java.util.Arrays;

/**
 * Fused Gromov-Wasserstein by proximal steps: the plan is multiplied by {@code exp(-gradient / eta)} and scaled back to
 * its marginals. After t steps it is therefore the entropic plan for the mean of the gradients so far, with epsilon {@code eta /
 * t}. The structure term has the factor 2 that the paper's equation 6 lacks.
 *
 * <p>From the independent coupling, no step ever tells symmetric nodes apart, and a regular graph stays a blur. So the first
 * gradient is taken at a plan that leans towards a local optimum of the Frank-Wolfe method.
 *
 * <p>Cost: O(n^2 + (e + n k) k) time per step, for n nodes, e edges and a reference of k, and O(n k) memory beside the
 * inputs.
 *
 * <p>Reference: Nguyen and Tsuda, On a Linear Fused Gromov-Wasserstein Distance for Graph Structured Data.
 */
public record ProximalSolver(double alpha, double eta, int steps) {
    /** The share of the local optimum in the first plan. */
    private static final double LEANING = 0.1;
    /** Without features to guide it, one start often misses the match of a small symmetric graph. */
    private static final int UNGUIDED_RESTARTS = 8;

    /** A plan before the last only sets a gradient, so its marginals may be rough. */
    private static final Sinkhorn ROUGH = new Sinkhorn(1e-2, 200);

    private static final Sinkhorn PRECISE = new Sinkhorn(1e-9, 200);

    private static final double MAX_MARGINAL_ERROR = 1e-4;

    /** A coupling, with one row per point of {@code item}. */
    Matrix plan(AttributedGraph item, AttributedGraph reference, Execution execution) {
        int k = reference.size();
        Matrix itemStructure = requireNonNull(item.structure());
        Matrix referenceStructure = requireNonNull(reference.structure());
        Matrix featureCosts = new PointCosts(item.cloud(), reference.cloud(), Metric.EUCLIDEAN, 2).toMatrix(execution);
        Matrix plan = firstPlan(item, reference, featureCosts, execution);
        Matrix meanGradient = Matrix.zeros(item.size(), k);
        Matrix gradient = Matrix.zeros(item.size(), k);
        var problem = new Problem(new StoredCosts(meanGradient), item.masses(), reference.masses());
        Sinkhorn.DenseSolution solution = null;
        for (int step = 1; step <= steps; step++) {
            // Terms that are constant along a row or a column change no coupling, and are left out.
            itemStructure.sparseTimes(plan, execution).multiplyInto(referenceStructure, gradient, execution);
            Vectors.scale(gradient.values(), -4 * alpha);
            Vectors.addScaled(1 - alpha, featureCosts.values(), gradient.values());
            Vectors.interpolate(meanGradient.values(), gradient.values(), 1.0 / step);
            if (!Double.isFinite(Vectors.sum(meanGradient.values()))) {
                throw Linearization.overflow();
            }
            solution = (step == steps ? PRECISE : ROUGH).solveWithWarmStart(problem, solution, eta / step, execution);
            plan = solution.plan();
        }
        if (solution != null && solution.convergence().residual() > MAX_MARGINAL_ERROR) {
            // The costs dwarf epsilon, so the exact plan is what the iteration was heading for.
            plan = Matrix.zeros(item.size(), k);
            ExactSolver.UNLIMITED.solve(problem, execution).plan().get().addTo(plan, 1);
        }
        return plan;
    }

    private Matrix firstPlan(
            AttributedGraph item, AttributedGraph reference, Matrix featureCosts, Execution execution) {
        boolean guided = alpha < 1
                && Arrays.stream(featureCosts.values())
                        .anyMatch(cost -> Math.abs(cost - featureCosts.get(0, 0)) > 1e-9);
        int restarts = !guided && GromovSolver.isTiny(item.size(), reference.size(), false) ? UNGUIDED_RESTARTS : 0;
        var problem = new GromovProblem(
                MeasureNetwork.of(requireNonNull(item.structure()), item.masses()),
                MeasureNetwork.of(requireNonNull(reference.structure()), reference.masses()),
                guided ? featureCosts : null,
                guided ? alpha : 1);
        Matrix plan = Matrix.outer(Vectors.scaled(item.masses(), 1 - LEANING), reference.masses());
        new GromovSolver(restarts, 0, 1e-6, 20).solve(problem, execution).plan().addTo(plan, LEANING);
        return plan;
    }
}

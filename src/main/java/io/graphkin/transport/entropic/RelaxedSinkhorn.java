package io.graphkin.transport.entropic;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import java.util.function.Supplier;

/**
 * Entropic transport with relaxed marginals: the plan's sums need not equal the given masses. Iterations and the
 * residual mean what they do for {@link Sinkhorn}.
 *
 * <p>Cost: O(n m) time per iteration, and O(n m) memory.
 */
public record RelaxedSinkhorn(Sinkhorn settings, CostSummary summary, double epsilon) {
    /** The tolerance for every proximal step but the last. */
    private static final double STEP_TOLERANCE = 1e-4;

    /**
     * An unbalanced plan, its transport cost {@code <T, M>}, the whole objective with its penalties, and the mass moved
     * as a fraction of the smaller of the two totals.
     */
    public record Unbalanced(
            double transportCost,
            double objective,
            double movedFraction,
            Supplier<Plan> plan,
            Convergence convergence) {}

    /**
     * Minimises {@code <T, M> + epsilon KL(T | a b') + rho KL(T 1 | a) + rho KL(T' 1 | b)} for masses of any totals.
     * The residual is relative to the plan's total.
     *
     * <p>Reference: Chizat, Peyré, Schmitzer and Vialard, Scaling algorithms for unbalanced transport problems (2018).
     */
    public Unbalanced unbalanced(Problem problem, double rho, Execution execution) {
        SinkhornNewtonIteration scaling = SinkhornNewtonIteration.withEpsilonScaling(
                problem, new MarginalConstraints(rho, false), summary.spread(), epsilon, settings, execution);
        scaling.converge(settings.tolerance(), settings.maxPasses());
        double moved = scaling.unbalancedTotalMass();
        double rowTotal = Vectors.sum(problem.rowMasses());
        double columnTotal = Vectors.sum(problem.columnMasses());
        Matrix plan = scaling.intoPlan();
        return new Unbalanced(
                Sinkhorn.cost(plan, problem.costs(), execution),
                rho * (rowTotal + columnTotal - 2 * moved) + epsilon * (rowTotal * columnTotal - moved),
                moved / Math.min(rowTotal, columnTotal),
                () -> Plan.of(plan),
                scaling.convergence(settings.tolerance()));
    }

    /**
     * Keeps the rows' masses and treats the columns' as caps. Each of the {@code steps} after the first is proximal:
     * its entropy is relative to the plan before, so that step t is as sharp as epsilon / t.
     *
     * <p>Reference: Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023).
     */
    public Solution capped(Problem problem, int steps, Execution execution) {
        SinkhornNewtonIteration scaling = SinkhornNewtonIteration.withEpsilonScaling(
                problem, MarginalConstraints.CAPPED, summary.spread(), epsilon, settings, execution);
        for (int step = 2; step <= steps; step++) {
            scaling.converge(Math.max(STEP_TOLERANCE, settings.tolerance()), settings.maxPasses());
            scaling.tightenUpperBounds();
            scaling.rebuild(epsilon / step);
        }
        Sinkhorn.DenseSolution dense = settings.finish(scaling, problem);
        return new Solution(
                Sinkhorn.cost(dense.plan(), problem.costs(), execution),
                dense.convergence(),
                () -> Plan.of(dense.plan()),
                dense::potentials);
    }
}

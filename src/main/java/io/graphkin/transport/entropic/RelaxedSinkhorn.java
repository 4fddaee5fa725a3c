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
 * Entropic transport whose plan need not have the given masses as its sums. Iterations and the residual are those of
 * {@link Sinkhorn}.
 */
public record RelaxedSinkhorn(Sinkhorn limits, CostSummary summary, double epsilon) {
    /** How well a proximal step that is not the last is solved. */
    private static final double STEP_TOLERANCE = 1e-4;

    /**
     * An unbalanced plan and its costs.
     *
     * @param linear {@code <T, M>}
     * @param whole the objective
     * @param share the mass moved, over the smaller total
     */
    public record Unbalanced(double linear, double whole, double share, Supplier<Plan> plan, Convergence convergence) {}

    /**
     * Minimises {@code <T, M> + epsilon KL(T | a b') + rho KL(T 1 | a) + rho KL(T' 1 | b)} for masses of any totals.
     * The residual is relative to the plan's total.
     *
     * <p>Reference: Chizat, Peyré, Schmitzer and Vialard, Scaling algorithms for unbalanced transport problems (2018).
     */
    public Unbalanced unbalanced(Problem problem, double rho, Execution execution) {
        ColumnScaling scaling =
                ColumnScaling.cooled(problem, new Marginals(rho, false), summary.spread(), epsilon, limits, execution);
        scaling.converge(limits.tolerance(), limits.mostPasses());
        double moved = scaling.pricedTotal();
        double ofRows = Vectors.sum(problem.rowMasses());
        double ofColumns = Vectors.sum(problem.columnMasses());
        Matrix plan = scaling.intoPlan();
        return new Unbalanced(
                Sinkhorn.cost(plan, problem.costs(), execution),
                rho * (ofRows + ofColumns - 2 * moved) + epsilon * (ofRows * ofColumns - moved),
                moved / Math.min(ofRows, ofColumns),
                () -> Plan.of(plan),
                scaling.convergence(limits.tolerance()));
    }

    /**
     * Keeps the rows' masses and treats the columns' as caps. Each of the {@code steps} after the first is proximal:
     * its entropy is relative to the plan before, so that step t is as sharp as epsilon / t.
     *
     * <p>Reference: Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023).
     */
    public Solution capped(Problem problem, int steps, Execution execution) {
        ColumnScaling scaling =
                ColumnScaling.cooled(problem, Marginals.CAPPED, summary.spread(), epsilon, limits, execution);
        for (int step = 2; step <= steps; step++) {
            scaling.converge(Math.max(STEP_TOLERANCE, limits.tolerance()), limits.mostPasses());
            scaling.lowerCeilings();
            scaling.rebuild(epsilon / step);
        }
        Sinkhorn.Dense dense = limits.finish(scaling, problem);
        return new Solution(
                Sinkhorn.cost(dense.plan(), problem.costs(), execution),
                dense.convergence(),
                () -> Plan.of(dense.plan()),
                dense::potentials);
    }
}

package io.graphkin.method.transport;

import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.support.Execution;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.entropic.PlanSensitivity;
import java.util.Set;

/**
 * A problem, its solution, and the epsilon that it was solved with, which is 0 for an exact solution.
 *
 * @param blurred whether epsilon was left to its default, and that hid the costs that the plan uses
 */
public record SolvedProblem(Problem problem, Solution solution, double epsilon, boolean blurred) {
    public SolvedProblem(Problem problem, Solution solution, double epsilon) {
        this(problem, solution, epsilon, false);
    }

    public Comparison report(double p, Set<Include> wanted) {
        Comparison comparison = Comparison.of(solution, p, wanted);
        if (blurred) {
            comparison = comparison.withWarning(SinkhornParams.BLUR_WARNING);
        }
        return epsilon > 0 ? comparison.withChosenParam("epsilon", epsilon) : comparison;
    }

    /** The derivative of {@code <T, M>} with respect to M, for balanced entropic transport. */
    Plan sensitivity(Execution execution) {
        return PlanSensitivity.of(solution.plan().get(), problem, 0, execution);
    }
}

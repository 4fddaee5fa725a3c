package io.graphkin.method.transport;

import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.support.Execution;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.entropic.PlanSensitivity;
import java.util.Set;

/** A problem, its solution, and the epsilon that it was solved with, which is 0 for an exact solution. */
public record SolvedProblem(Problem problem, Solution solution, double epsilon) {
    public Comparison report(double p, Set<Include> wanted) {
        Comparison comparison = Comparison.of(solution, p, wanted);
        return epsilon > 0 ? comparison.withChosenParam("epsilon", epsilon) : comparison;
    }

    /** The derivative of {@code <T, M>} with respect to M, for balanced entropic transport. */
    Plan sensitivity(Execution execution) {
        return PlanSensitivity.of(solution.plan().get(), problem, 0, execution);
    }
}

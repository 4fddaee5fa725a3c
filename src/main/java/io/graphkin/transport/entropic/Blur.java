package io.graphkin.transport.entropic;

import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Problem;
import io.graphkin.transport.exact.PartialSolver;

/** Finds out whether an epsilon is so large that a plan cannot tell apart the costs that it uses. */
public final class Blur {
    /** On evenly spread costs the entropy adds about epsilon / 2 or more, so far less means that they are not. */
    private static final double MAX_EXCESS_IN_EPSILONS = 0.1;

    /** The share by which the cost must exceed its lower bound for the blur to matter. */
    private static final double MIN_RELATIVE_EXCESS = 0.01;

    private Blur() {}

    /**
     * Whether epsilon dwarfs {@code meanCost}, the plan's cost per unit of mass, while that is well above what sending
     * each row to its cheapest column costs. Only where the first holds does it take a pass over the costs.
     */
    public static boolean hidesCosts(
            Problem problem, CostSummary summary, double epsilon, double meanCost, Execution execution) {
        if (meanCost - summary.min() >= MAX_EXCESS_IN_EPSILONS * epsilon || summary.spread() == 0) {
            return false;
        }
        double lowerBound =
                PartialSolver.nearest(problem, execution).cost(problem.costs()) / Vectors.sum(problem.rowMasses());
        double scale = lowerBound != 0 ? Math.abs(lowerBound) : minNonZeroMagnitude(problem.costs(), execution);
        return meanCost - lowerBound > MIN_RELATIVE_EXCESS * scale;
    }

    private static double minNonZeroMagnitude(Costs costs, Execution execution) {
        double[] rowCosts = new double[costs.columns()];
        double min = Double.POSITIVE_INFINITY;
        for (int row = 0; row < costs.rows(); row++) {
            execution.checkpoint();
            costs.copyRow(row, rowCosts, 0);
            for (double cost : rowCosts) {
                min = cost == 0 ? min : Math.min(min, Math.abs(cost));
            }
        }
        return min;
    }
}

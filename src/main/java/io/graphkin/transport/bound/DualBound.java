package io.graphkin.transport.bound;

import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;

/**
 * A lower bound on a transport cost, by weak duality. From any column potentials, one c-transform gives feasible row
 * potentials, and a second improves those of the columns.
 *
 * <p>Cost: one pass over the costs, so O(n m) time, and O(n + m) memory.
 *
 * <p>Reference: Peyré and Cuturi, Computational Optimal Transport (2019), chapter 3.
 */
public final class DualBound {
    private static final double ROUNDING = 1e-11;

    private DualBound() {}

    public static double of(Problem problem, double[] start, Execution execution) {
        Costs costs = problem.costs();
        double[] rows = new double[costs.rows()];
        double[] columns = Vectors.filled(costs.columns(), Double.POSITIVE_INFINITY);
        double[] rowCosts = new double[columns.length];
        for (int row = 0; row < rows.length; row++) {
            if (row % 64 == 0) {
                execution.checkpoint();
            }
            costs.copyRow(row, rowCosts, 0);
            double min = Double.POSITIVE_INFINITY;
            for (int j = 0; j < columns.length; j++) {
                if (rowCosts[j] - start[j] < min) {
                    min = rowCosts[j] - start[j];
                }
            }
            for (int j = 0; j < columns.length; j++) {
                columns[j] = Math.min(columns[j], rowCosts[j] - min);
            }
            rows[row] = min;
        }
        double rounding = ROUNDING * (Vectors.maxAbs(rows) + Vectors.maxAbs(columns));
        return Math.max(0, new Potentials(rows, columns).objective(problem) - rounding);
    }
}

package io.graphkin.transport.exact;

import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.NorthWestCorner;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Solution;

/**
 * Exact transport on a line, for the cost {@code |x - y|^p} with {@code p >= 1}: sort both sides and couple them in
 * order.
 *
 * <p>Cost: O(n log n + m log m) time, O(n + m) memory. Thread-safe; inputs stay unchanged.
 *
 * <p>Reference: Peyré and Cuturi, Computational Optimal Transport (2019), section 2.6.
 */
public final class LineSolver {
    private LineSolver() {}

    public static Solution solve(double[] x, double[] xMasses, double[] y, double[] yMasses, double p) {
        int[] xOrder = new Sorter().order(x);
        int[] yOrder = new Sorter().order(y);
        Plan sorted = NorthWestCorner.of(Permutations.select(xMasses, xOrder), Permutations.select(yMasses, yOrder));
        var steps = new Plan(
                Permutations.select(xOrder, sorted.rows()),
                Permutations.select(yOrder, sorted.columns()),
                sorted.values());
        return new Solution(
                cost(steps, x, y, p), Convergence.CLOSED_FORM, steps::withoutZeros, () -> potentials(steps, x, y, p));
    }

    /** The cost of moving along {@code plan} between the positions {@code x} and {@code y}. */
    public static double cost(Plan plan, double[] x, double[] y, double p) {
        double cost = 0;
        for (int step = 0; step < plan.size(); step++) {
            cost += plan.values()[step] * Vectors.absPower(x[plan.rows()[step]] - y[plan.columns()[step]], p);
        }
        return cost;
    }

    /** Potentials that are tight along the monotone plan are feasible everywhere, because the cost is convex. */
    private static Potentials potentials(Plan steps, double[] x, double[] y, double p) {
        var potentials = new Potentials(new double[x.length], new double[y.length]);
        for (int step = 0; step < steps.size(); step++) {
            int row = steps.rows()[step];
            int column = steps.columns()[step];
            double cost = Vectors.absPower(x[row] - y[column], p);
            if (step == 0 || steps.rows()[step - 1] != row) {
                potentials.rows()[row] = cost - potentials.columns()[column];
            } else {
                potentials.columns()[column] = cost - potentials.rows()[row];
            }
        }
        return potentials;
    }
}

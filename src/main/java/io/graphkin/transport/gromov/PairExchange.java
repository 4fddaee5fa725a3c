package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.transport.Plan;
import org.jspecify.annotations.Nullable;

/**
 * The 2-exchange move of the quadratic assignment problem, for plans: mass leaves the entries (i, j) and (k, l) for
 * (i, l) and (k, j), which keeps the marginals.
 *
 * <p>Cost: O(1) time for each pair of the plan's entries.
 */
final class PairExchange {
    /** A gain below this fraction of the problem's constant term is rounding error. */
    private static final double ROUNDING = 1e-13;

    private PairExchange() {}

    /** The plan after the exchange that gains most, given its image Q(plan); null if none gains. */
    static @Nullable Plan best(GromovProblem problem, Plan plan, Matrix image) {
        Matrix features = problem.featureCosts();
        double bestChange = -ROUNDING * problem.constant();
        Plan move = null;
        for (int p = 0; p < plan.size(); p++) {
            for (int q = 0; q < p; q++) {
                int i = plan.rows()[p];
                int j = plan.columns()[p];
                int k = plan.rows()[q];
                int l = plan.columns()[q];
                double mass = Math.min(plan.values()[p], plan.values()[q]);
                // For the move D, the distortion changes by -2 <Q(T), D> - <Q(D), D>, and D has rank one.
                double curvature = crossDifference(problem.first().relations(), i, i, k, k)
                        * crossDifference(problem.second().relations(), j, j, l, l);
                double change = -2 * problem.alpha() * mass * (crossDifference(image, i, j, k, l) + mass * curvature);
                change += features == null ? 0 : (1 - problem.alpha()) * mass * crossDifference(features, i, j, k, l);
                if (change < bestChange) {
                    bestChange = change;
                    move = new Plan(
                            new int[] {i, k, i, k}, new int[] {j, l, l, j}, new double[] {-mass, -mass, mass, mass});
                }
            }
        }
        if (move == null) {
            return null;
        }
        Matrix dense = problem.newMatrix();
        plan.addTo(dense, 1);
        move.addTo(dense, 1);
        return Plan.of(dense);
    }

    private static double crossDifference(Matrix matrix, int i, int j, int k, int l) {
        return matrix.get(i, l) + matrix.get(k, j) - matrix.get(i, j) - matrix.get(k, l);
    }
}

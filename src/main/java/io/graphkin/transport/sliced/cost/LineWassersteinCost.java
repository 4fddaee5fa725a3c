package io.graphkin.transport.sliced.cost;

import io.graphkin.math.Loops;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Plan;
import io.graphkin.transport.exact.LineSolver;
import io.graphkin.transport.sliced.projection.Slice;
import org.jspecify.annotations.Nullable;

/**
 * {@code W_p^p} on a line.
 *
 * <p>Cost: O(n + m) time and memory on sorted slices.
 *
 * <p>Reference: Peyré and Cuturi, Computational Optimal Transport (2019), section 2.6.
 */
public record LineWassersteinCost(double p) implements OneDimensionalCost {
    @Override
    public double between(Slice x, Slice y, MonotoneCoupling coupling, @Nullable PositionDerivatives derivatives) {
        double[] u = x.positions();
        double[] v = y.positions();
        if (coupling.isOneToOne() && p == 2) {
            for (int i = 0; derivatives != null && i < u.length; i++) {
                derivatives.x()[i] += 2 * (u[i] - v[i]) / u.length;
                derivatives.y()[i] -= 2 * (u[i] - v[i]) / u.length;
            }
            return Loops.ACTIVE.squaredDistance(u, v) / u.length;
        }
        Plan plan = coupling.couple(x.masses(), y.masses());
        for (int step = 0; derivatives != null && step < plan.size(); step++) {
            double derivative =
                    plan.values()[step] * Vectors.absPowerDerivative(u[plan.rows()[step]] - v[plan.columns()[step]], p);
            derivatives.x()[plan.rows()[step]] += derivative;
            derivatives.y()[plan.columns()[step]] -= derivative;
        }
        return LineSolver.cost(plan, u, v, p);
    }
}

package io.graphkin.transport.sliced;

import io.graphkin.math.Loops;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Plan;
import io.graphkin.transport.exact.LineSolver;
import org.jspecify.annotations.Nullable;

/** {@code W_p^p} on a line. */
public record WassersteinLine(double p) implements LineCost {
    @Override
    public double between(Slice x, Slice y, Ranks ranks, @Nullable Pulls pulls) {
        double[] u = x.positions();
        double[] v = y.positions();
        if (ranks.areOneToOne() && p == 2) {
            for (int i = 0; pulls != null && i < u.length; i++) {
                pulls.x()[i] += 2 * (u[i] - v[i]) / u.length;
                pulls.y()[i] -= 2 * (u[i] - v[i]) / u.length;
            }
            return Loops.ACTIVE.squaredGap(u, v) / u.length;
        }
        Plan plan = ranks.couple(x.masses(), y.masses());
        for (int step = 0; pulls != null && step < plan.size(); step++) {
            double pull = plan.values()[step] * Vectors.powerSlope(u[plan.rows()[step]] - v[plan.columns()[step]], p);
            pulls.x()[plan.rows()[step]] += pull;
            pulls.y()[plan.columns()[step]] -= pull;
        }
        return LineSolver.cost(plan, u, v, p);
    }
}

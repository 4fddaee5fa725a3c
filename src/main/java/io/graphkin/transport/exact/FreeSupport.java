package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Solution;
import java.util.List;

/**
 * A barycenter in {@code W_2} with points of equal mass: each round couples it with every cloud, and moves each point
 * to the weighted mean of what it is coupled with. No round raises the cost, and the end is a local optimum.
 *
 * <p>An iteration is a round. The residual is the mean squared move of the last one.
 *
 * <p>Reference: Cuturi and Doucet, Fast Computation of Wasserstein Barycenters (2014).
 */
public final class FreeSupport {
    public static final int MOST_ROUNDS = 200;

    /** A round that gains less than this share of the cost is the last. */
    private static final double TOLERANCE = 1e-9;

    private static final int CLOUDS_PER_SUM = 64;

    private FreeSupport() {}

    /** {@code cost} is the weighted mean of the squared distances to the clouds. */
    public record Result(Matrix points, double cost, Convergence convergence) {}

    private record Pull(Matrix means, double cost) {}

    /** {@code weights} sum to 1, and {@code start} has one row per point. */
    public static Result barycenter(List<Cloud> clouds, double[] weights, Matrix start, Execution execution) {
        Matrix points = start;
        for (int round = 1; ; round++) {
            Pull pull = pull(clouds, weights, points, execution);
            double move = Loops.ACTIVE.squaredGap(points.values(), pull.means.values()) / points.rows();
            double rounding = 1e-15 * Vectors.largestMagnitude(points.values());
            boolean settled = move <= TOLERANCE * pull.cost + rounding * rounding;
            if (settled || round == MOST_ROUNDS) {
                return new Result(points, pull.cost, new Convergence(settled, round, move));
            }
            points = pull.means;
        }
    }

    private static Pull pull(List<Cloud> clouds, double[] weights, Matrix points, Execution execution) {
        Cloud center = Cloud.of(points, Vectors.filled(points.rows(), 1.0 / points.rows()));
        Matrix means = Matrix.zeros(points.rows(), points.columns());
        double cost = 0;
        for (int from = 0; from < clouds.size(); from += CLOUDS_PER_SUM) {
            List<Cloud> some = clouds.subList(from, Math.min(clouds.size(), from + CLOUDS_PER_SUM));
            List<Pull> pulls = execution.map(some.size(), (index, worker) -> {
                Cloud cloud = some.get(index);
                Solution solution = ExactSolver.UNCAPPED.solve(
                        new PointCosts(center, cloud, Metric.EUCLIDEAN, 2).problem(), worker);
                return new Pull(
                        solution.plan()
                                .get()
                                .times(points.rows(), cloud.byAxis().transposed()),
                        solution.cost());
            });
            for (int index = 0; index < pulls.size(); index++) {
                Vectors.addScaled(
                        weights[from + index] * points.rows(),
                        pulls.get(index).means.values(),
                        means.values());
                cost += weights[from + index] * pulls.get(index).cost;
            }
        }
        return new Pull(means, cost);
    }
}

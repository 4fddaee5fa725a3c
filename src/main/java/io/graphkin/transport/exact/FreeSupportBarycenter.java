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
 * A free-support barycenter in {@code W_2}, with points of equal mass. Each round couples it with every cloud, and
 * moves each point to the weighted mean of the points it is coupled with. No round raises the cost, and the result is a
 * local optimum.
 *
 * <p>An iteration is a round. The residual is the mean squared distance that the points moved in the last one.
 *
 * <p>Cost: one exact transport solve per cloud and round. Memory is that of the solves, plus O(k d) for k points in d
 * dimensions.
 *
 * <p>Reference: Cuturi and Doucet, Fast Computation of Wasserstein Barycenters (2014).
 */
public final class FreeSupportBarycenter {
    public static final int MAX_ROUNDS = 200;

    /** A round that gains less than this share of the cost is the last. */
    private static final double TOLERANCE = 1e-9;

    private static final int CLOUDS_PER_SUM = 64;

    private FreeSupportBarycenter() {}

    /** {@code cost} is the weighted mean of the squared distances to the clouds. */
    public record Result(Matrix points, double cost, Convergence convergence) {}

    /** The means of what each point is coupled with, and the cost of that coupling. */
    private record Update(Matrix means, double cost) {}

    /** {@code weights} sum to 1, and {@code start} has one row per point. */
    public static Result barycenter(List<Cloud> clouds, double[] weights, Matrix start, Execution execution) {
        Matrix points = start;
        for (int round = 1; ; round++) {
            Update update = update(clouds, weights, points, execution);
            double move = Loops.ACTIVE.squaredDistance(points.values(), update.means.values()) / points.rows();
            double rounding = 1e-15 * Vectors.maxAbs(points.values());
            boolean converged = move <= TOLERANCE * update.cost + rounding * rounding;
            if (converged || round == MAX_ROUNDS) {
                return new Result(points, update.cost, new Convergence(converged, round, move));
            }
            points = update.means;
        }
    }

    private static Update update(List<Cloud> clouds, double[] weights, Matrix points, Execution execution) {
        Cloud center = Cloud.of(points, Vectors.filled(points.rows(), 1.0 / points.rows()));
        Matrix means = Matrix.zeros(points.rows(), points.columns());
        double cost = 0;
        for (int from = 0; from < clouds.size(); from += CLOUDS_PER_SUM) {
            List<Cloud> batch = clouds.subList(from, Math.min(clouds.size(), from + CLOUDS_PER_SUM));
            List<Update> updates = execution.map(batch.size(), (index, worker) -> {
                Cloud cloud = batch.get(index);
                Solution solution = ExactSolver.UNLIMITED.solve(
                        new PointCosts(center, cloud, Metric.EUCLIDEAN, 2).problem(), worker);
                return new Update(
                        solution.plan()
                                .get()
                                .times(points.rows(), cloud.byAxis().transposed()),
                        solution.cost());
            });
            for (int index = 0; index < updates.size(); index++) {
                Vectors.addScaled(
                        weights[from + index] * points.rows(),
                        updates.get(index).means.values(),
                        means.values());
                cost += weights[from + index] * updates.get(index).cost;
            }
        }
        return new Update(means, cost);
    }
}

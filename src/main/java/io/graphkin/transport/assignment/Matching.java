package io.graphkin.transport.assignment;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.exact.ExactSolver;

/**
 * Ways to pair up two small sets of points, under squared Euclidean distance.
 *
 * <p>Cost: O(n m d) time and O(n m) memory for the distances between n and m points in d dimensions, and then the
 * matching itself.
 */
public enum Matching {
    /** Optimal transport, which between sets of one size is the best assignment. */
    HUNGARIAN,
    /** Each point of the first set in turn sends its mass to the nearest points of the second that have room. */
    GREEDY,
    /** Each point of either set goes to its nearest in the other, so the plan has mass 2. */
    CHAMFER;

    /** The plan between two sets with one row per point and uniform masses. */
    public Plan plan(Matrix a, Matrix b, Execution execution) {
        return plan(costs(a, b, execution), execution);
    }

    public double cost(Matrix a, Matrix b, Execution execution) {
        Matrix costs = costs(a, b, execution);
        return plan(costs, execution).dot(costs);
    }

    private static Matrix costs(Matrix a, Matrix b, Execution execution) {
        Matrix costs = Matrix.zeros(a.rows(), b.rows());
        for (int row = 0; row < a.rows(); row++) {
            if (row % 8 == 7) {
                execution.checkpoint();
            }
            double[] point = a.row(row);
            for (int column = 0; column < b.rows(); column++) {
                costs.set(row, column, Loops.ACTIVE.squaredDistance(point, b.row(column)));
            }
        }
        return costs;
    }

    private Plan plan(Matrix costs, Execution execution) {
        if (this == HUNGARIAN) {
            return ExactSolver.UNLIMITED
                    .solve(Problem.uniform(costs), execution)
                    .plan()
                    .get();
        }
        int n = costs.rows();
        int m = costs.columns();
        Matrix plan = Matrix.zeros(n, m);
        // In units of 1 / (n m), a row has m to send and a column room for n.
        double[] capacities = Vectors.filled(m, this == GREEDY ? n : Double.POSITIVE_INFINITY);
        for (int row = 0; row < n; row++) {
            double[] gains = Vectors.scaled(costs.row(row), -1);
            for (double remaining = m; remaining > 0; ) {
                int column = Vectors.argmax(gains);
                double sent = Math.min(remaining, capacities[column]);
                plan.add(row, column, sent / n / m);
                capacities[column] -= sent;
                remaining -= sent;
                gains[column] = Double.NEGATIVE_INFINITY;
            }
        }
        for (int column = 0; this == CHAMFER && column < m; column++) {
            plan.add(Vectors.argmax(Vectors.scaled(costs.column(column), -1)), column, 1.0 / m);
        }
        return Plan.of(plan);
    }
}

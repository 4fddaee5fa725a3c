package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Arrays;

/** Ways to pair up two small sets of points, under squared Euclidean distance. */
public enum Matching {
    /** Optimal transport, which between sets of one size is the best assignment. */
    HUNGARIAN,
    /** Each point of the first set in turn takes from the nearest of the second that has mass left. */
    GREEDY,
    /** Each point of either set goes to its nearest in the other, so the plan has mass 2. */
    CHAMFER;

    /** The sets have one row per point, and uniform masses. */
    public Plan plan(Matrix a, Matrix b, Execution execution) {
        return plan(costs(a, b), execution);
    }

    public double cost(Matrix a, Matrix b, Execution execution) {
        Matrix costs = costs(a, b);
        return plan(costs, execution).dot(costs);
    }

    private static Matrix costs(Matrix a, Matrix b) {
        Matrix costs = Matrix.zeros(a.rows(), b.rows());
        Arrays.setAll(costs.values(), flat -> Loops.ACTIVE.squaredGap(a.row(flat / b.rows()), b.row(flat % b.rows())));
        return costs;
    }

    private Plan plan(Matrix costs, Execution execution) {
        if (this == HUNGARIAN) {
            return ExactSolver.UNCAPPED
                    .solve(Problem.uniform(costs), execution)
                    .plan()
                    .get();
        }
        int n = costs.rows();
        int m = costs.columns();
        Matrix plan = Matrix.zeros(n, m);
        // In units of 1 / (n m), a row has m to send and a column room for n.
        double[] room = Vectors.filled(m, this == GREEDY ? n : Double.POSITIVE_INFINITY);
        for (int row = 0; row < n; row++) {
            double[] gains = Vectors.scaled(costs.row(row), -1);
            for (double left = m; left > 0; ) {
                int column = Vectors.indexOfLargest(gains);
                double sent = Math.min(left, room[column]);
                plan.add(row, column, sent / n / m);
                room[column] -= sent;
                left -= sent;
                gains[column] = Double.NEGATIVE_INFINITY;
            }
        }
        for (int column = 0; this == CHAMFER && column < m; column++) {
            plan.add(Vectors.indexOfLargest(Vectors.scaled(costs.column(column), -1)), column, 1.0 / m);
        }
        return Plan.of(plan);
    }
}

package io.graphkin.transport.entropic;

import io.graphkin.math.ConjugateGradients;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The derivative of {@code <T, M>} with respect to the costs M, where the entropic plan T itself depends on M. The
 * derivative of the whole objective is simply T; this term alone needs implicit differentiation of the marginal
 * conditions.
 *
 * <p>With {@code L = -log(T / a b')} and r, c the sums of T, the derivative is {@code T (1 + x_i + y_j - L_ij)}, where
 * {@code (1 + tilt) r x + T y = (T L) 1 + r log(r / a)}, and likewise for the columns.
 *
 * <p>Cost: O(n m) time per conjugate gradient step, and O(n m) memory.
 *
 * <p>Reference: Luise, Rudi, Pontil and Ciliberto, Differential Properties of Sinkhorn Approximation (2018).
 */
public final class PlanSensitivity {
    private static final double ACCURACY = 1e-9;
    private static final int MAX_STEPS = 2000;

    /** The system is singular in balanced transport, and nearly so if the plan is almost block diagonal. */
    private static final double RIDGE = 1e-12;

    private PlanSensitivity() {}

    /** {@code tilt} is epsilon divided by rho, or 0 in balanced transport. The result's entries may be negative. */
    public static Plan of(Plan plan, Problem problem, double tilt, Execution execution) {
        int n = problem.rowMasses().length;
        int m = problem.columnMasses().length;
        double[] logs = new double[plan.size()];
        double[] rowLogs = Arrays.stream(problem.rowMasses()).map(Math::log).toArray();
        double[] columnLogs =
                Arrays.stream(problem.columnMasses()).map(Math::log).toArray();
        execution.checkpoint();
        Arrays.setAll(logs, k -> rowLogs[plan.rows()[k]] + columnLogs[plan.columns()[k]] - Math.log(plan.values()[k]));
        execution.checkpoint();
        Side rows = Side.of(plan, logs, problem.rowMasses(), tilt);
        Side columns = Side.of(plan.transposed(), logs, problem.columnMasses(), tilt);
        Matrix dense = Matrix.zeros(n, m);
        plan.addTo(dense, 1);

        // Eliminating x leaves a system in y alone.
        double[] rightSide = columns.rightSide.clone();
        for (int i = 0; i < n; i++) {
            Loops.ACTIVE.addScaled(-rows.rightSide[i] / rows.diagonal[i], dense.values(), i * m, rightSide, 0, m);
        }
        UnaryOperator<double[]> system = vector -> {
            execution.checkpoint();
            double[] result = new double[m];
            Arrays.setAll(result, j -> columns.diagonal[j] * vector[j]);
            for (int i = 0; i < n; i++) {
                double product = Loops.ACTIVE.dot(dense.values(), i * m, vector, 0, m);
                Loops.ACTIVE.addScaled(-product / rows.diagonal[i], dense.values(), i * m, result, 0, m);
            }
            return result;
        };
        double[] y = ConjugateGradients.solve(system, rightSide, columns.diagonal, ACCURACY, MAX_STEPS);
        double[] x = new double[n];
        Arrays.setAll(
                x, i -> (rows.rightSide[i] - Loops.ACTIVE.dot(dense.values(), i * m, y, 0, m)) / rows.diagonal[i]);
        Arrays.setAll(logs, k -> plan.values()[k] * (1 + x[plan.rows()[k]] + y[plan.columns()[k]] - logs[k]));
        return new Plan(plan.rows(), plan.columns(), logs);
    }

    private record Side(double[] diagonal, double[] rightSide) {
        static Side of(Plan plan, double[] logs, double[] masses, double tilt) {
            double[] sums = plan.rowSums(masses.length);
            var side = new Side(new double[sums.length], new double[sums.length]);
            for (int i = 0; i < sums.length; i++) {
                side.diagonal[i] = Math.max((1 + tilt + RIDGE) * sums[i], Double.MIN_NORMAL);
                side.rightSide[i] = tilt > 0 && sums[i] > 0 ? sums[i] * Math.log(sums[i] / masses[i]) : 0;
            }
            for (int k = 0; k < logs.length; k++) {
                side.rightSide[plan.rows()[k]] += plan.values()[k] * logs[k];
            }
            return side;
        }
    }
}

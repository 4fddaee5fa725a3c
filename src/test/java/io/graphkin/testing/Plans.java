package io.graphkin.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.math.Matrix;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Assertions about transport plans, worked out from the definitions. */
public final class Plans {
    private Plans() {}

    public static Matrix dense(Plan plan, int rows, int columns) {
        Matrix dense = Matrix.zeros(rows, columns);
        for (int entry = 0; entry < plan.size(); entry++) {
            dense.add(plan.rows()[entry], plan.columns()[entry], plan.values()[entry]);
        }
        return dense;
    }

    public static void assertCoupling(Plan plan, double[] rowMasses, double[] columnMasses, double tolerance) {
        double[] rowSums = new double[rowMasses.length];
        double[] columnSums = new double[columnMasses.length];
        for (int entry = 0; entry < plan.size(); entry++) {
            assertTrue(plan.values()[entry] > 0);
            rowSums[plan.rows()[entry]] += plan.values()[entry];
            columnSums[plan.columns()[entry]] += plan.values()[entry];
        }
        assertArrayEquals(rowMasses, rowSums, tolerance);
        assertArrayEquals(columnMasses, columnSums, tolerance);
    }

    /** A feasible plan and feasible potentials with equal objectives prove each other optimal. */
    public static void assertCertified(Problem problem, Solution solution) {
        Plan plan = solution.plan().get();
        Potentials potentials = solution.potentials().get();
        Costs costs = problem.costs();
        assertTrue(solution.convergence().converged());
        assertCoupling(plan, problem.rowMasses(), problem.columnMasses(), 1e-14);
        double primal = IntStream.range(0, plan.size())
                .mapToDouble(k -> plan.values()[k] * costs.get(plan.rows()[k], plan.columns()[k]))
                .sum();
        double tolerance = 1e-11 * (1 + Math.abs(primal));
        assertEquals(primal, solution.cost(), tolerance);
        assertEquals(primal, potentials.objective(problem), tolerance);
        double worst = 0;
        for (int row = 0; row < costs.rows(); row++) {
            for (int column = 0; column < costs.columns(); column++) {
                worst = Math.max(worst, potentials.rows()[row] + potentials.columns()[column] - costs.get(row, column));
            }
        }
        assertEquals(0, worst, tolerance);
    }

    /** Checks a gradient against central differences of {@code cost} in each coordinate. */
    public static void assertGradient(Matrix gradient, Matrix points, ToDoubleFunction<Matrix> cost) {
        double step = 1e-7;
        for (int i = 0; i < points.values().length; i++) {
            Matrix moved =
                    new Matrix(points.rows(), points.columns(), points.values().clone());
            moved.values()[i] += step;
            double above = cost.applyAsDouble(moved);
            moved.values()[i] -= 2 * step;
            assertEquals((above - cost.applyAsDouble(moved)) / (2 * step), gradient.values()[i], 1e-5);
        }
    }
}

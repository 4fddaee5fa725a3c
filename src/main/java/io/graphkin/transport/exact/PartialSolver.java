package io.graphkin.transport.exact;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import io.graphkin.transport.RowBlocks;
import io.graphkin.transport.Solution;
import io.graphkin.transport.StoredCosts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Exact partial transport: only some of the mass is moved, and no row or column gives or takes more than it has. It is
 * reduced to balanced transport by a dummy column that takes what the rows keep and a dummy row that fills what the
 * columns lack, both at no cost.
 *
 * <p>Cost: one exact solve of size (n + 1) x (m + 1), and O(n m) memory for its costs.
 *
 * <p>Reference: Chapel, Alaya and Gasso, Partial Optimal Transport with Applications on Positive-Unlabeled Learning
 * (2020).
 */
public final class PartialSolver {
    /** Total masses whose relative difference is below this count as equal. */
    public static final double MASS_TOLERANCE = 1e-12;

    private PartialSolver() {}

    /** A forecast for costs between points of the given dimension; 0 stands for a cost matrix that is given. */
    public static Workload workload(double n, double m, double dimension) {
        return ExactSolver.workload(n + 1, m + 1, dimension).plus(new Workload(5 * n * m, 16 * n * m));
    }

    /**
     * Moves {@code mass}, which is at most either side's total. If that is all of the rows', the potentials are those
     * of the problem with capped columns: no column's is positive, and one below 0 has met its cap.
     */
    public static Solution solve(Problem problem, double mass, Execution execution) {
        int n = problem.costs().rows();
        int m = problem.costs().columns();
        double[] rows = withDummy(problem.rowMasses(), problem.columnMasses(), mass);
        double[] columns = withDummy(problem.columnMasses(), problem.rowMasses(), mass);
        double total = Vectors.sum(rows);
        Solution extended = ExactSolver.UNLIMITED.solve(
                new Problem(
                        extendedCosts(problem.costs(), execution),
                        Vectors.divided(rows, total),
                        Vectors.divided(columns, Vectors.sum(columns))),
                execution);
        Plan all = extended.plan().get();
        double[] values = new double[all.size()];
        Arrays.setAll(values, k -> all.rows()[k] < n && all.columns()[k] < m ? total * all.values()[k] : 0);
        Plan plan = new Plan(all.rows(), all.columns(), values).withoutZeros();
        Convergence convergence = extended.convergence();
        return new Solution(
                plan.cost(problem.costs()),
                new Convergence(convergence.converged(), convergence.iterations(), total * convergence.residual()),
                () -> plan,
                () -> {
                    Potentials found = extended.potentials().get();
                    double spare = found.rows()[n];
                    return new Potentials(
                            Arrays.stream(found.rows(), 0, n)
                                    .map(f -> f - spare)
                                    .toArray(),
                            Arrays.stream(found.columns(), 0, m)
                                    .map(g -> Math.min(0, g + spare))
                                    .toArray());
                });
    }

    /**
     * Moves all of the rows' mass, with the columns' masses as caps. If every row's cheapest column has room for it,
     * that plan is returned without a solve.
     */
    public static Solution withCappedColumns(Problem problem, Execution execution) {
        Plan nearest = nearest(problem, execution);
        double[] loads = nearest.transposed().rowSums(problem.columnMasses().length);
        if (IntStream.range(0, loads.length)
                .anyMatch(j -> loads[j] > problem.columnMasses()[j] * (1 + MASS_TOLERANCE))) {
            return solve(problem, Vectors.sum(problem.rowMasses()), execution);
        }
        double[] minCosts = IntStream.range(0, nearest.size())
                .mapToDouble(i -> problem.costs().get(i, nearest.columns()[i]))
                .toArray();
        return new Solution(
                nearest.cost(problem.costs()),
                Convergence.CLOSED_FORM,
                nearest::withoutZeros,
                () -> new Potentials(minCosts, new double[loads.length]));
    }

    /** Entry i sends row i to its cheapest column among those with mass. */
    public static Plan nearest(Problem problem, Execution execution) {
        Costs costs = problem.costs();
        double[] caps = problem.columnMasses();
        int[] columns = new int[costs.rows()];
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[caps.length];
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                double min = Double.POSITIVE_INFINITY;
                for (int j = 0; j < caps.length; j++) {
                    if (rowCosts[j] < min && caps[j] > 0) {
                        min = rowCosts[j];
                        columns[row] = j;
                    }
                }
            }
        });
        return new Plan(Permutations.identity(columns.length), columns, problem.rowMasses());
    }

    /** One side's masses, followed by that of its dummy, which is what the other side does not move. */
    private static double[] withDummy(double[] own, double[] other, double mass) {
        double[] masses = Arrays.copyOf(clipped(own, mass), own.length + 1);
        double spare = Vectors.sum(clipped(other, mass)) - mass;
        masses[own.length] = spare > MASS_TOLERANCE * mass ? spare : 0;
        return masses;
    }

    /** Clips masses far above the total to move. They constrain nothing, and would cost the others their precision. */
    private static double[] clipped(double[] masses, double mass) {
        return Arrays.stream(masses).map(own -> Math.min(own, 2 * mass)).toArray();
    }

    /**
     * The costs with the dummy row and column added. Mass sent from one dummy to the other would let as much more real
     * mass move, so that entry costs more than this could save.
     */
    private static Costs extendedCosts(Costs costs, Execution execution) {
        Matrix matrix = Matrix.zeros(costs.rows() + 1, costs.columns() + 1);
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            for (int row = from; row < to; row++) {
                costs.copyRow(row, matrix.values(), row * matrix.columns());
            }
        });
        double largest = Vectors.maxAbs(matrix.values());
        matrix.set(costs.rows(), costs.columns(), largest > 0 ? 2 * largest : 1);
        return new StoredCosts(matrix);
    }
}

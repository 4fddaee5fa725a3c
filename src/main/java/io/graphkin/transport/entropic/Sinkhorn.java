package io.graphkin.transport.entropic;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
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
import io.graphkin.transport.exact.ExactSolver;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Entropic transport: the plan T that minimises {@code <T, M> + epsilon KL(T | a b')}. The cost reported is
 * {@code <T, M>}, as POT's {@code sinkhorn2} reports it.
 *
 * <p>An iteration is one pass over the n x m kernel. The residual is the L1 error of the marginals. A plan that did
 * not converge is rounded to a feasible one, so its cost is still that of a real transport.
 *
 * <p>Reference: Cuturi, Sinkhorn distances (2013).
 */
public record Sinkhorn(double tolerance, long mostPasses) {
    /** A start from an earlier solution that takes more passes than this was no good one. */
    private static final int MOST_RESUMED_PASSES = 300;

    /** Below this share of the costs' spread, the exact problem's potentials are a better start than stages. */
    private static final double NEARLY_EXACT = 1e-5;

    /** Below this share of the potentials, epsilon is lost in their rounding, and the exact plan is the answer. */
    private static final double UNRESOLVABLE = 1e-12;

    /** Above this multiple of the costs' spread, every exponent is so near 0 that {@code exp} loses it. */
    private static final double NEARLY_INDEPENDENT = 1e3;

    /** A solution with its plan as a matrix. */
    public record Dense(Matrix plan, Potentials potentials, Convergence convergence) {}

    public static Workload workload(double n, double m, double dimension) {
        return new Workload(n * m * (100 + 2 * dimension) + 3000 * (n + m), 9 * n * m + 400 * (n + m));
    }

    public Solution solve(Problem problem, CostSummary summary, double epsilon, Execution execution) {
        ColumnScaling scaling;
        if (epsilon < NEARLY_EXACT * summary.spread()) {
            Solution exact = ExactSolver.UNCAPPED.solve(problem, execution);
            // Where moving costs next to nothing, exact potentials are arbitrary and 0 is the better start.
            boolean nearlyFree = summary.least() >= 0 && exact.cost() < epsilon;
            Potentials start = nearlyFree
                    ? new Potentials(new double[problem.rowMasses().length], new double[problem.columnMasses().length])
                    : exact.potentials().get();
            if (epsilon < UNRESOLVABLE * weightedMagnitude(start, problem)) {
                return new Solution(
                        exact.cost(),
                        new Convergence(exact.convergence().converged(), 0, 0),
                        exact.plan(),
                        () -> start);
            }
            scaling = new ColumnScaling(problem, Marginals.KEPT, start.columns(), epsilon, execution);
        } else {
            scaling = ColumnScaling.cooled(problem, Marginals.KEPT, summary.spread(), epsilon, this, execution);
        }
        Dense dense = finish(scaling, problem);
        Potentials potentials = dense.potentials;
        return new Solution(
                cost(dense.plan, problem.costs(), execution), dense.convergence, () -> Plan.of(dense.plan), () -> {
                    complete(potentials, problem, epsilon, epsilon > NEARLY_INDEPENDENT * summary.spread(), execution);
                    return potentials;
                });
    }

    private static double weightedMagnitude(Potentials potentials, Problem problem) {
        double[] rows = Arrays.stream(potentials.rows()).map(Math::abs).toArray();
        double[] columns = Arrays.stream(potentials.columns()).map(Math::abs).toArray();
        return new Potentials(rows, columns).objective(problem);
    }

    /** Solves a problem that is near the one that {@code before} solved, if there was one. */
    public Dense resume(Problem problem, @Nullable Dense before, double epsilon, Execution execution) {
        if (before != null) {
            var scaling = new ColumnScaling(
                    problem, Marginals.KEPT, before.potentials.columns().clone(), epsilon, execution);
            Dense found = new Sinkhorn(tolerance, Math.min(mostPasses, MOST_RESUMED_PASSES)).finish(scaling, problem);
            if (found.convergence.converged()) {
                return found;
            }
        }
        double spread = CostSummary.of(problem, execution).spread();
        return finish(ColumnScaling.cooled(problem, Marginals.KEPT, spread, epsilon, this, execution), problem);
    }

    Dense finish(ColumnScaling scaling, Problem problem) {
        scaling.converge(tolerance, mostPasses);
        Potentials potentials = scaling.potentials();
        var dense = new Dense(scaling.intoPlan(), potentials, scaling.convergence(tolerance));
        if (!dense.convergence.converged()) {
            makeFeasible(dense.plan, problem);
        }
        return dense;
    }

    /** Shrinks the overfull columns, then spreads what the rows miss over the others (Altschuler et al., 2017). */
    private static void makeFeasible(Matrix plan, Problem problem) {
        Matrix sums = Matrix.zeros(1, plan.columns());
        for (int row = 0; row < plan.rows(); row++) {
            sums.addRow(0, 1, plan, row);
        }
        double[] masses = problem.columnMasses();
        double[] room = new double[masses.length];
        Arrays.setAll(room, j -> Math.max(0, masses[j] - sums.get(0, j)));
        double totalRoom = Math.max(Vectors.sum(room), Double.MIN_NORMAL);
        for (int row = 0; row < plan.rows(); row++) {
            double removed = 0;
            for (int j = 0; j < masses.length; j++) {
                double excess = sums.get(0, j) > masses[j] ? plan.get(row, j) * (1 - masses[j] / sums.get(0, j)) : 0;
                plan.add(row, j, -excess);
                removed += excess;
            }
            Loops.ACTIVE.addScaled(removed / totalRoom, room, 0, plan.values(), row * room.length, room.length);
        }
    }

    static double cost(Matrix plan, Costs costs, Execution execution) {
        double[] byRow = new double[plan.rows()];
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[plan.columns()];
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                byRow[row] = Loops.ACTIVE.dot(plan.values(), row * rowCosts.length, rowCosts, 0, rowCosts.length);
            }
        });
        return Vectors.sum(byRow);
    }

    /** Fills in the potentials that scaling leaves loose: of columns without mass, and of rows at a huge epsilon. */
    private static void complete(
            Potentials potentials, Problem problem, double epsilon, boolean redoRows, Execution execution) {
        Costs costs = problem.costs();
        double[] f = potentials.rows();
        double[] g = potentials.columns();
        if (redoRows) {
            execution.forEach(
                    f.length,
                    (i, worker) -> f[i] = softMinimum(j -> costs.get(i, j) - g[j], problem.columnMasses(), epsilon));
        }
        execution.forEach(g.length, (j, worker) -> {
            if (problem.columnMasses()[j] == 0) {
                g[j] = softMinimum(i -> costs.get(i, j) - f[i], problem.rowMasses(), epsilon);
            }
        });
    }

    /** {@code -epsilon log(sum of masses * exp(-term / epsilon))}, accurate for any epsilon. */
    private static double softMinimum(IntToDoubleFunction term, double[] masses, double epsilon) {
        double least = IntStream.range(0, masses.length)
                .filter(k -> masses[k] > 0)
                .mapToDouble(term)
                .min()
                .orElseThrow();
        double sum = 0;
        double sumLessOne = 0;
        for (int k = 0; k < masses.length; k++) {
            double exponent = Math.min(0, (least - term.applyAsDouble(k)) / epsilon);
            sum += masses[k] * Math.exp(exponent);
            sumLessOne += masses[k] * Math.expm1(exponent);
        }
        return least - epsilon * (sum > 0.5 ? Math.log1p(sumLessOne) : Math.log(sum));
    }
}

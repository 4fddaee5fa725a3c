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
 * <p>An iteration is one pass over the n x m kernel. The residual is the L1 error of the marginals. A plan that did not
 * converge is rounded to a feasible one, so its cost is still that of a real transport.
 *
 * <p>Cost: O(n m) time per iteration, and O(n m) memory. A smaller epsilon needs more iterations.
 *
 * <p>Reference: Cuturi, Sinkhorn distances (2013).
 */
public record Sinkhorn(double tolerance, long maxPasses) {
    /** A warm start that has not converged after this many passes is abandoned for a cold one. */
    private static final int MAX_WARM_START_PASSES = 300;

    /** If epsilon is below this fraction of the costs' spread, exact potentials start better than epsilon scaling. */
    private static final double NEARLY_EXACT = 1e-5;

    /**
     * If epsilon is below this fraction of the potentials, it is lost in their rounding; the exact plan is returned.
     */
    private static final double UNRESOLVABLE = 1e-12;

    /**
     * If epsilon is above this multiple of the costs' spread, every exponent is so near 0 that {@code exp} loses it.
     */
    private static final double NEARLY_INDEPENDENT = 1e3;

    /** A solution with its plan as a matrix. */
    public record DenseSolution(Matrix plan, Potentials potentials, Convergence convergence) {}

    public static Workload workload(double n, double m, double dimension) {
        return new Workload(n * m * (100 + 0.6 * dimension) + 3000 * (n + m), 9 * n * m + 400 * (n + m));
    }

    public Solution solve(Problem problem, CostSummary summary, double epsilon, Execution execution) {
        SinkhornNewtonIteration iteration;
        if (isNearlyExact(epsilon, summary)) {
            Solution exact = ExactSolver.UNLIMITED.solve(problem, execution);
            Potentials start = startFrom(exact, problem, summary, epsilon);
            if (isUnresolvable(epsilon, start, problem)) {
                return asEntropic(exact, start);
            }
            iteration = new SinkhornNewtonIteration(
                    problem, MarginalConstraints.BALANCED, start.columns(), epsilon, execution);
        } else {
            iteration = SinkhornNewtonIteration.withEpsilonScaling(
                    problem, MarginalConstraints.BALANCED, summary.spread(), epsilon, this, execution);
        }
        DenseSolution dense = finish(iteration, problem);
        return new Solution(
                cost(dense.plan, problem.costs(), execution),
                dense.convergence,
                () -> Plan.of(dense.plan),
                () -> completed(dense.potentials, problem, epsilon, summary, execution));
    }

    static boolean isNearlyExact(double epsilon, CostSummary summary) {
        return epsilon < NEARLY_EXACT * summary.spread();
    }

    /** Where moving costs next to nothing, exact potentials are arbitrary and 0 is the better start. */
    static Potentials startFrom(Solution exact, Problem problem, CostSummary summary, double epsilon) {
        return summary.min() >= 0 && exact.cost() < epsilon
                ? new Potentials(new double[problem.rowMasses().length], new double[problem.columnMasses().length])
                : exact.potentials().get();
    }

    static Solution asEntropic(Solution exact, Potentials potentials) {
        return new Solution(
                exact.cost(), new Convergence(exact.convergence().converged(), 0, 0), exact.plan(), () -> potentials);
    }

    static boolean isUnresolvable(double epsilon, Potentials potentials, Problem problem) {
        double[] rows = Arrays.stream(potentials.rows()).map(Math::abs).toArray();
        double[] columns = Arrays.stream(potentials.columns()).map(Math::abs).toArray();
        return epsilon < UNRESOLVABLE * new Potentials(rows, columns).objective(problem);
    }

    /** Solves a problem from the potentials of {@code previous}, the solution of a similar one, if that is not null. */
    public DenseSolution solveWithWarmStart(
            Problem problem, @Nullable DenseSolution previous, double epsilon, Execution execution) {
        if (previous != null) {
            var iteration = new SinkhornNewtonIteration(
                    problem,
                    MarginalConstraints.BALANCED,
                    previous.potentials.columns().clone(),
                    epsilon,
                    execution);
            DenseSolution found =
                    new Sinkhorn(tolerance, Math.min(maxPasses, MAX_WARM_START_PASSES)).finish(iteration, problem);
            if (found.convergence.converged()) {
                return found;
            }
        }
        double spread = CostSummary.of(problem, execution).spread();
        return finish(
                SinkhornNewtonIteration.withEpsilonScaling(
                        problem, MarginalConstraints.BALANCED, spread, epsilon, this, execution),
                problem);
    }

    DenseSolution finish(SinkhornNewtonIteration iteration, Problem problem) {
        iteration.converge(tolerance, maxPasses);
        Potentials potentials = iteration.potentials();
        var dense = new DenseSolution(iteration.intoPlan(), potentials, iteration.convergence(tolerance));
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
        double[] deficits = new double[masses.length];
        Arrays.setAll(deficits, j -> Math.max(0, masses[j] - sums.get(0, j)));
        double totalDeficit = Math.max(Vectors.sum(deficits), Double.MIN_NORMAL);
        for (int row = 0; row < plan.rows(); row++) {
            double removed = 0;
            for (int j = 0; j < masses.length; j++) {
                double excess = sums.get(0, j) > masses[j] ? plan.get(row, j) * (1 - masses[j] / sums.get(0, j)) : 0;
                plan.add(row, j, -excess);
                removed += excess;
            }
            Loops.ACTIVE.addScaled(
                    removed / totalDeficit, deficits, 0, plan.values(), row * deficits.length, deficits.length);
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

    /**
     * Computes the potentials that scaling leaves undetermined: those of columns without mass and, if epsilon is
     * huge, those of the rows.
     */
    static Potentials completed(
            Potentials potentials, Problem problem, double epsilon, CostSummary summary, Execution execution) {
        Costs costs = problem.costs();
        double[] f = potentials.rows();
        double[] g = potentials.columns();
        if (epsilon > NEARLY_INDEPENDENT * summary.spread()) {
            execution.forEach(
                    f.length,
                    (i, worker) -> f[i] = softMinimum(j -> costs.get(i, j) - g[j], problem.columnMasses(), epsilon));
        }
        execution.forEach(g.length, (j, worker) -> {
            if (problem.columnMasses()[j] == 0) {
                g[j] = softMinimum(i -> costs.get(i, j) - f[i], problem.rowMasses(), epsilon);
            }
        });
        return potentials;
    }

    /** {@code -epsilon log(sum of masses * exp(-term / epsilon))}, accurate for any epsilon. */
    private static double softMinimum(IntToDoubleFunction term, double[] masses, double epsilon) {
        double min = IntStream.range(0, masses.length)
                .filter(k -> masses[k] > 0)
                .mapToDouble(term)
                .min()
                .orElseThrow();
        double sum = 0;
        double sumMinusOne = 0;
        for (int k = 0; k < masses.length; k++) {
            double exponent = Math.min(0, (min - term.applyAsDouble(k)) / epsilon);
            sum += masses[k] * Math.exp(exponent);
            sumMinusOne += masses[k] * Math.expm1(exponent);
        }
        return min - epsilon * (sum > 0.5 ? Math.log1p(sumMinusOne) : Math.log(sum));
    }
}

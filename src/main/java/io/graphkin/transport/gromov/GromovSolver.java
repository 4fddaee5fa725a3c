package io.graphkin.transport.gromov;

import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Sorter;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.NorthWestCorner;
import io.graphkin.transport.Plan;
import java.util.Arrays;

/**
 * Gromov-Wasserstein and its fused form. The problem is not convex, so the result is the best of several local optima:
 * an upper bound on the true cost.
 *
 * <p>The first start is the independent coupling, as in POT. Restarts alternate between coupling the elements in order
 * of their distance from a random anchor on each side, and in a random order. An iteration is a Frank-Wolfe step of the
 * best start, and the residual is that step's duality gap.
 *
 * <p>Cost: for each step of each start, O(n^2 m) time, where n is the larger size, and one linear transport solve.
 * Memory is O(n m) beside the networks.
 *
 * <p>Reference: Vayer, Chapel, Flamary, Tavenard and Courty, Optimal transport for structured data (2019).
 *
 * @param tolerance a start has converged when a step gains less than this fraction of the objective
 */
public record GromovSolver(int restarts, long seed, double tolerance, int maxIterations) {
    /** A tiny problem has many restarts, so only one that leads after this many steps goes on. */
    private static final int BRIEF_STEPS = 12;

    /** The objective at {@code plan}. */
    public record Result(double cost, Plan plan, Convergence convergence) {}

    /**
     * Whether a problem is so small that a thorough search takes a few milliseconds at most. Features guide the search,
     * so fused problems, which fill whole matrices of molecules, need it less.
     */
    public static boolean isTiny(double n, double m, boolean fused) {
        return n * m <= (fused ? 100 : 256);
    }

    /** A forecast for one start. */
    public static Workload workload(double n, double m) {
        double steps = 4 + Math.sqrt(Math.min(n, m)) / 2;
        double larger = Math.max(n, m);
        // A late step copies up to three quarters of the larger network's columns.
        double copiedColumns = n * m > GromovProblem.SMALL_ENTRIES ? 6 * larger * larger : 0;
        return new Workload(
                steps * (n * m * (0.012 * larger + 20) + 200 * (n + m)),
                Math.max(64 * n * m, 40 * n * m + copiedColumns) + 300 * (n + m));
    }

    public Result solve(GromovProblem problem, Execution execution) {
        if (problem.first().size() < problem.second().size()) {
            // The network simplex is faster when the rows are the longer side.
            Result result = solve(problem.transposed(), execution);
            return new Result(result.cost, result.plan.transposed(), result.convergence);
        }
        var frankWolfe = new FrankWolfeSolver(problem, this, execution);
        boolean tiny = isTiny(problem.first().size(), problem.second().size(), problem.featureCosts() != null);
        FrankWolfeSolver brief = tiny
                ? new FrankWolfeSolver(
                        problem,
                        new GromovSolver(restarts, seed, tolerance, Math.min(maxIterations, BRIEF_STEPS)),
                        execution)
                : frankWolfe;
        Result best = frankWolfe.fromIndependent();
        for (int restart = 0; restart < restarts && best.cost > 0; restart++) {
            Result result = tiny
                    ? brief.withExchanges(brief.from(start(problem, restart)))
                    : frankWolfe.from(start(problem, restart));
            if (tiny && result.cost < best.cost && !result.convergence.converged()) {
                result = frankWolfe.from(result.plan);
            }
            best = result.cost < best.cost ? result : best;
        }
        return best;
    }

    private Plan start(GromovProblem problem, int restart) {
        var random = new SeededRandom(seed, restart);
        int[] rows = order(problem.first(), random, restart % 2 == 0);
        int[] columns = order(problem.second(), random, restart % 2 == 0);
        return NorthWestCorner.of(
                        Permutations.select(problem.first().masses(), rows),
                        Permutations.select(problem.second().masses(), columns))
                .withoutZeros()
                .renumbered(rows, columns);
    }

    private static int[] order(MeasureNetwork network, SeededRandom random, boolean fromAnchor) {
        double[] keys = new double[network.size()];
        Arrays.setAll(keys, unused -> random.nextDouble());
        var sorter = new Sorter();
        int[] shuffled = sorter.order(keys);
        return fromAnchor
                ? Permutations.select(
                        shuffled,
                        sorter.order(Permutations.select(network.relations().row(shuffled[0]), shuffled)))
                : shuffled;
    }
}

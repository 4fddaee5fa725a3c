package io.graphkin.transport.exact;

import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import io.graphkin.transport.RowBlocks;
import io.graphkin.transport.Solution;
import io.graphkin.transport.StoredCosts;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Exact transport by the network simplex, right to rounding even where costs span many orders of magnitude.
 *
 * <p>A basis may hold very dear arcs that carry nothing, and they make the potentials too large to resolve the cheap
 * arcs. Then the costs are capped above anything that an improving cycle could use, which keeps the optimum, and the
 * solve goes on from the same basis.
 *
 * <p>An iteration is a pivot. The residual bounds how far the cost may be above the optimum.
 *
 * @param mostPivots where to give up
 */
public record ExactSolver(long mostPivots) {
    public static final ExactSolver UNCAPPED = new ExactSolver(Long.MAX_VALUE);

    /** The relative uncertainty that calls for more precise work. */
    private static final double WANTED = 1e-11;

    /** The relative uncertainty beyond which a result is not called exact. */
    private static final double ACCEPTED = 1e-9;

    /** The most costs that are stored, when that saves computing them again: 128 MiB. */
    private static final long MOST_STORED = 1 << 24;

    /** Up to this dimension, a squared distance is computed faster than it is read from memory. */
    private static final int CHEAP_DIMENSION = 4;

    /** A forecast for points of the given dimension. */
    public static Workload workload(double n, double m, double dimension) {
        // In a few dimensions a coarser problem gives a start so good that the passes do not grow with the size.
        boolean coarsens = dimension >= 1 && dimension <= CHEAP_DIMENSION;
        double passes = 40 + (coarsens ? 0 : 4 * Math.sqrt(Math.min(n, m)));
        double perPass = n * m > MOST_STORED ? 0.3 + 0.15 * dimension : 0.5;
        double pivoting = 400 * (n + m) + (coarsens ? 1 : 4) * (n + m) * (n + m);
        return new Workload(
                n * m * (passes * perPass + 0.3 * dimension) + pivoting,
                16 * Math.min(n * m, MOST_STORED) + 300 * (n + m));
    }

    public Solution solve(Problem problem, Execution execution) {
        Costs given = problem.costs();
        if (given.rows() < given.columns()) {
            // Shortlists are kept per row, so the rows should be the many.
            return solve(problem.transposed(), execution).transposed();
        }
        Costs costs = worthStoring(given) ? new StoredCosts(given.toMatrix(execution)) : given;
        var simplex = new NetworkSimplex(new Problem(costs, problem.rowMasses(), problem.columnMasses()), execution);
        boolean finished = simplex.optimise(costs, mostPivots, false);
        Outcome outcome = Outcome.of(simplex, costs);
        if (finished && !outcome.within(WANTED)) {
            finished = refine(simplex, costs, outcome);
            outcome = Outcome.of(simplex, costs);
        }
        Supplier<Potentials> potentials = () -> feasiblePotentials(costs, simplex.columnPotentials(), execution);
        double residual = finished
                ? outcome.uncertainty
                : Math.max(0, outcome.cost - potentials.get().objective(problem));
        var convergence = new Convergence(finished && outcome.within(ACCEPTED), simplex.pivots(), residual);
        return new Solution(outcome.cost, convergence, outcome::plan, potentials);
    }

    private static boolean worthStoring(Costs costs) {
        long entries = (long) costs.rows() * costs.columns();
        boolean cheap = costs instanceof PointCosts points
                && points.metric() == Metric.EUCLIDEAN
                && points.p() == 2
                && points.from().dimension() <= CHEAP_DIMENSION;
        return entries <= (cheap ? Pricing.SMALL : MOST_STORED);
    }

    private boolean refine(NetworkSimplex simplex, Costs costs, Outcome first) {
        double floor = Math.min(0, leastCost(costs));
        Outcome outcome = first;
        var capped = new CappedCosts(costs, Double.POSITIVE_INFINITY);
        while (!outcome.within(WANTED)) {
            // An improving cycle has fewer arcs than there are nodes, and saves at most the dearest used cost on each.
            double cap = (double) (costs.rows() + costs.columns()) * (outcome.dearest - floor);
            if (cap == 0 || cap > capped.cap() / 16) {
                return simplex.optimise(capped, mostPivots, true);
            }
            capped = new CappedCosts(costs, cap);
            if (!simplex.optimise(capped, mostPivots, false)) {
                return false;
            }
            outcome = Outcome.of(simplex, costs);
        }
        return true;
    }

    /** Only a given matrix can hold negative costs. */
    private static double leastCost(Costs costs) {
        return costs instanceof StoredCosts stored
                ? Arrays.stream(stored.matrix().values()).min().orElseThrow()
                : 0;
    }

    /** Gives each row, and each column without mass, the highest potential that no cost undercuts. */
    private static Potentials feasiblePotentials(Costs costs, double[] columns, Execution execution) {
        double[] rows = Vectors.filled(costs.rows(), Double.POSITIVE_INFINITY);
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[columns.length];
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                for (int column = 0; column < columns.length; column++) {
                    rows[row] = Math.min(rows[row], rowCosts[column] - columns[column]);
                }
            }
        });
        execution.forEach(columns.length, (column, worker) -> {
            if (columns[column] == Double.NEGATIVE_INFINITY) {
                columns[column] = IntStream.range(0, rows.length)
                        .mapToDouble(row -> costs.get(row, column) - rows[row])
                        .min()
                        .orElseThrow();
            }
        });
        return new Potentials(rows, columns);
    }

    /** A plan priced at the true costs. {@code scale} is its cost with every term taken as positive. */
    private record Outcome(Plan plan, double cost, double scale, double dearest, double uncertainty) {
        static Outcome of(NetworkSimplex simplex, Costs costs) {
            Plan plan = simplex.plan();
            double cost = 0;
            double scale = 0;
            double dearest = 0;
            for (int entry = 0; entry < plan.size(); entry++) {
                double arcCost = costs.get(plan.rows()[entry], plan.columns()[entry]);
                cost += plan.values()[entry] * arcCost;
                scale += plan.values()[entry] * Math.abs(arcCost);
                dearest = Math.max(dearest, Math.abs(arcCost));
            }
            boolean cannotBeBeaten = scale == 0 && leastCost(costs) >= 0;
            return new Outcome(plan, cost, scale, dearest, cannotBeBeaten ? 0 : simplex.uncertainty());
        }

        boolean within(double relativeError) {
            return uncertainty <= relativeError * scale;
        }
    }
}

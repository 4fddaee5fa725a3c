package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import io.graphkin.transport.RowBlocks;
import io.graphkin.transport.Solution;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.spatial.CostTree;
import io.graphkin.transport.spatial.KdTree;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Exact transport by the network simplex, accurate to rounding even where costs span many orders of magnitude.
 *
 * <p>A basis may hold very expensive arcs without flow, which make the potentials too large to resolve the cheap arcs.
 * Then the costs are capped above anything that an improving cycle could use, which keeps the optimum, and the solve
 * goes on from the same basis.
 *
 * <p>An iteration is a pivot, and the solver gives up after {@code maxPivots} of them. The residual bounds how far the
 * cost may be above the optimum.
 *
 * <p>Cost: O(n m) time per pass over the costs and O(n + m) per pivot; {@link #workload} estimates how many there are.
 * Memory is O(n + m), plus the cost matrix if it is small enough to store.
 *
 * <p>Reference: Peyré and Cuturi, Computational Optimal Transport (2019), chapter 3.
 */
public record ExactSolver(long maxPivots) {
    public static final ExactSolver UNLIMITED = new ExactSolver(Long.MAX_VALUE);

    /** A solution with a larger relative error bound than this is refined. */
    private static final double TARGET_ERROR = 1e-11;

    /** A solution with a larger relative error bound than this is reported as not converged, unless other evidence clears it. */
    private static final double MAX_ACCEPTED_ERROR = 1e-6;

    /** A little more than the relative rounding error of a mass. */
    private static final double MASS_ROUNDING = 0x1p-48;

    /** The relative error bound that is accepted where the rounding of the masses accounts for it. */
    private static final double MAX_INHERENT_ERROR = 1e-2;

    /** The maximum number of costs that are stored to avoid computing them again: 128 MiB. */
    private static final long MAX_STORED_ENTRIES = 1 << 24;

    /** Up to this dimension, a squared distance is computed faster than it is read from memory. */
    private static final int MAX_RECOMPUTED_DIMENSION = 4;

    /** Up to this dimension, a coarser problem gives so good a start that the passes do not grow with the size. */
    private static final int MAX_COARSENING_DIMENSION = 4;

    /** A forecast for costs between points of the given dimension; 0 stands for a cost matrix that is given. */
    public static Workload workload(double n, double m, double dimension) {
        if (dimension == 0) {
            return storedCostsWorkload(n, m);
        }
        return forecast(n, m, dimension, dimension <= MAX_COARSENING_DIMENSION);
    }

    /** A forecast for a given cost matrix, which cannot be assumed to coarsen well. It excludes filling the matrix. */
    public static Workload storedCostsWorkload(double n, double m) {
        return forecast(n, m, 0, false);
    }

    /** A forecast for costs that count the labels that differ, which tie too often to coarsen. */
    public static Workload mismatchCostsWorkload(double n, double m, double labels) {
        return forecast(n, m, labels, false);
    }

    private static Workload forecast(double n, double m, double dimension, boolean coarsens) {
        double passes = 40 + (coarsens ? 0 : 4 * Math.sqrt(Math.min(n, m)));
        double perPass = n * m > MAX_STORED_ENTRIES ? 0.3 + 0.15 * dimension : 0.5;
        double pivoting = (400 + 10 * dimension) * (n + m) + (coarsens ? 1 : 4) * (n + m) * (n + m);
        return new Workload(
                n * m * (passes * perPass + 0.3 * dimension) + pivoting,
                16 * Math.min(n * m, MAX_STORED_ENTRIES) + (300 + 4 * dimension) * (n + m));
    }

    public Solution solve(Problem problem, Execution execution) {
        Costs given = problem.costs();
        if (given.rows() < given.columns()) {
            // Candidate lists are kept per row, so the rows should be the longer side.
            return solve(problem.transposed(), execution).transposed();
        }
        if (given instanceof PointCosts points
                && Pricing.suitsTree(points.columns(), points.to().dimension())) {
            return solveInSpatialOrder(problem, points, execution);
        }
        return solveInGivenOrder(problem, execution);
    }

    /** Neighbours get nearby numbers, so that a pivot finds the nodes of its subtree in the processor's cache. */
    private Solution solveInSpatialOrder(Problem problem, PointCosts costs, Execution execution) {
        int[] rows = KdTree.spatialOrder(costs.from(), execution);
        int[] columns = KdTree.spatialOrder(costs.to(), execution);
        var ordered = new Problem(
                costs.between(costs.from().select(rows), costs.to().select(columns)),
                Permutations.select(problem.rowMasses(), rows),
                Permutations.select(problem.columnMasses(), columns));
        return solveInGivenOrder(ordered, execution).renumbered(rows, columns);
    }

    private Solution solveInGivenOrder(Problem problem, Execution execution) {
        Costs given = problem.costs();
        Costs costs = worthStoring(given) ? new StoredCosts(given.toMatrix(execution)) : given;
        var simplex = new NetworkSimplex(new Problem(costs, problem.rowMasses(), problem.columnMasses()), execution);
        boolean finished = simplex.optimise(costs, maxPivots, false);
        Outcome outcome = Outcome.of(simplex, costs);
        if (finished && !outcome.within(TARGET_ERROR)) {
            finished = refine(simplex, costs, outcome);
            outcome = Outcome.of(simplex, costs);
        }
        Supplier<Potentials> potentials = () -> feasiblePotentials(costs, simplex.columnPotentials(), execution);
        double residual = finished
                ? outcome.errorBound
                : Math.max(0, outcome.cost - potentials.get().objective(problem));
        boolean converged = finished && outcome.isAccurate(costs.rows() + costs.columns());
        if (finished && !converged) {
            // Between near-identical clouds the potentials dwarf the cost, but each point just goes to its nearest.
            double lowerBound = PartialSolver.nearest(problem, execution).cost(costs);
            residual = Math.min(residual, Math.abs(outcome.cost - lowerBound));
            converged = residual <= MAX_ACCEPTED_ERROR * outcome.scale;
        }
        var convergence = new Convergence(converged, simplex.pivots(), residual);
        return new Solution(outcome.cost, convergence, outcome::plan, potentials);
    }

    private static boolean worthStoring(Costs costs) {
        long entries = (long) costs.rows() * costs.columns();
        boolean cheap = costs instanceof PointCosts points
                && points.isSquaredEuclidean()
                && points.from().dimension() <= MAX_RECOMPUTED_DIMENSION;
        return entries <= (cheap ? Pricing.MAX_BLOCK_PRICING_ENTRIES : MAX_STORED_ENTRIES);
    }

    private boolean refine(NetworkSimplex simplex, Costs costs, Outcome first) {
        double floor = Math.min(0, minCost(costs));
        Outcome outcome = first;
        var capped = new CappedCosts(costs, Double.POSITIVE_INFINITY);
        while (!outcome.within(TARGET_ERROR)) {
            // An improving cycle has fewer arcs than there are nodes, and on each saves at most the largest cost in
            // use.
            double cap = (double) (costs.rows() + costs.columns()) * (outcome.maxArcCost - floor);
            if (cap == 0 || cap > capped.cap() / 16) {
                return simplex.optimise(capped, maxPivots, true);
            }
            capped = new CappedCosts(costs, cap);
            if (!simplex.optimise(capped, maxPivots, false)) {
                return false;
            }
            outcome = Outcome.of(simplex, costs);
        }
        return true;
    }

    /** Only a given matrix can hold negative costs. */
    private static double minCost(Costs costs) {
        return costs instanceof StoredCosts stored
                ? Arrays.stream(stored.matrix().values()).min().orElseThrow()
                : 0;
    }

    /** The c-transform: gives each row, and each column without mass, the largest feasible potential. */
    static Potentials feasiblePotentials(Costs costs, double[] columns, Execution execution) {
        double[] rows = cTransform(costs, columns, execution);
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

    /** Each row's least reduced cost under these potentials of the columns. */
    static double[] cTransform(Costs costs, double[] columns, Execution execution) {
        CostTree tree = Pricing.treeIfHelpful(costs, execution);
        if (tree != null) {
            return tree.under(columns, execution).minima(execution);
        }
        double[] rows = new double[costs.rows()];
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[columns.length];
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                int best = Loops.ACTIVE.argminDifference(rowCosts, columns);
                rows[row] = rowCosts[best] - columns[best];
            }
        });
        return rows;
    }

    /**
     * A plan evaluated at the uncapped costs.
     *
     * @param scale its cost with every term taken as positive
     * @param maxArcCost the largest magnitude of a cost that it uses
     * @param errorBound how far rounding may have left the cost above the optimum
     */
    private record Outcome(Plan plan, double cost, double scale, double maxArcCost, double errorBound) {
        static Outcome of(NetworkSimplex simplex, Costs costs) {
            Plan plan = simplex.plan();
            double cost = 0;
            double scale = 0;
            double maxArcCost = 0;
            for (int entry = 0; entry < plan.size(); entry++) {
                double arcCost = costs.get(plan.rows()[entry], plan.columns()[entry]);
                cost += plan.values()[entry] * arcCost;
                scale += plan.values()[entry] * Math.abs(arcCost);
                maxArcCost = Math.max(maxArcCost, Math.abs(arcCost));
            }
            boolean triviallyOptimal = scale == 0 && minCost(costs) >= 0;
            return new Outcome(plan, cost, scale, maxArcCost, triviallyOptimal ? 0 : simplex.errorBound());
        }

        /** Where nearly all mass stays in place, rounding the masses alone moves the cost by many of its last digits. */
        boolean isAccurate(int nodes) {
            boolean inherent = errorBound <= MASS_ROUNDING * nodes * maxArcCost;
            return within(inherent ? MAX_INHERENT_ERROR : MAX_ACCEPTED_ERROR);
        }

        boolean within(double relativeError) {
            return errorBound <= relativeError * scale;
        }
    }
}

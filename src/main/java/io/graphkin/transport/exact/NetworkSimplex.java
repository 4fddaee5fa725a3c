package io.graphkin.transport.exact;

import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import java.util.Arrays;

/**
 * The network simplex method for transport. An instance belongs to one pair of mass vectors and one thread. It keeps
 * its basis, so each solve after the first is warm-started from the previous optimum.
 *
 * <p>A large problem starts from the optimum of a coarser one, which in low dimensions saves nine pivots in ten. The
 * pivots of the coarser problems are not counted.
 *
 * <p>Cost: O(n + m) time per pivot, plus the search for its entering arc, which at worst reads all n m costs. Memory is
 * O(n + m) beside the costs.
 *
 * <p>Reference: Ahuja, Magnanti and Orlin, Network Flows (1993), chapter 11.
 */
public final class NetworkSimplex {
    /** The rounding error that potentials accumulate between refreshes, relative to the largest of them. */
    private static final double DRIFT = 0x1p-46;

    /** The relative rounding error of one freshly computed potential and of its use in a reduced cost. */
    private static final double ROUNDING = 0x1p-50;

    private static final int PIVOTS_PER_CHECKPOINT = 256;

    private final double[] supplies;
    private final double total;
    private final BasisTree tree;

    /** The low-order parts of the potentials, while they are recomputed in twice the working precision. */
    private final double[] lowParts;

    private final Execution execution;
    private long pivots;
    private double tolerance;
    private double errorBound;

    /** The columns' masses followed by the rows', scaled so that each side sums to {@code total}. */
    private record Supplies(double[] amounts, double total) {
        /** Uniform masses become whole numbers, which keep every flow exact. */
        static Supplies of(Problem problem) {
            int n = problem.rowMasses().length;
            int m = problem.columnMasses().length;
            if (Vectors.isConstant(problem.rowMasses()) && Vectors.isConstant(problem.columnMasses())) {
                return new Supplies(joined(Vectors.filled(m, n), Vectors.filled(n, m)), (double) n * m);
            }
            return new Supplies(joined(problem.columnMasses(), problem.rowMasses()), 1);
        }
    }

    /** Builds an initial basis that suits the costs of {@code problem}. */
    public NetworkSimplex(Problem problem, Execution execution) {
        this(problem.costs(), Supplies.of(problem), execution);
    }

    /** As the constructor, for masses with any common total. The plan has that total too, and whole masses give whole flows. */
    static NetworkSimplex withMassesAsGiven(Problem problem, Execution execution) {
        return new NetworkSimplex(
                problem.costs(), new Supplies(joined(problem.columnMasses(), problem.rowMasses()), 1), execution);
    }

    private NetworkSimplex(Costs costs, Supplies given, Execution execution) {
        supplies = given.amounts;
        total = given.total;
        this.execution = execution;
        lowParts = new double[supplies.length];
        tree = initialBasis(costs);
    }

    private BasisTree initialBasis(Costs costs) {
        Coarsening coarsening = Coarsening.ifHelpful(costs, execution);
        if (coarsening == null) {
            return GreedyBasis.of(costs, supplies, execution);
        }
        Costs coarseCosts = costs.coarsened(coarsening.rows(), coarsening.columns(), execution);
        double[] coarseSupplies =
                joined(coarsening.columns().sums(supplies, 0), coarsening.rows().sums(supplies, costs.columns()));
        var coarse = new NetworkSimplex(coarseCosts, new Supplies(coarseSupplies, total), execution);
        coarse.optimise(coarseCosts);
        return RefinedBasis.of(costs, supplies, coarsening, coarse.tree);
    }

    private static double[] joined(double[] ofColumns, double[] ofRows) {
        double[] all = Arrays.copyOf(ofColumns, ofColumns.length + ofRows.length);
        System.arraycopy(ofRows, 0, all, ofColumns.length, ofRows.length);
        return all;
    }

    /** Optimises for {@code costs}, to within about 1e-14 of the largest potential. */
    public void optimise(Costs costs) {
        optimise(costs, Long.MAX_VALUE, false);
    }

    /**
     * Optimises until {@link #pivots} reaches {@code maxPivots}, and returns whether the optimum was reached. A
     * {@code precise} run recomputes all potentials at each pivot, and gives each arc a tolerance that follows its own
     * two potentials instead of the largest.
     */
    boolean optimise(Costs costs, long maxPivots, boolean precise) {
        int[] order = tree.parentsFirst();
        for (int k = 1; k < supplies.length; k++) {
            int node = order[k];
            tree.cost[node] = costs.get(tree.rowOf(node), tree.columnOf(node));
        }
        Pricing pricing = Pricing.of(costs, execution);
        int pivotsPerRefresh = precise ? 1 : 2 * supplies.length;
        while (true) {
            refreshPotentials(precise);
            int done = 0;
            for (; done < pivotsPerRefresh && pricing.find(tree.potentials, -tolerance); done++) {
                if (pivots == maxPivots) {
                    return false;
                }
                pricing.enter(tree);
                if (++pivots % PIVOTS_PER_CHECKPOINT == 0) {
                    execution.checkpoint();
                }
            }
            if (done == 0) {
                return true;
            }
        }
    }

    /** Recomputes the potentials from the tree in twice the working precision, so that depth adds no error. */
    private void refreshPotentials(boolean precise) {
        double[] potentials = tree.potentials;
        int[] order = tree.parentsFirst();
        potentials[order[0]] = 0;
        for (int k = 1; k < potentials.length; k++) {
            int node = order[k];
            int parent = tree.parent[node];
            potentials[node] = tree.cost[node] - potentials[parent];
            lowParts[node] =
                    Vectors.additionError(tree.cost[node], -potentials[parent], potentials[node]) - lowParts[parent];
        }
        double largest = 0;
        errorBound = 0;
        for (int node = 0; node < potentials.length; node++) {
            potentials[node] += lowParts[node];
            double magnitude = Math.abs(potentials[node]);
            if (node < tree.columns && supplies[node] == 0) {
                potentials[node] = Double.NEGATIVE_INFINITY;
            } else if (magnitude > largest) {
                largest = magnitude;
            }
            if (precise) {
                potentials[node] -= ROUNDING * magnitude;
                errorBound += 2 * ROUNDING * magnitude * supplies[node] / total;
            }
        }
        tolerance = largest * (precise ? ROUNDING * DRIFT : DRIFT);
        errorBound += tolerance;
    }

    /** The pivots made so far, over all solves. */
    public long pivots() {
        return pivots;
    }

    /** After a finished solve, how much rounding may have left the cost above the optimum. */
    double errorBound() {
        return errorBound;
    }

    /** The plan of the present basis. */
    public Plan plan() {
        double[] flows = total == 1 ? flowsFromMasses() : tree.flow;
        int[] order = tree.parentsFirst();
        int arcs = supplies.length - 1;
        var plan = new Plan(new int[arcs], new int[arcs], new double[arcs]);
        for (int k = 0; k < arcs; k++) {
            int node = order[k + 1];
            plan.rows()[k] = tree.rowOf(node);
            plan.columns()[k] = tree.columnOf(node);
            plan.values()[k] = flows[node] / total;
        }
        return plan.withoutZeros();
    }

    /**
     * Recomputes the flows from the masses: each arc carries the surplus of the subtree below it. A surplus that is
     * only the rounding error of that subtree's masses is dropped, because on a very expensive arc it could outweigh
     * the whole cost.
     */
    private double[] flowsFromMasses() {
        double[] surplus = supplies.clone();
        double[] compensation = new double[supplies.length];
        double[] massBelow = supplies.clone();
        int[] order = tree.parentsFirst();
        for (int k = supplies.length - 1; k > 0; k--) {
            int node = order[k];
            int parent = tree.parent[node];
            if (surplus[node] + compensation[node] <= ROUNDING / 2 * massBelow[node]) {
                surplus[node] = 0;
                continue;
            }
            double rest = surplus[parent] - surplus[node];
            compensation[parent] += Vectors.additionError(surplus[parent], -surplus[node], rest) - compensation[node];
            surplus[parent] = rest;
            massBelow[parent] += massBelow[node];
            surplus[node] += compensation[node];
        }
        return surplus;
    }

    /** The potentials of the columns; minus infinity for those without mass. */
    double[] columnPotentials() {
        return Arrays.copyOf(tree.potentials, tree.columns);
    }
}

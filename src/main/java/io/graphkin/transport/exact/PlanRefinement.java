package io.graphkin.transport.exact;

import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.spatial.CloudHierarchy;

/**
 * Finds a nearly optimal plan between two clouds from the optimal one between coarse versions of them. Level by level,
 * each merged point hands its entries on to its parts, and {@link DomainDecomposition} mends the result.
 *
 * <p>Cost: O((n + m) d log(n + m)) time and O((n + m) d) memory.
 *
 * @param total what the hierarchies' masses sum to
 */
public record PlanRefinement(PointCosts given, CloudHierarchy from, CloudHierarchy to, double total) {
    /** Each level has this many times the points of the one before. */
    private static final int BRANCHING = 4;

    private static final int SWEEPS_PER_LEVEL = 2;

    /** Where no bound is asked for, the coarse version has at most this many points a side. */
    private static final int COARSE_POINTS = 1024;

    static PlanRefinement of(PointCosts costs, Execution execution) {
        costs.from().requirePowersInRange(costs.to(), costs.p());
        CloudHierarchy from = CloudHierarchy.of(costs.from(), execution);
        CloudHierarchy to = CloudHierarchy.of(costs.to(), execution);
        if (!Vectors.isConstant(from.cloud().masses())
                || !Vectors.isConstant(to.cloud().masses())) {
            return new PlanRefinement(costs, from, to, 1);
        }
        // Whole masses keep every flow exact, so that equal numbers of points get a permutation.
        double n = from.cloud().size();
        double m = to.cloud().size();
        return new PlanRefinement(costs, from.withEqualMasses(m), to.withEqualMasses(n), n * m);
    }

    /** A feasible plan that is usually near the optimum, with no proof of that. */
    public static Plan approximatePlan(PointCosts costs, Execution execution) {
        PlanRefinement refinement = of(costs, execution);
        PointCosts coarse = refinement.coarsened(COARSE_POINTS);
        var stored = new StoredCosts(coarse.toMatrix(execution));
        NetworkSimplex simplex = NetworkSimplex.withMassesAsGiven(
                new Problem(stored, coarse.from().masses(), coarse.to().masses()), execution);
        simplex.optimise(stored);
        return refinement.inGivenOrder(refinement.refine(simplex.plan(), COARSE_POINTS, execution));
    }

    public static Workload workload(double n, double m, double dimension) {
        return ExactSolver.workload(Math.min(n, COARSE_POINTS), Math.min(m, COARSE_POINTS), dimension)
                .plus(new Workload((n + m) * (4000 + 60 * dimension), (n + m) * (130 + 24 * dimension)));
    }

    /** The costs between all the points that have mass, in the hierarchies' order. */
    PointCosts finest() {
        return given.between(from.cloud(), to.cloud());
    }

    /** The costs between the versions with at most {@code count} points. */
    PointCosts coarsened(int count) {
        return given.between(from.coarsened(count), to.coarsened(count));
    }

    /** Turns a plan for {@link #finest} into one for the given costs and masses. */
    Plan inGivenOrder(Plan plan) {
        return new Plan(
                Permutations.select(from.members(), plan.rows()),
                Permutations.select(to.members(), plan.columns()),
                Vectors.divided(plan.values(), total));
    }

    /** Turns a plan for {@code coarsened(count)} into one for {@link #finest}. */
    Plan refine(Plan coarse, int count, Execution execution) {
        Plan plan = coarse;
        for (int level = count; from.runLength(level) > 1 || to.runLength(level) > 1; level *= BRANCHING) {
            int finer = level * BRANCHING;
            PointCosts costs = coarsened(finer);
            plan = splitRows(
                    plan,
                    from.runLength(level) / from.runLength(finer),
                    costs.from().masses());
            execution.checkpoint();
            plan = splitRows(
                            plan.transposed(),
                            to.runLength(level) / to.runLength(finer),
                            costs.to().masses())
                    .transposed();
            for (int sweep = 0; sweep < SWEEPS_PER_LEVEL; sweep++) {
                plan = DomainDecomposition.sweep(plan, costs, finer + sweep, execution);
            }
        }
        return plan;
    }

    /** Replaces row r by the rows from {@code r * parts} on, which share its entries by the north-west corner rule. */
    private static Plan splitRows(Plan plan, int parts, double[] masses) {
        int rowCount = Ranges.count(masses.length, parts);
        int[] starts = Permutations.runStarts(plan.rows(), rowCount);
        Plan sorted = plan.select(Permutations.sortByKey(Permutations.identity(plan.size()), plan.rows(), rowCount));
        int capacity = plan.size() + masses.length;
        var split = new Plan(new int[capacity], new int[capacity], new double[capacity]);
        int size = 0;
        for (int row = 0; row < rowCount; row++) {
            int part = row * parts;
            int lastPart = Ranges.end(row, parts, masses.length) - 1;
            double room = masses[part];
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                double left = sorted.values()[entry];
                while (left > 0) {
                    // The last part takes what rounding has left over.
                    double moved = part == lastPart ? left : Math.min(left, room);
                    split.rows()[size] = part;
                    split.columns()[size] = sorted.columns()[entry];
                    split.values()[size++] = moved;
                    left -= moved;
                    room -= moved;
                    if (room <= 0 && part < lastPart) {
                        room = masses[++part];
                    }
                }
            }
        }
        return split.withoutZeros();
    }
}

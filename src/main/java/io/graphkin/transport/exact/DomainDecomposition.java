package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.spatial.KdTree;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Improves a feasible plan by cutting its entries into cells of neighbours, and solving exactly, on all cores, the small
 * problem of moving each cell's mass. The marginals stay as they are, and no sweep raises the cost.
 *
 * <p>An entry lies at the midpoint of its two points. Each sweep turns the midpoints at random before a k-d tree cuts
 * them, so that its cells straddle the borders of the sweep before.
 *
 * <p>Cost: O(k log k) time per sweep for k entries, and O(k) memory.
 *
 * <p>Reference: Bonafini and Schmitzer, Domain Decomposition for Entropy Regularized Optimal Transport (2021).
 */
final class DomainDecomposition {
    private static final int ENTRIES_PER_CELL = 64;
    private static final int CELLS_PER_STEP = 16;

    /** Midpoints with more coordinates are projected onto this many random axes. */
    private static final int MAX_AXES = 8;

    private DomainDecomposition() {}

    /** Returns the plan sorted by row and column. {@code seed} picks the cells. */
    static Plan sweep(Plan plan, PointCosts costs, long seed, Execution execution) {
        int[] order = KdTree.of(turnedMidpoints(plan, costs, seed, execution), ENTRIES_PER_CELL, execution)
                .order();
        int cells = Ranges.count(order.length, ENTRIES_PER_CELL);
        List<Plan> parts = execution.map(Ranges.count(cells, CELLS_PER_STEP), (step, worker) -> {
            List<Plan> solved = new ArrayList<>();
            for (int cell = step * CELLS_PER_STEP; cell < Ranges.end(step, CELLS_PER_STEP, cells); cell++) {
                int[] entries = Arrays.copyOfRange(
                        order, cell * ENTRIES_PER_CELL, Ranges.end(cell, ENTRIES_PER_CELL, order.length));
                solved.add(solve(plan.select(entries), costs, worker));
            }
            return Plan.joined(solved);
        });
        return Plan.joined(parts).sorted(costs.rows(), costs.columns()).merged();
    }

    private static Matrix turnedMidpoints(Plan plan, PointCosts costs, long seed, Execution execution) {
        int dimension = costs.from().dimension();
        List<double[]> frame = OrthonormalFrames.random(
                new SeededRandom(seed, 0), Math.min(dimension, MAX_AXES), dimension, execution);
        Matrix midpoints = Matrix.zeros(plan.size(), frame.size());
        double[] ofRows = new double[costs.rows()];
        double[] ofColumns = new double[costs.columns()];
        for (int axis = 0; axis < frame.size(); axis++) {
            execution.checkpoint();
            Loops.ACTIVE.project(frame.get(axis), costs.from().byAxis(), ofRows);
            Loops.ACTIVE.project(frame.get(axis), costs.to().byAxis(), ofColumns);
            for (int entry = 0; entry < plan.size(); entry++) {
                midpoints.set(entry, axis, (ofRows[plan.rows()[entry]] + ofColumns[plan.columns()[entry]]) / 2);
            }
        }
        return midpoints;
    }

    private static Plan solve(Plan cell, PointCosts costs, Execution execution) {
        Marginal rows = Marginal.of(cell.rows(), cell.values());
        Marginal columns = Marginal.of(cell.columns(), cell.values());
        Cloud from = new Cloud(costs.from().byAxis().selectColumns(rows.points), rows.masses, 0);
        Cloud to = new Cloud(costs.to().byAxis().selectColumns(columns.points), columns.masses, 0);
        var stored = new StoredCosts(costs.between(from, to).toMatrix(execution));
        NetworkSimplex simplex =
                NetworkSimplex.withMassesAsGiven(new Problem(stored, rows.masses, columns.masses), execution);
        simplex.optimise(stored);
        Plan solved = simplex.plan();
        return new Plan(
                Permutations.select(rows.points, solved.rows()),
                Permutations.select(columns.points, solved.columns()),
                solved.values());
    }

    /** The different points on one side of some entries, with the mass that each has in them. */
    private record Marginal(int[] points, double[] masses) {
        static Marginal of(int[] ends, double[] values) {
            var places = new Int2IntOpenHashMap(ends.length);
            int[] points = new int[ends.length];
            double[] masses = new double[ends.length];
            for (int entry = 0; entry < ends.length; entry++) {
                int place = places.getOrDefault(ends[entry], places.size());
                places.put(ends[entry], place);
                points[place] = ends[entry];
                masses[place] += values[entry];
            }
            return new Marginal(Arrays.copyOf(points, places.size()), Arrays.copyOf(masses, places.size()));
        }
    }
}

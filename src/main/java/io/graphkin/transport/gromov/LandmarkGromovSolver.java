package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.exact.PlanRefinement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gromov-Wasserstein and its fused form without n x m matrices. It solves the problem between {@link Landmarks}, and then
 * takes a few Frank-Wolfe steps on all the elements.
 *
 * <p>At a plan T, the gradient for a pair (i, j) is the mean over T's entries (k, l) of {@code (A_ik - B_jl)^2}. With a sample
 * of those entries as anchors, that is a squared distance between two short vectors of relations. So a step is transport
 * between points, which {@link PlanRefinement} solves. The cost reported is the exact objective of the last plan.
 *
 * <p>Cost: O((n + m) k) relations for k landmarks, and O((n + m)^2) for the objective. Memory is O(n + m + k^2).
 *
 * <p>Reference: Chowdhury, Miller and Needham, Quantized Gromov-Wasserstein (2021), for solving on representatives.
 *
 * @param nodeCosts null for the plain problem, in which {@code alpha} is 1
 */
public record LandmarkGromovSolver(
        Side first, Side second, @Nullable NodeCosts nodeCosts, double alpha) {
    private static final int ANCHORS = 48;
    private static final int STEPS = 3;
    private static final int ENTRIES_PER_BLOCK = 32;

    /** One network: its relations, on demand, and its masses. */
    public record Side(Costs relations, boolean symmetric, double[] masses) {}

    /**
     * A forecast without the landmarks' own solve.
     *
     * @param rowNanos the time of one row of each side's relations together
     * @param entries the expected size of the plan
     */
    public static Workload workload(
            double n, double m, double landmarks, double rowNanos, double entries, double width) {
        double dimension = 2 * ANCHORS + width;
        return PlanRefinement.workload(n, m, dimension / 2)
                .repeated(STEPS)
                .plus(new Workload(
                        (2 * landmarks + STEPS * ANCHORS + entries) * rowNanos + 0.7 * entries * entries,
                        32 * landmarks * landmarks + 28 * (n + m) * dimension));
    }

    public GromovSolver.Result solve(int count, GromovSolver solver, Execution execution) {
        List<Side> sides = List.of(first, second);
        List<Landmarks> landmarks = execution.map(
                2, (side, worker) -> Landmarks.of(sides.get(side).relations, sides.get(side).masses, count, worker));
        int[] rows = landmarks.get(0).elements();
        int[] columns = landmarks.get(1).elements();
        GromovSolver.Result coarse = solver.solve(
                new GromovProblem(
                        landmarks.get(0).network(),
                        landmarks.get(1).network(),
                        featureCosts(rows, columns, execution),
                        alpha),
                execution);
        var plan = new Plan(
                Permutations.select(rows, coarse.plan().rows()),
                Permutations.select(columns, coarse.plan().columns()),
                coarse.plan().values());
        for (int step = 0; step < STEPS; step++) {
            Plan anchors = anchors(plan, new SeededRandom(solver.seed(), step));
            plan = PlanRefinement.approximatePlan(gradientAt(anchors, execution), execution);
        }
        double linear = nodeCosts == null ? 0 : plan.cost(nodeCosts.exact());
        return new GromovSolver.Result(
                (1 - alpha) * linear + alpha * distortion(plan, execution), plan, coarse.convergence());
    }

    private @Nullable Matrix featureCosts(int[] rows, int[] columns, Execution execution) {
        if (nodeCosts == null) {
            return null;
        }
        Costs exact = nodeCosts.exact();
        Matrix costs = Matrix.zeros(rows.length, columns.length);
        execution.forEach(rows.length, (row, worker) -> {
            for (int column = 0; column < columns.length; column++) {
                costs.set(row, column, exact.get(rows[row], columns[column]));
            }
        });
        return costs;
    }

    /** Entries drawn by their mass, at evenly spaced levels of its cumulative sum. */
    private static Plan anchors(Plan plan, SeededRandom random) {
        double[] cumulative = Vectors.cumulativeSums(plan.values());
        double offset = random.nextDouble();
        int[] entries = new int[ANCHORS];
        for (int anchor = 0, entry = 0; anchor < ANCHORS; anchor++) {
            while (entry < plan.size() - 1 && cumulative[entry] < (anchor + offset) / ANCHORS) {
                entry++;
            }
            entries[anchor] = entry;
        }
        return plan.select(entries);
    }

    private PointCosts gradientAt(Plan anchors, Execution execution) {
        Cloud from = profiles(
                first,
                anchors.rows(),
                nodeCosts == null ? null : nodeCosts.embedded().from(),
                execution);
        Cloud to = profiles(
                second,
                anchors.columns(),
                nodeCosts == null ? null : nodeCosts.embedded().to(),
                execution);
        return new PointCosts(from, to, Metric.EUCLIDEAN, 2);
    }

    /** Each element's relations from the anchors, those to them if either network is asymmetric, and its features. */
    private Cloud profiles(Side side, int[] anchors, @Nullable Cloud features, Execution execution) {
        List<Costs> directions = first.symmetric && second.symmetric
                ? List.of(side.relations)
                : List.of(side.relations, side.relations.transposed());
        int size = side.masses.length;
        int axes = directions.size() * ANCHORS;
        Matrix byAxis = Matrix.zeros(axes + (features == null ? 0 : features.dimension()), size);
        execution.forEach(
                axes,
                (axis, worker) ->
                        directions.get(axis / ANCHORS).copyRow(anchors[axis % ANCHORS], byAxis.values(), axis * size));
        Vectors.scale(byAxis.values(), Math.sqrt(2 * alpha / axes));
        for (int axis = 0; features != null && axis < features.dimension(); axis++) {
            byAxis.addRow(axes + axis, Math.sqrt(1 - alpha), features.byAxis(), axis);
        }
        return new Cloud(byAxis, side.masses, Vectors.maxAbs(byAxis.values()));
    }

    /** The sum of {@code (A_ik - B_jl)^2 T_ij T_kl}, term by term. */
    private double distortion(Plan plan, Execution execution) {
        boolean symmetric = first.symmetric && second.symmetric;
        double[] sums = new double[plan.size()];
        execution.forEach(Ranges.count(sums.length, ENTRIES_PER_BLOCK), (block, worker) -> {
            double[] ofRow = new double[first.masses.length];
            double[] ofColumn = new double[second.masses.length];
            for (int entry = block * ENTRIES_PER_BLOCK;
                    entry < Ranges.end(block, ENTRIES_PER_BLOCK, sums.length);
                    entry++) {
                worker.checkpoint();
                first.relations.copyRow(plan.rows()[entry], ofRow, 0);
                second.relations.copyRow(plan.columns()[entry], ofColumn, 0);
                double sum = symmetric
                        ? 2 * terms(plan, 0, entry, ofRow, ofColumn) + terms(plan, entry, entry + 1, ofRow, ofColumn)
                        : terms(plan, 0, sums.length, ofRow, ofColumn);
                sums[entry] = plan.values()[entry] * sum;
            }
        });
        return Vectors.sum(sums);
    }

    private static double terms(Plan plan, int from, int to, double[] ofRow, double[] ofColumn) {
        int[] rows = plan.rows();
        int[] columns = plan.columns();
        double[] values = plan.values();
        double sum = 0;
        for (int entry = from; entry < to; entry++) {
            double difference = ofRow[rows[entry]] - ofColumn[columns[entry]];
            sum += difference * difference * values[entry];
        }
        return sum;
    }
}

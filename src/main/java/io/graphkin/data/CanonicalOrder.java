package io.graphkin.data;

import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.Sorter;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Orders the elements of an item by their content, not their numbering. Points are sorted; graphs and distance matrices
 * go through colour refinement with individualisation, without backtracking.
 *
 * <p>Where refinement leaves a cell of several nodes, one must be individualised, that is, given a cell of its own.
 * Each is tried while a budget lasts, and the one whose refinement has the smallest trace (a hash of the splits) is
 * kept. The order can depend on the numbering only if nodes with equal traces are not symmetric, as in some strongly
 * regular graphs, or once the budget is spent. That costs a cache hit, never a wrong answer.
 *
 * <p>Cost: a sort for points. Otherwise the refinements of one partition (see {@link ColourRefinement}) and the trials, which
 * the budget bounds; O(n + m) memory.
 *
 * <p>Reference: McKay and Piperno, Practical graph isomorphism II (2014).
 */
final class CanonicalOrder {
    /** Nodes and arcs that trials may visit for one item: some tens of milliseconds. */
    private static final long TRIAL_BUDGET = 4_000_000;

    private CanonicalOrder() {}

    /** For each canonical position, the caller's number of the element there. */
    static int[] of(Item item, Execution execution) {
        return item.content()
                .match(
                        graph -> ofGraph(graph, massColours(item), execution),
                        points -> ofPoints(points.coordinates(), item.masses(), execution),
                        matrix -> ofDistances(matrix.distances(), massColours(item), execution));
    }

    /** The initial colour of each element, which is the hash of its mass. */
    private static long[] massColours(Item item) {
        long[] colours = new long[item.content().size()];
        double[] masses = item.masses();
        Arrays.setAll(colours, i -> masses == null ? 0 : Hashes.of(masses[i]));
        return colours;
    }

    private static int[] ofPoints(Matrix points, double @Nullable [] masses, Execution execution) {
        execution.reserve(WorkingMemory.of(40.0 * points.rows()).bytes());
        var progress = new CheckpointCounter(execution);
        int[] order = new int[points.rows()];
        double[] firstAxis = new double[order.length];
        new Sorter().sort(points.column(0), firstAxis, order);
        for (int start = 0, end = 1; end <= order.length; end++) {
            if (end == order.length || firstAxis[end] != firstAxis[start]) {
                if (end - start > 1) {
                    IntArrays.mergeSort(order, start, end, (i, j) -> {
                        progress.add(points.columns());
                        return comparePoints(points, masses, i, j);
                    });
                }
                start = end;
            }
        }
        return order;
    }

    private static int comparePoints(Matrix points, double @Nullable [] masses, int i, int j) {
        for (int axis = 1; axis < points.columns(); axis++) {
            if (points.get(i, axis) != points.get(j, axis)) {
                return points.get(i, axis) < points.get(j, axis) ? -1 : 1;
            }
        }
        return masses == null ? 0 : Double.compare(masses[i] + 0.0, masses[j] + 0.0);
    }

    private static int[] ofGraph(Graph graph, long[] colours, Execution execution) {
        execution.reserve(
                WorkingMemory.of(70.0 * graph.size() + 8.0 * graph.edges().count())
                        .bytes());
        ColourRefinement refinement = GraphColouring.refinement(graph, colours, execution);
        return individualiseAndRefine(
                refinement, colours, colours.length + 2L * graph.edges().count());
    }

    private static int[] ofDistances(Matrix distances, long[] colours, Execution execution) {
        Arrays.setAll(colours, i -> Hashes.pair(colours[i], Hashes.of(distances.get(i, i))));
        ColourRefinement.Links links = (node, colourRefinement) -> {
            for (int other = 0; other < colours.length; other++) {
                colourRefinement.touch(
                        other,
                        Hashes.pair(Hashes.of(distances.get(node, other)), Hashes.of(distances.get(other, node))));
            }
        };
        return individualiseAndRefine(
                new ColourRefinement(colours.length, links, execution), colours, distances.values().length);
    }

    private static int[] individualiseAndRefine(ColourRefinement colourRefinement, long[] colours, long trialCost) {
        OrderedPartition partition = colourRefinement.equitablePartition(colours);
        long budget = TRIAL_BUDGET;
        for (int cell = 0; cell < colours.length; cell++) {
            boolean interchangeable = false;
            while (partition.size(cell) > 1) {
                long cost = partition.size(cell) * trialCost;
                int chosen = partition.nodes[cell];
                if (cost <= budget && !interchangeable) {
                    budget -= cost;
                    chosen = nodeWithMinTrace(colourRefinement, partition, cell);
                }
                int cellsBefore = partition.cellCount;
                colourRefinement.individualise(partition, chosen);
                interchangeable = partition.cellCount == cellsBefore + 1;
            }
        }
        return partition.nodes;
    }

    private static int nodeWithMinTrace(ColourRefinement colourRefinement, OrderedPartition partition, int cell) {
        int best = partition.nodes[cell];
        long minTrace = Long.MAX_VALUE;
        for (int position = cell; position < partition.ends[cell]; position++) {
            OrderedPartition trial = partition.copy();
            long trace = colourRefinement.individualise(trial, partition.nodes[position]);
            if (trial.cellCount == partition.cellCount + 1) {
                // Nothing else tells this node from the rest of its cell, so all of them are twins.
                return partition.nodes[position];
            }
            if (trace < minTrace) {
                minTrace = trace;
                best = partition.nodes[position];
            }
        }
        return best;
    }
}

package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Lengths of shortest paths along the arcs of a graph: by breadth-first search, or by Dijkstra's algorithm if it has
 * weights.
 *
 * <p>Cost for one source: O(n + m) time without weights and O(n + m log m) with them; O(n + m) memory.
 *
 * <p>Reference: Dijkstra, A note on two problems in connexion with graphs (1959).
 */
public final class ShortestPaths {
    private static final int SOURCES_PER_STEP = 64;

    private record Visit(double distance, int node) {}

    private final Adjacency arcs;
    private final double @Nullable [] weights;
    private final double[] lengths;
    private final int[] queue;

    /** An instance holds scratch space, so it serves one thread. */
    public ShortestPaths(Graph graph) {
        arcs = graph.out();
        weights = graph.edges().weights();
        if (weights != null && Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "Shortest paths take edgeWeights as lengths, so none may be negative.");
        }
        lengths = new double[graph.size()];
        queue = new int[graph.size()];
    }

    /** Entry (i, j) is the length from i to j; infinity where there is no path. */
    public static Matrix allPairs(Graph graph, Execution execution) {
        int n = graph.size();
        Matrix lengths = Matrix.zeros(n, n);
        execution.forEach(Ranges.count(n, SOURCES_PER_STEP), (step, worker) -> {
            var paths = new ShortestPaths(graph);
            for (int source = step * SOURCES_PER_STEP; source < Ranges.end(step, SOURCES_PER_STEP, n); source++) {
                worker.checkpoint();
                System.arraycopy(paths.from(source), 0, lengths.values(), source * n, n);
            }
        });
        // Summed from its other end, a path may round differently.
        for (int i = 0; graph.edges().weights() != null && !graph.directed() && i < n; i++) {
            for (int j = 0; j < i; j++) {
                lengths.set(i, j, lengths.get(j, i));
            }
        }
        return lengths;
    }

    /** The lengths from one node to all. The next call overwrites them. */
    public double[] from(int source) {
        Arrays.fill(lengths, Double.POSITIVE_INFINITY);
        lengths[source] = 0;
        if (weights == null) {
            breadthFirst(source);
        } else {
            dijkstra(source, weights);
        }
        return lengths;
    }

    /** After {@link #from} on a graph without weights, this starts with the nodes reached, nearest first. */
    public int[] visitOrder() {
        return queue;
    }

    private void breadthFirst(int source) {
        queue[0] = source;
        for (int head = 0, tail = 1; head < tail; head++) {
            int node = queue[head];
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                int next = arcs.neighbours()[arc];
                if (lengths[next] == Double.POSITIVE_INFINITY) {
                    lengths[next] = lengths[node] + 1;
                    queue[tail++] = next;
                }
            }
        }
    }

    private void dijkstra(int source, double[] edgeLengths) {
        var frontier = new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));
        frontier.add(new Visit(0, source));
        while (!frontier.isEmpty()) {
            Visit visit = frontier.remove();
            for (int arc = arcs.start(visit.node);
                    visit.distance == lengths[visit.node] && arc < arcs.end(visit.node);
                    arc++) {
                int next = arcs.neighbours()[arc];
                double distance = visit.distance + edgeLengths[arcs.edges()[arc]];
                if (distance < lengths[next]) {
                    lengths[next] = distance;
                    frontier.add(new Visit(distance, next));
                }
            }
        }
    }
}

package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Lengths of shortest paths along the arcs of a graph: by breadth-first search, or Dijkstra's if it has weights. */
public final class ShortestPaths {
    private static final int SOURCES_PER_STEP = 64;

    private record Visit(double distance, int node) {}

    private ShortestPaths() {}

    /** Entry (i, j) is the length from i to j; infinity where there is no path. */
    public static Matrix between(Graph graph, Execution execution) {
        double[] weights = graph.edges().weights();
        if (weights != null && Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "Shortest paths take edgeWeights as lengths, so none may be negative.");
        }
        int n = graph.size();
        Matrix lengths = Matrix.zeros(n, n);
        Arrays.fill(lengths.values(), Double.POSITIVE_INFINITY);
        execution.forEach(Ranges.count(n, SOURCES_PER_STEP), (step, worker) -> {
            int[] queue = new int[n];
            for (int source = step * SOURCES_PER_STEP; source < Ranges.end(step, SOURCES_PER_STEP, n); source++) {
                worker.checkpoint();
                lengths.set(source, source, 0);
                if (weights == null) {
                    breadthFirst(graph.out(), source, queue, lengths);
                } else {
                    dijkstra(graph.out(), weights, source, lengths);
                }
            }
        });
        // Summed from its other end, a path may round differently.
        for (int i = 0; weights != null && !graph.directed() && i < n; i++) {
            for (int j = 0; j < i; j++) {
                lengths.set(i, j, lengths.get(j, i));
            }
        }
        return lengths;
    }

    private static void breadthFirst(Adjacency arcs, int source, int[] queue, Matrix lengths) {
        queue[0] = source;
        for (int head = 0, tail = 1; head < tail; head++) {
            int node = queue[head];
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                int next = arcs.neighbours()[arc];
                if (lengths.get(source, next) == Double.POSITIVE_INFINITY) {
                    lengths.set(source, next, lengths.get(source, node) + 1);
                    queue[tail++] = next;
                }
            }
        }
    }

    private static void dijkstra(Adjacency arcs, double[] weights, int source, Matrix lengths) {
        var frontier = new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));
        frontier.add(new Visit(0, source));
        while (!frontier.isEmpty()) {
            Visit visit = frontier.remove();
            if (visit.distance > lengths.get(source, visit.node)) {
                continue;
            }
            for (int arc = arcs.start(visit.node); arc < arcs.end(visit.node); arc++) {
                int next = arcs.neighbours()[arc];
                double distance = visit.distance + weights[arcs.edges()[arc]];
                if (distance < lengths.get(source, next)) {
                    lengths.set(source, next, distance);
                    frontier.add(new Visit(distance, next));
                }
            }
        }
    }
}

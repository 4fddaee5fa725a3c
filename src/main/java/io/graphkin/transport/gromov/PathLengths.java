package io.graphkin.transport.gromov;

import io.graphkin.data.Graph;
import io.graphkin.data.ShortestPaths;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import java.util.Arrays;

/**
 * The relations of {@link Structure#SHORTEST_PATH}, computed a row at a time.
 *
 * @param unreachable the length that stands for a missing path
 */
record PathLengths(Graph graph, double unreachable) implements Costs {
    /** Takes a search from every node, unless the graph is undirected and connected. */
    static PathLengths of(Graph graph, Execution execution) {
        if (!graph.directed() && Arrays.stream(new ShortestPaths(graph).from(0)).allMatch(Double::isFinite)) {
            return new PathLengths(graph, Double.POSITIVE_INFINITY);
        }
        double[] furthest = new double[graph.size()];
        execution.forEach(
                graph.size(),
                (node, worker) -> furthest[node] = Arrays.stream(new ShortestPaths(graph).from(node))
                        .filter(Double::isFinite)
                        .max()
                        .orElseThrow());
        return new PathLengths(graph, unreachable(graph, Vectors.maxAbs(furthest)));
    }

    /** One longest edge more than the longest path. */
    static double unreachable(Graph graph, double longestPath) {
        double[] weights = graph.edges().weights();
        double longestEdge = weights == null ? 0 : Vectors.maxAbs(weights);
        return longestPath + (longestEdge > 0 ? longestEdge : 1);
    }

    @Override
    public int rows() {
        return graph.size();
    }

    @Override
    public int columns() {
        return graph.size();
    }

    @Override
    public double get(int row, int column) {
        return Math.min(unreachable, new ShortestPaths(graph).from(row)[column]);
    }

    @Override
    public void copyRow(int row, double[] out, int from) {
        double[] lengths = new ShortestPaths(graph).from(row);
        for (int node = 0; node < lengths.length; node++) {
            out[from + node] = Math.min(unreachable, lengths[node]);
        }
    }

    @Override
    public Costs transposed() {
        return new PathLengths(graph.reversed(), unreachable);
    }
}

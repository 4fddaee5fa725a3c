package io.graphkin.matching.edit;

import io.graphkin.matching.HistogramColumns;
import java.util.List;

/**
 * Bounds the gain of matching a query with each of many graphs, by the counts of their labels and degrees. Two matched
 * nodes share at most as many edges as the lesser of their degrees. Thread-safe.
 *
 * <p>Reference: Zeng et al., Comparing Stars: On Approximating Graph Edit Distance (2009).
 */
public final class CountFilter {
    private final HistogramColumns nodeLabels;
    private final HistogramColumns edgeLabels;
    private final HistogramColumns degrees;
    private final int[] sizes;

    public CountFilter(List<EditGraph> graphs) {
        nodeLabels =
                new HistogramColumns(graphs.stream().map(EditGraph::nodeLabels).toList());
        edgeLabels =
                new HistogramColumns(graphs.stream().map(EditGraph::edgeLabels).toList());
        degrees = new HistogramColumns(graphs.stream().map(EditGraph::degrees).toList());
        sizes = graphs.stream().mapToInt(EditGraph::size).toArray();
    }

    /** For each graph, a gain that no matching exceeds. */
    public double[] maxGains(EditGraph query, MatchingGains gains) {
        int[] equalNodes = nodeLabels.intersections(query.nodeLabels());
        int[] equalEdges = edgeLabels.intersections(query.edgeLabels());
        int[] edgeEnds = degrees.intersections(query.degrees());
        int size = query.size();
        double[] bounds = new double[sizes.length];
        for (int item = 0; item < bounds.length; item++) {
            bounds[item] =
                    gains.bound(Math.min(size, sizes[item]), equalNodes[item], edgeEnds[item] >> 1, equalEdges[item]);
        }
        return bounds;
    }

    public long bytes() {
        return nodeLabels.bytes() + edgeLabels.bytes() + degrees.bytes() + 4L * sizes.length;
    }
}

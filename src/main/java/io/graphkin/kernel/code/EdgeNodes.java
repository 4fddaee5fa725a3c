package io.graphkin.kernel.code;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lets a kernel that reads only node labels see those of edges. */
public final class EdgeNodes {
    private EdgeNodes() {}

    /** The graph with a node in the middle of each edge, labelled apart from the others; as it is without edge labels. */
    public static Graph of(Graph graph) {
        Edges edges = graph.edges();
        Labels edgeLabels = edges.labels();
        if (edgeLabels == null) {
            return graph;
        }
        int n = graph.size();
        int m = edges.count();
        Labels nodeLabels = graph.nodes().labels();
        String[] labels = new String[n + m];
        Arrays.setAll(
                labels, i -> i >= n ? "\0" + edgeLabels.text(i - n) : nodeLabels == null ? "" : nodeLabels.text(i));
        int[] sources = IntStream.concat(Arrays.stream(edges.sources()), IntStream.range(n, n + m))
                .toArray();
        int[] targets = IntStream.concat(IntStream.range(n, n + m), Arrays.stream(edges.targets()))
                .toArray();
        return new Graph(
                new Nodes(n + m, new Labels(labels), null, null),
                new Edges(graph.directed(), sources, targets, null, null));
    }
}

package io.graphkin.kernel.code;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Subdivides edges, which lets a kernel that reads only node labels see edge labels too. */
public final class EdgeSubdivision {
    /** Keeps the labels of edges apart from those of nodes. */
    static final String EDGE_PREFIX = "\0";

    private EdgeSubdivision() {}

    /** The labels that a subdivided graph can have: those of nodes, and then those of edges. */
    public static @Nullable Labels alphabet(@Nullable Labels ofNodes, @Nullable Labels ofEdges) {
        if (ofNodes == null || ofEdges == null) {
            return ofNodes;
        }
        return Labels.of(
                Stream.concat(ofNodes.texts().stream(), ofEdges.texts().stream().map(label -> EDGE_PREFIX + label))
                        .toList());
    }

    /**
     * The graph with a new node in the middle of each edge, which carries the edge's label. If {@code edgeLabels} is
     * false or the graph has none, it is returned as it is.
     */
    public static Graph of(Graph graph, boolean edgeLabels) {
        Edges edges = graph.edges();
        Labels labelsOfEdges = edges.labels();
        if (!edgeLabels || labelsOfEdges == null) {
            return graph;
        }
        int n = graph.size();
        int m = edges.count();
        Labels nodeLabels = graph.nodes().labels();
        String[] labels = new String[n + m];
        for (int node = 0; node < n; node++) {
            labels[node] = nodeLabels == null ? "" : nodeLabels.text(node);
        }
        for (int edge = 0; edge < m; edge++) {
            labels[n + edge] = EDGE_PREFIX + labelsOfEdges.text(edge);
        }
        int[] sources = IntStream.concat(Arrays.stream(edges.sources()), IntStream.range(n, n + m))
                .toArray();
        int[] targets = IntStream.concat(IntStream.range(n, n + m), Arrays.stream(edges.targets()))
                .toArray();
        return new Graph(
                new Nodes(n + m, new Labels(labels), null, null),
                new Edges(graph.directed(), sources, targets, null, null));
    }
}

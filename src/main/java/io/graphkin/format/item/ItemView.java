package io.graphkin.format.item;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Labels;
import io.graphkin.data.Molecule;
import io.graphkin.data.Nodes;
import io.graphkin.data.SmartsPattern;
import io.graphkin.math.Matrix;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item as it is written in JSON, in the form that {@link ItemReader} reads. */
public record ItemView(
        @Nullable String id,
        @Nullable Object target,
        @JsonRawValue @Nullable String metadata,
        @Nullable String hash,
        @Nullable String molecule,
        @Nullable String smarts,
        @Nullable GraphView graph,
        @Nullable Matrix points,
        @Nullable Matrix distances,
        double @Nullable [] masses) {
    /** A graph as it is written in JSON. */
    public record GraphView(
            int nodeCount,
            boolean directed,
            List<int[]> edges,
            @Nullable List<String> nodeLabels,
            @Nullable Matrix nodeFeatures,
            @Nullable List<String> nodeIds,
            @Nullable List<String> edgeLabels,
            double @Nullable [] edgeWeights) {
        static GraphView of(Graph graph) {
            Nodes nodes = graph.nodes();
            Edges edges = graph.edges();
            List<int[]> pairs = new AbstractList<>() {
                @Override
                public int[] get(int edge) {
                    return new int[] {edges.sources()[edge], edges.targets()[edge]};
                }

                @Override
                public int size() {
                    return edges.count();
                }
            };
            return new GraphView(
                    nodes.count(),
                    edges.directed(),
                    pairs,
                    texts(nodes.labels()),
                    nodes.features(),
                    nodes.ids(),
                    texts(edges.labels()),
                    edges.weights());
        }

        private static @Nullable List<String> texts(@Nullable Labels labels) {
            return labels == null ? null : labels.texts();
        }
    }

    public static ItemView of(Item item, @Nullable ContentHash hash) {
        return item.content()
                .match(
                        graph -> withContent(item, hash, GraphView.of(graph), null, null),
                        points -> withContent(item, hash, null, points.coordinates(), null),
                        matrix -> withContent(item, hash, null, null, matrix.distances()));
    }

    private static ItemView withContent(
            Item item,
            @Nullable ContentHash hash,
            @Nullable GraphView graph,
            @Nullable Matrix points,
            @Nullable Matrix distances) {
        String hashText = hash == null ? null : hash.toString();
        return new ItemView(
                item.id(),
                item.target(),
                item.metadata(),
                hashText,
                item.molecule().map(Molecule::smiles).orElse(null),
                item.pattern().map(SmartsPattern::smarts).orElse(null),
                item.pattern().isPresent() ? null : graph,
                points,
                distances,
                item.masses());
    }
}

package io.graphkin.matching.edit;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.WorkingMemory;
import io.graphkin.matching.NodeMatching;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The edits that a matching of two graphs' nodes implies. Edges are deleted first and inserted last, so the edits can be
 * applied in their order.
 *
 * <p>Cost: O(n + m), but for sorting parallel edges.
 */
public final class EditScript {
    private static final double BYTES_PER_EDIT = 160;

    /**
     * What counts as a difference.
     *
     * @param substitutesEdges whether an edge may change its label; if not, it is deleted and another is inserted
     */
    public record Options(boolean edgeLabels, boolean substitutesEdges, boolean weights, boolean features) {}

    /** An element that changes in two fields has two edits, and counts once. */
    public record Counts(
            int nodesInserted,
            int nodesDeleted,
            int nodesChanged,
            int edgesInserted,
            int edgesDeleted,
            int edgesChanged) {}

    /** The edits in an order in which they can be applied. */
    public record Result(List<Edit> edits, Counts counts) {}

    private final Graph a;
    private final Graph b;
    private final NodeMatching matching;
    private final Options options;
    private final Execution execution;
    private final CheckpointCounter progress;
    private final WorkingMemory memory;
    private final List<Edit> edits = new ArrayList<>();

    private EditScript(Graph a, Graph b, NodeMatching matching, Options options, Execution execution) {
        this.a = a;
        this.b = b;
        this.matching = matching;
        this.options = options;
        this.execution = execution;
        progress = new CheckpointCounter(execution);
        memory = new WorkingMemory(execution);
    }

    /** Direction counts only if both graphs have it. */
    public static Result of(Graph a, Graph b, NodeMatching matching, Options options, Execution execution) {
        return new EditScript(a, b, matching, options, execution).list();
    }

    private Result list() {
        memory.allocate(48.0 * (a.edges().count() + b.edges().count()) + 16.0 * (a.size() + b.size()));
        NodeMatching edges = EdgeMatching.of(a, b, matching, options, execution);
        int edgesDeleted = forEachUnmatched(
                edges,
                edge -> add(Edit.ofEdge("delete", ends(a, edge), null, label(a.edges(), edge), null)
                        .with(null, weight(a, edge))));
        int nodesDeleted = forEachUnmatched(
                matching,
                node -> add(Edit.ofNode("delete", name(a, node), null, label(a, node), null)
                        .withFeatures(features(a, node))));
        int nodesChanged = forEachPair(matching, this::addNodeChanges);
        int edgesChanged = forEachPair(edges, this::addEdgeChanges);
        int nodesInserted = forEachUnmatched(
                matching.inverse(),
                node -> add(Edit.ofNode("insert", name(b, node), null, null, label(b, node))
                        .withFeatures(features(b, node))));
        int edgesInserted = forEachUnmatched(
                edges.inverse(),
                edge -> add(Edit.ofEdge("insert", ends(b, edge), null, null, label(b.edges(), edge))
                        .with(null, weight(b, edge))));
        return new Result(
                edits,
                new Counts(nodesInserted, nodesDeleted, nodesChanged, edgesInserted, edgesDeleted, edgesChanged));
    }

    private void add(Edit edit) {
        memory.allocate(BYTES_PER_EDIT + (edit.edge() == null && options.features ? 8.0 * (width(a) + width(b)) : 0));
        progress.add(4);
        edits.add(edit);
    }

    private static int width(Graph graph) {
        Matrix features = graph.nodes().features();
        return features == null ? 0 : features.columns();
    }

    /** Returns how many there are. */
    private int forEachUnmatched(NodeMatching pairs, IntConsumer action) {
        int before = edits.size();
        IntStream.range(0, pairs.targets().length)
                .filter(index -> pairs.targets()[index] == NodeMatching.NONE)
                .forEach(action);
        return edits.size() - before;
    }

    /** Returns for how many pairs the action added an edit. */
    private int forEachPair(NodeMatching pairs, IntIntBiConsumer action) {
        int changed = 0;
        for (int index = 0; index < pairs.targets().length; index++) {
            int before = edits.size();
            progress.add(1);
            if (pairs.targets()[index] != NodeMatching.NONE) {
                action.accept(index, pairs.targets()[index]);
            }
            changed += edits.size() > before ? 1 : 0;
        }
        return changed;
    }

    private void addNodeChanges(int u, int v) {
        if (a.nodes().labelHash(u) != b.nodes().labelHash(v)) {
            add(Edit.ofNode("change", name(a, u), "label", label(a, u), label(b, v)));
        }
        if (!Arrays.equals(features(a, u), features(b, v))) {
            add(Edit.ofNode("change", name(a, u), "features", features(a, u), features(b, v)));
        }
    }

    private void addEdgeChanges(int first, int second) {
        if (options.edgeLabels && a.edges().labelHash(first) != b.edges().labelHash(second)) {
            add(Edit.ofEdge("change", ends(a, first), "label", label(a.edges(), first), label(b.edges(), second))
                    .with(null, weight(a, first)));
        }
        if (options.weights && a.edges().weight(first) != b.edges().weight(second)) {
            add(Edit.ofEdge(
                            "change",
                            ends(a, first),
                            "weight",
                            a.edges().weight(first),
                            b.edges().weight(second))
                    .with(label(b.edges(), second), null));
        }
    }

    /** A node's name, or its number if the graph has no names. */
    public static Object name(Graph graph, int node) {
        List<String> names = graph.nodes().ids();
        return names == null ? (Object) node : names.get(node);
    }

    private static List<Object> ends(Graph graph, int edge) {
        return List.of(
                name(graph, graph.edges().sources()[edge]),
                name(graph, graph.edges().targets()[edge]));
    }

    private static @Nullable String label(Graph graph, int node) {
        Labels labels = graph.nodes().labels();
        return labels == null ? null : labels.text(node);
    }

    private @Nullable String label(Edges edges, int edge) {
        Labels labels = edges.labels();
        return labels == null || !options.edgeLabels ? null : labels.text(edge);
    }

    private @Nullable Double weight(Graph graph, int edge) {
        return options.weights && graph.edges().weights() != null
                ? Double.valueOf(graph.edges().weight(edge))
                : null;
    }

    private double @Nullable [] features(Graph graph, int node) {
        Matrix features = graph.nodes().features();
        // Adding zero turns -0.0 into 0.0.
        return features == null || !options.features
                ? null
                : Arrays.stream(features.row(node)).map(value -> value + 0.0).toArray();
    }
}

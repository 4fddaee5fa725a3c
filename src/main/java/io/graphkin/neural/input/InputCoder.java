package io.graphkin.neural.input;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Graph;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a graph or a point set into a network's inputs, as it was fitted to the training items. A point set is a graph
 * without edges. Directions and edge weights are left out.
 *
 * @param features null if the items have none
 */
public record InputCoder(
        boolean forGraphs,
        boolean chemistry,
        Vocabulary nodes,
        Vocabulary edges,
        @Nullable Normalizer features) {
    private static final String LAYOUT = "input.layout";
    private static final String NODES = "input.nodes";
    private static final String EDGES = "input.edges";

    /** The items are all of one form and one width. */
    public static InputCoder fit(List<CanonicalItem> items, boolean chemistry, Execution execution) {
        boolean graphs = items.get(0).content() instanceof Graph;
        List<Traits> traits = execution.map(
                graphs ? items.size() : 0,
                (index, worker) -> Traits.of(items.get(index).graph().undirected(), chemistry, worker));
        List<Matrix> features = items.stream()
                .map(CanonicalItem::features)
                .filter(Objects::nonNull)
                .toList();
        return new InputCoder(
                graphs,
                chemistry,
                Vocabulary.of(traits.stream().flatMap(item -> Arrays.stream(item.nodes()))),
                Vocabulary.of(traits.stream().flatMap(item -> Arrays.stream(item.edges()))),
                features.isEmpty() ? null : graphs ? Normalizer.byAxis(features) : Normalizer.bySpread(features));
    }

    public static InputCoder of(Parameters stored) {
        double[] layout = stored.fixed(LAYOUT).values();
        Parameters.require(layout.length == 3
                && stored.fixed(NODES).columns() > 0
                && stored.fixed(EDGES).columns() > 0);
        return new InputCoder(
                layout[0] > 0,
                layout[1] > 0,
                new Vocabulary(stored.fixed(NODES).values()),
                new Vocabulary(stored.fixed(EDGES).values()),
                layout[2] > 0 ? Normalizer.of(stored) : null);
    }

    /** The caller may add to the map. */
    public Map<String, Matrix> toWeights() {
        Map<String, Matrix> weights = features == null ? new TreeMap<>() : features.toWeights();
        weights.put(LAYOUT, Matrix.of(new double[] {forGraphs ? 1 : 0, chemistry ? 1 : 0, features == null ? 0 : 1}));
        weights.put(NODES, Matrix.of(nodes.keys()));
        weights.put(EDGES, Matrix.of(edges.keys()));
        return weights;
    }

    public int featureWidth() {
        return features == null ? 0 : features.width();
    }

    /** Whether it has an input for every node label, and if asked every edge label, that the item has. */
    public boolean knowsLabels(CanonicalItem item, boolean ofEdges) {
        return !(item.content() instanceof Graph graph)
                || (nodes.knows(graph.nodes().labels())
                        && (!ofEdges || edges.knows(graph.edges().labels())));
    }

    /** Claims the memory of the inputs of all the items, and makes them. */
    public List<Encoded> encode(List<CanonicalItem> items, Execution execution) {
        for (CanonicalItem item : items) {
            execution.reserve(8.0 * item.size() * (nodes.keys().length + featureWidth() + 1)
                    + (forGraphs ? 8.0 * item.graph().edges().count() * (edges.keys().length + 1) : 0));
        }
        return execution.map(items.size(), (index, worker) -> encode(items.get(index), worker));
    }

    public Encoded encode(CanonicalItem item, Execution execution) {
        return encode(item.content(), item.masses(), execution);
    }

    public Encoded encode(Content content, double[] masses, Execution execution) {
        Graph graph = content instanceof Graph given ? given.undirected() : null;
        Traits traits = graph != null
                ? Traits.of(graph, chemistry, execution)
                : new Traits(new long[content.size()][0], new long[0][]);
        Matrix inputs = nodes.indicators(traits.nodes(), featureWidth());
        if (features != null) {
            Matrix scaled = features.apply(
                    graph != null ? requireNonNull(graph.nodes().features()) : ((PointSet) content).coordinates());
            for (int row = 0; row < inputs.rows(); row++) {
                System.arraycopy(
                        scaled.values(),
                        row * featureWidth(),
                        inputs.values(),
                        (row + 1) * inputs.columns() - featureWidth(),
                        featureWidth());
            }
        }
        return new Encoded(
                inputs,
                masses,
                graph == null ? new int[0] : graph.edges().sources(),
                graph == null ? new int[0] : graph.edges().targets(),
                edges.indicators(traits.edges(), 0));
    }
}

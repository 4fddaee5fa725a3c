package io.graphkin.neural.input;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a graph or a point set into a network's inputs, using the vocabularies and the scaling that were fitted to the
 * training items. A point set is treated as a graph without edges. Directions and edge weights are ignored.
 *
 * @param chemistry whether labels are read as elements and bonds
 * @param features scales the node features or coordinates; null if the items have none
 */
public record InputEncoder(
        boolean forGraphs,
        boolean chemistry,
        Vocabulary nodes,
        Vocabulary edges,
        @Nullable Normalizer features) {
    private static final String LAYOUT = "input.layout";
    private static final String NODES = "input.nodes";
    private static final String EDGES = "input.edges";

    /** The items must all have the same form and the same number of features. */
    public static InputEncoder fit(List<CanonicalItem> items, boolean chemistry, Execution execution) {
        boolean graphs = switch (items.get(0).content().form()) {
            case GRAPH -> true;
            case POINTS, DISTANCES -> false;
        };
        List<CategoricalFeatures> categorical = execution.map(
                graphs ? items.size() : 0,
                (index, worker) ->
                        CategoricalFeatures.of(items.get(index).graph().undirected(), chemistry, worker));
        List<Matrix> features = items.stream()
                .map(CanonicalItem::features)
                .filter(Objects::nonNull)
                .toList();
        Normalizer normalizer = null;
        if (!features.isEmpty()) {
            normalizer = graphs ? Normalizer.byMaxAbs(features) : Normalizer.byRootMeanSquare(features);
        }
        return new InputEncoder(
                graphs,
                chemistry,
                Vocabulary.of(categorical.stream().flatMap(item -> Arrays.stream(item.nodes()))),
                Vocabulary.of(categorical.stream().flatMap(item -> Arrays.stream(item.edges()))),
                normalizer);
    }

    public static InputEncoder of(ParameterStore stored) {
        double[] layout = stored.matrix(LAYOUT).values();
        ParameterStore.require(layout.length == 3
                && stored.matrix(NODES).columns() > 0
                && stored.matrix(EDGES).columns() > 0);
        return new InputEncoder(
                layout[0] > 0,
                layout[1] > 0,
                new Vocabulary(stored.matrix(NODES).values()),
                new Vocabulary(stored.matrix(EDGES).values()),
                layout[2] > 0 ? Normalizer.of(stored) : null);
    }

    /** The matrices that {@link #of} reads back, in a new map that the caller may add to. */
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

    /** Whether training saw every node label of the item and, if {@code includingEdges}, every edge label. */
    public boolean knowsLabels(CanonicalItem item, boolean includingEdges) {
        return item.content()
                .match(
                        graph -> nodes.knows(graph.nodes().labels())
                                && (!includingEdges || edges.knows(graph.edges().labels())),
                        points -> true,
                        distances -> true);
    }

    /** Reserves the memory for the inputs of all the items, and then encodes them. */
    public List<EncodedItem> encode(List<CanonicalItem> items, Execution execution) {
        for (CanonicalItem item : items) {
            execution.reserve(8.0 * item.size() * (nodes.keys().length + featureWidth() + 1)
                    + (forGraphs ? 8.0 * item.graph().edges().count() * (edges.keys().length + 1) : 0));
        }
        return execution.map(items.size(), (index, worker) -> encode(items.get(index), worker));
    }

    public EncodedItem encode(CanonicalItem item, Execution execution) {
        return encode(item.content(), item.masses(), execution);
    }

    public EncodedItem encode(Content content, double[] masses, Execution execution) {
        return content.match(
                graph -> encodeGraph(graph.undirected(), masses, execution),
                points -> encodeWithoutEdges(points.size(), points.coordinates(), masses),
                distances -> encodeWithoutEdges(distances.size(), null, masses));
    }

    private EncodedItem encodeGraph(Graph graph, double[] masses, Execution execution) {
        CategoricalFeatures categorical = CategoricalFeatures.of(graph, chemistry, execution);
        return new EncodedItem(
                nodeInputs(categorical.nodes(), graph.nodes().features()),
                masses,
                graph.edges().sources(),
                graph.edges().targets(),
                edges.multiHot(categorical.edges(), 0));
    }

    private EncodedItem encodeWithoutEdges(int size, @Nullable Matrix coordinates, double[] masses) {
        Matrix noEdges = edges.multiHot(new long[0][], 0);
        return new EncodedItem(nodeInputs(new long[size][0], coordinates), masses, new int[0], new int[0], noEdges);
    }

    /** One row per node: the indicators of its categorical features, followed by its scaled numeric features. */
    private Matrix nodeInputs(long[][] categorical, @Nullable Matrix numeric) {
        int width = featureWidth();
        Matrix inputs = nodes.multiHot(categorical, width);
        if (features != null) {
            Matrix scaled = features.apply(requireNonNull(numeric));
            for (int row = 0; row < inputs.rows(); row++) {
                System.arraycopy(
                        scaled.values(), row * width, inputs.values(), (row + 1) * inputs.columns() - width, width);
            }
        }
        return inputs;
    }
}

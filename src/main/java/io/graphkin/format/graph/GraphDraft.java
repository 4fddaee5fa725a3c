package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.format.Numbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.Option;
import io.graphkin.format.file.Reading;
import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A graph as a file describes it, with named nodes and free attributes, which the options then turn into an item. */
public final class GraphDraft {
    /** In a graph of at least this many nodes, labels that all differ are most likely names. */
    private static final int MANY_NODES = 10;

    private final Lines file;
    private final Reading reading;
    private final Map<String, Integer> nodeNumbers = new LinkedHashMap<>();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final BitSet directedEdges = new BitSet();
    final Attributes ofNodes;
    final Attributes ofEdges;
    final Attributes ofGraph;

    public GraphDraft(Lines file, Reading reading) {
        this.file = file;
        this.reading = reading;
        ofNodes = new Attributes(file, reading);
        ofEdges = new Attributes(file, reading);
        ofGraph = new Attributes(file, reading);
        ofGraph.addOwner(0);
    }

    int nodeCount() {
        return nodeNumbers.size();
    }

    /** The number of the node with this id, which is added if it is new. */
    int node(String id, int line) {
        return nodeNumbers.computeIfAbsent(Numbers.asName(id), unused -> {
            reading.reserve(200);
            return ofNodes.addOwner(line);
        });
    }

    /** Adds a node that must be new. */
    int declare(String id, int line) {
        if (nodeNumbers.containsKey(Numbers.asName(id))) {
            throw file.fault(line, "The node id " + Fault.quote(id) + " is used twice.");
        }
        return node(id, line);
    }

    /** The number of a node that must have been declared. */
    int declared(String id, int line) {
        Integer node = nodeNumbers.get(Numbers.asName(id));
        if (node == null) {
            throw file.fault(line, "An edge names the node " + Fault.quote(id) + ", which the file does not declare.");
        }
        return node;
    }

    /** Adds an edge and returns its number. */
    int edge(int source, int target, boolean directed, int line) {
        if (sources.size() % 256 == 0) {
            reading.reserve(sources.isEmpty() ? 0 : 256 * 80);
            reading.execution().checkpoint();
        }
        directedEdges.set(sources.size(), directed);
        sources.add(source);
        targets.add(target);
        return ofEdges.addOwner(line);
    }

    /**
     * Submits the graph as one record. {@code directed} applies only if the graph has no edge to show its direction.
     */
    void addTo(int line, boolean directed) {
        reading.part(file.name(), line, () -> {
            Item item = toItem(directed, UnaryOperator.identity());
            reading.add(file.name(), line, execution -> item);
        });
    }

    /**
     * Builds the item. {@code adjustEdges} may change the edges, after the option {@code directed} has been applied.
     */
    Item toItem(boolean directed, UnaryOperator<Edges> adjustEdges) {
        var graph = new Graph(nodes(), adjustEdges.apply(edges(directed)));
        Object target = ofGraph.choose(Option.TARGET, List.of("target", "class"))
                .map(field -> Numbers.typed(ofGraph.takeTexts(field, "").get(0)))
                .orElse(null);
        String id = ofGraph.choose(Option.ID, List.of())
                .map(field -> ofGraph.takeTexts(field, "").get(0))
                .orElse(null);
        reading.ignored("node attributes", ofNodes.fields());
        reading.ignored("edge attributes", ofEdges.fields());
        Map<String, String> metadata = new LinkedHashMap<>();
        ofGraph.fields()
                .forEach(field ->
                        metadata.put(field, ofGraph.takeTexts(field, "").get(0)));
        return new Item(graph, null, id, target, Json.metadata(metadata));
    }

    private Nodes nodes() {
        if (nodeNumbers.isEmpty()) {
            throw new Fault(Fault.Code.INVALID_FILE, "The graph has no nodes.");
        }
        List<String> fields = ofNodes.fields();
        List<String> featureFields = reading.options()
                .fields(Option.FEATURES, fields)
                .map(indices -> Arrays.stream(indices).mapToObj(fields::get).toList())
                .orElseGet(() -> Stream.of("features", "feature")
                        .filter(fields::contains)
                        .limit(1)
                        .toList());
        Matrix features = null;
        if (!featureFields.isEmpty()) {
            reading.options().chose(Option.FEATURES, String.join(",", featureFields));
            features = ofNodes.takeRows(featureFields);
        }
        List<String> labels = ofNodes.choose(Option.LABEL, List.of("label", "element", "symbol", "type"))
                .map(field -> ofNodes.takeTexts(field, ""))
                .orElse(null);
        if (labels != null && labels.size() >= MANY_NODES && Set.copyOf(labels).size() == labels.size()) {
            reading.warn(
                    "Every node has its own label, so methods will match nodes by name. To compare by structure, set the option label to nothing.");
        }
        List<String> ids =
                ofNodes.isComplete("name") ? ofNodes.takeTexts("name", "") : List.copyOf(nodeNumbers.keySet());
        return new Nodes(ids.size(), labels == null ? null : Labels.of(labels), features, ids);
    }

    private Edges edges(boolean directedIfEmpty) {
        double[] weights = ofEdges.choose(Option.WEIGHT, List.of("weight", "value"))
                .map(ofEdges::takeWeights)
                .orElse(null);
        Labels labels = ofEdges.choose(Option.EDGE_LABEL, List.of("label", "type"))
                .map(field -> Labels.of(ofEdges.takeTexts(field, "")))
                .orElse(null);
        boolean directed = reading.options()
                .flag(Option.DIRECTED)
                .orElse(sources.isEmpty() ? directedIfEmpty : !directedEdges.isEmpty());
        reading.options().chose(Option.DIRECTED, String.valueOf(directed));
        var edges = new Edges(directed, sources.toIntArray(), targets.toIntArray(), labels, weights);
        if (!directed || directedEdges.isEmpty() || directedEdges.cardinality() == edges.count()) {
            return edges;
        }
        reading.warn("The graph mixes directed and undirected edges; each undirected one became an arc each way.");
        return ArcLists.withReverses(edges, edge -> !directedEdges.get(edge));
    }
}

package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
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
public final class GraphBuilder {
    /** In a graph of at least this many nodes, labels that all differ are most likely names. */
    private static final int MANY_NODES = 10;

    private final Lines file;
    private final ReadContext readContext;
    private final Map<String, Integer> nodeNumbers = new LinkedHashMap<>();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final BitSet directedEdges = new BitSet();
    final AttributeTable nodeAttributes;
    final AttributeTable edgeAttributes;
    final AttributeTable graphAttributes;

    public GraphBuilder(Lines file, ReadContext readContext) {
        this.file = file;
        this.readContext = readContext;
        nodeAttributes = new AttributeTable(file, readContext);
        edgeAttributes = new AttributeTable(file, readContext);
        graphAttributes = new AttributeTable(file, readContext);
        graphAttributes.addOwner(0);
    }

    int nodeCount() {
        return nodeNumbers.size();
    }

    /** The number of the node with this id, which is added if it is new. */
    int getOrAddNode(String id, int line) {
        return nodeNumbers.computeIfAbsent(InputNumbers.normalizeId(id), unused -> {
            readContext.reserve(200);
            return nodeAttributes.addOwner(line);
        });
    }

    /** Adds a node that must be new. */
    int declareNode(String id, int line) {
        if (nodeNumbers.containsKey(InputNumbers.normalizeId(id))) {
            throw file.fault(line, "The node id " + Fault.quote(id) + " is used twice.");
        }
        return getOrAddNode(id, line);
    }

    /** The number of a node that must have been declared. */
    int requireNode(String id, int line) {
        Integer node = nodeNumbers.get(InputNumbers.normalizeId(id));
        if (node == null) {
            throw file.fault(line, "An edge names the node " + Fault.quote(id) + ", which the file does not declare.");
        }
        return node;
    }

    /** Adds an edge and returns its number. */
    int addEdge(int source, int target, boolean directed, int line) {
        if (sources.size() % 256 == 0) {
            readContext.reserve(sources.isEmpty() ? 0 : 256 * 80);
            readContext.execution().checkpoint();
        }
        directedEdges.set(sources.size(), directed);
        sources.add(source);
        targets.add(target);
        return edgeAttributes.addOwner(line);
    }

    /**
     * Submits the graph as one record. {@code directed} applies only if the graph has no edge to show its direction.
     */
    void submit(int line, boolean directed) {
        readContext.runSkippable(file.name(), line, () -> {
            Item item = toItem(directed, UnaryOperator.identity());
            readContext.addRecord(file.name(), line, execution -> item);
        });
    }

    /**
     * Builds the item. {@code adjustEdges} may change the edges, after the option {@code directed} has been applied.
     */
    Item toItem(boolean directed, UnaryOperator<Edges> adjustEdges) {
        var graph = new Graph(nodes(), adjustEdges.apply(edges(directed)));
        Object target = graphAttributes
                .choose(ReadOption.TARGET, List.of("target", "class"))
                .map(field -> InputNumbers.numberOrText(
                        graphAttributes.takeTexts(field, "").get(0)))
                .orElse(null);
        String id = graphAttributes
                .choose(ReadOption.ID, List.of())
                .map(field -> graphAttributes.takeTexts(field, "").get(0))
                .orElse(null);
        readContext.warnIgnored("node attributes", nodeAttributes.fields());
        readContext.warnIgnored("edge attributes", edgeAttributes.fields());
        Map<String, String> metadata = new LinkedHashMap<>();
        graphAttributes
                .fields()
                .forEach(field ->
                        metadata.put(field, graphAttributes.takeTexts(field, "").get(0)));
        return new Item(graph, null, id, target, Json.metadata(metadata));
    }

    private Nodes nodes() {
        if (nodeNumbers.isEmpty()) {
            throw new Fault(Fault.Code.INVALID_FILE, "The graph has no nodes.");
        }
        List<String> fields = nodeAttributes.fields();
        List<String> featureFields = readContext
                .options()
                .listedFields(ReadOption.FEATURES, fields)
                .map(indices -> Arrays.stream(indices).mapToObj(fields::get).toList())
                .orElseGet(() -> Stream.of("features", "feature")
                        .filter(fields::contains)
                        .limit(1)
                        .toList());
        Matrix features = null;
        if (!featureFields.isEmpty()) {
            readContext.options().recordChoice(ReadOption.FEATURES, String.join(",", featureFields));
            features = nodeAttributes.takeRows(featureFields);
        }
        List<String> labels = nodeAttributes
                .choose(ReadOption.LABEL, List.of("label", "element", "symbol", "type"))
                .map(field -> nodeAttributes.takeTexts(field, ""))
                .orElse(null);
        if (labels != null && labels.size() >= MANY_NODES && Set.copyOf(labels).size() == labels.size()) {
            readContext.warn(
                    "Every node has its own label, so methods will match nodes by name. To compare by structure, set the option label to nothing.");
        }
        List<String> ids = nodeAttributes.isComplete("name")
                ? nodeAttributes.takeTexts("name", "")
                : List.copyOf(nodeNumbers.keySet());
        return new Nodes(ids.size(), labels == null ? null : Labels.of(labels), features, ids);
    }

    private Edges edges(boolean directedIfEmpty) {
        double[] weights = edgeAttributes
                .choose(ReadOption.WEIGHT, List.of("weight", "value"))
                .map(edgeAttributes::takeWeights)
                .orElse(null);
        Labels labels = edgeAttributes
                .choose(ReadOption.EDGE_LABEL, List.of("label", "type"))
                .map(field -> Labels.of(edgeAttributes.takeTexts(field, "")))
                .orElse(null);
        boolean directed = readContext
                .options()
                .flag(ReadOption.DIRECTED)
                .orElse(sources.isEmpty() ? directedIfEmpty : !directedEdges.isEmpty());
        readContext.options().recordChoice(ReadOption.DIRECTED, String.valueOf(directed));
        var edges = new Edges(directed, sources.toIntArray(), targets.toIntArray(), labels, weights);
        if (!directed || directedEdges.isEmpty() || directedEdges.cardinality() == edges.count()) {
            return edges;
        }
        readContext.warn("The graph mixes directed and undirected edges; each undirected one became an arc each way.");
        return ArcLists.withReverses(edges, edge -> !directedEdges.get(edge));
    }
}

package io.graphkin.format.item;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the {@code graph} of an item from JSON. */
final class JsonGraphReader {

    private static final List<String> FIELDS = List.of(
            "edges",
            "namedEdges",
            "nodeCount",
            "directed",
            "nodeLabels",
            "nodeFeatures",
            "nodeIds",
            "edgeLabels",
            "edgeWeights");

    private final JsonInput json;
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    /** The numbers that {@link JsonInput#labelNumber} gave the names at the ends of the edges. */
    private @Nullable IntArrayList namedEnds;

    private @Nullable List<Integer> listedNames;
    private boolean hasEdges;
    private int nodesInEdges;
    private int nodeCount = -1;
    private boolean directed;
    private @Nullable Labels nodeLabels;
    private @Nullable Matrix nodeFeatures;
    private @Nullable List<String> nodeIds;
    private @Nullable Labels edgeLabels;
    private double @Nullable [] edgeWeights;

    private JsonGraphReader(JsonInput json) {
        this.json = json;
    }

    static Graph read(JsonInput json, Consumer<String> warnings) {
        var reader = new JsonGraphReader(json);
        json.object(FIELDS, reader::readField);
        Graph graph = json.locatingFaults(reader::build);
        if (reader.seemsNumberedFromOne()) {
            warnings.accept(
                    "Nodes are numbered from 0, but no edge touches node 0, so it is an isolated node. If the edges are"
                            + " numbered from 1, send them as namedEdges; if the node is meant, set nodeCount.");
        }
        return graph;
    }

    private void readField(String name) {
        switch (name) {
            case "edges" -> readEdges();
            case "namedEdges" -> readNamedEdges();
            case "nodeCount" -> nodeCount = json.nonNegativeInt();
            case "directed" -> directed = json.bool();
            case "nodeLabels" -> nodeLabels = Labels.of(json.list("labels", json::label));
            case "nodeFeatures" -> nodeFeatures = json.matrix();
            case "nodeIds" -> {
                listedNames = json.list("ids", json::labelNumber);
                nodeIds = listedNames.stream().map(json::labelOf).toList();
            }
            case "edgeLabels" -> edgeLabels = Labels.of(json.list("labels", json::label));
            default -> edgeWeights = json.numbers();
        }
    }

    private void readEdges() {
        hasEdges = true;
        json.startList("edges");
        while (json.nextElement()) {
            json.startList("two node numbers");
            int ends = 0;
            for (; json.nextElement(); ends++) {
                int node = json.nonNegativeInt();
                nodesInEdges = Math.max(nodesInEdges, node + 1);
                (ends == 0 ? sources : targets).add(node);
            }
            if (ends != 2) {
                throw json.fault(
                        Fault.Code.INVALID_ITEM,
                        "An edge is two node numbers, not " + ends + "; weights go in edgeWeights.");
            }
        }
    }

    private void readNamedEdges() {
        var ends = new IntArrayList();
        json.startList("edges");
        while (json.nextElement()) {
            List<Integer> pair = json.list("two node names", json::labelNumber);
            if (pair.size() != 2) {
                throw json.fault(
                        Fault.Code.INVALID_ITEM,
                        "An edge is two node names, not " + pair.size() + "; weights go in edgeWeights.");
            }
            ends.addAll(pair);
        }
        namedEnds = ends;
    }

    /** Nodes are numbered as {@code nodeIds} lists them, or else as the edges first name them. */
    private void numberNodes(IntArrayList ends) {
        if (hasEdges) {
            throw new Fault(Fault.Code.INVALID_ITEM, "A graph takes edges or namedEdges, not both.", "/namedEdges");
        } else if (nodeIds == null && (nodeLabels != null || nodeFeatures != null)) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    "With namedEdges, the per-node lists need nodeIds to give their order.",
                    "/nodeIds");
        }
        json.execution()
                .reserve(40.0 * Math.min(json.labelCount(), listedNames != null ? listedNames.size() : ends.size()));
        var nodes = new Int2IntOpenHashMap();
        List<String> names = new ArrayList<>();
        for (int name : listedNames != null ? listedNames : List.<Integer>of()) {
            if (nodes.containsKey(name)) {
                throw new Fault(
                        Fault.Code.INVALID_ITEM,
                        "nodeIds lists " + Fault.quote(json.labelOf(name)) + " twice, so an edge cannot name it.",
                        "/nodeIds");
            }
            nodes.put(name, names.size());
            names.add(json.labelOf(name));
        }
        for (int end = 0; end < ends.size(); end++) {
            int name = ends.getInt(end);
            int node = nodes.getOrDefault(name, names.size());
            if (node == names.size() && listedNames != null) {
                throw new Fault(
                        Fault.Code.INVALID_ITEM,
                        "The node " + Fault.quote(json.labelOf(name)) + " is not among nodeIds; add it there.",
                        "/namedEdges/" + end / 2 + "/" + end % 2);
            } else if (node == names.size()) {
                nodes.put(name, node);
                names.add(json.labelOf(name));
            }
            (end % 2 == 0 ? sources : targets).add(node);
        }
        nodeIds = List.copyOf(names);
        hasEdges = true;
    }

    /** Whether only the edges told how many nodes there are, and they start at 1. */
    private boolean seemsNumberedFromOne() {
        boolean countIsImplied = nodeCount < 0 && nodeLabels == null && nodeFeatures == null && nodeIds == null;
        return countIsImplied && !sources.isEmpty() && !sources.contains(0) && !targets.contains(0);
    }

    private Graph build() {
        if (namedEnds != null) {
            numberNodes(namedEnds);
        }
        if (!hasEdges) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM, "A graph needs edges or namedEdges; send [] if it has none.", "/edges");
        }
        int count = impliedNodeCount();
        json.execution().reserve(Graph.bytes(count, sources.size()));
        return new Graph(
                new Nodes(count, nodeLabels, nodeFeatures, nodeIds),
                new Edges(directed, sources.toIntArray(), targets.toIntArray(), edgeLabels, edgeWeights));
    }

    private int impliedNodeCount() {
        if (nodeCount >= 0) {
            return nodeCount;
        } else if (nodeLabels != null) {
            return nodeLabels.size();
        } else if (nodeFeatures != null) {
            return nodeFeatures.rows();
        }
        return nodeIds != null ? nodeIds.size() : nodesInEdges;
    }
}

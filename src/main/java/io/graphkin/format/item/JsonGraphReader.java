package io.graphkin.format.item;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the {@code graph} of an item from JSON. */
final class JsonGraphReader {
    private static final List<String> FIELDS = List.of(
            "edges", "nodeCount", "directed", "nodeLabels", "nodeFeatures", "nodeIds", "edgeLabels", "edgeWeights");

    private final JsonInput json;
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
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

    static Graph read(JsonInput json) {
        var reader = new JsonGraphReader(json);
        json.object(FIELDS, reader::readField);
        return json.locatingFaults(reader::build);
    }

    private void readField(String name) {
        switch (name) {
            case "edges" -> readEdges();
            case "nodeCount" -> nodeCount = json.nonNegativeInt();
            case "directed" -> directed = json.bool();
            case "nodeLabels" -> nodeLabels = Labels.of(json.list("labels", json::label));
            case "nodeFeatures" -> nodeFeatures = json.matrix();
            case "nodeIds" -> nodeIds = json.list("ids", json::label);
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

    private Graph build() {
        if (!hasEdges) {
            throw new Fault(Fault.Code.INVALID_ITEM, "A graph needs edges; send [] if it has none.", "/edges");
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

package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;

/** The optional parts of an item, which a method either reads or is reported to ignore. */
public enum ItemField {
    MASSES("masses"),
    NODE_LABELS("nodeLabels"),
    NODE_FEATURES("nodeFeatures"),
    EDGE_LABELS("edgeLabels"),
    EDGE_WEIGHTS("edgeWeights"),
    EDGES("edges");

    private final String jsonName;

    ItemField(String jsonName) {
        this.jsonName = jsonName;
    }

    public String jsonName() {
        return jsonName;
    }

    public boolean isIn(CanonicalItem item) {
        if (!(item.content() instanceof Graph graph)) {
            return this == MASSES && item.givenMasses() != null;
        }
        return switch (this) {
            case MASSES -> item.givenMasses() != null;
            case NODE_LABELS -> graph.nodes().labels() != null;
            case NODE_FEATURES -> graph.nodes().features() != null;
            case EDGE_LABELS -> graph.edges().labels() != null;
            case EDGE_WEIGHTS -> graph.edges().weights() != null;
            case EDGES -> graph.edges().count() > 0;
        };
    }

    /** What describes an item's nodes: their features if there are any, else their labels. */
    public static ItemField describingNodes(CanonicalItem item) {
        return item.features() != null ? NODE_FEATURES : NODE_LABELS;
    }
}

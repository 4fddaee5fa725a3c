package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The optional parts of an item, which a method either reads or is reported to ignore. */
public enum ItemField {
    MASSES("masses"),
    NODE_LABELS("nodeLabels"),
    NODE_FEATURES("nodeFeatures"),
    EDGE_LABELS("edgeLabels"),
    EDGE_WEIGHTS("edgeWeights"),
    DIRECTED("directed"),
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
            case DIRECTED -> graph.directed() && graph.edges().count() > 0;
            case EDGES -> graph.edges().count() > 0;
        };
    }

    /** The edges with their direction, and {@code others}. The caller may change the set. */
    public static Set<ItemField> arcsAnd(ItemField... others) {
        Set<ItemField> fields = EnumSet.of(EDGES, DIRECTED);
        fields.addAll(List.of(others));
        return fields;
    }

    /** What a kernel on labelled graphs reads. */
    public static Set<ItemField> labelledArcs(boolean edgeLabels) {
        return edgeLabels ? arcsAnd(NODE_LABELS, EDGE_LABELS) : arcsAnd(NODE_LABELS);
    }

    /** What describes an item's nodes: their features if there are any, else their labels. */
    public static ItemField describingNodes(CanonicalItem item) {
        return item.features() != null ? NODE_FEATURES : NODE_LABELS;
    }

    /** The {@link Method#space} of a method that reads {@link #describingNodes}. */
    public static Space featureSpace(CanonicalItem item) {
        Matrix features = item.features();
        return Space.nodeFeatures(features == null ? 0 : features.columns());
    }
}

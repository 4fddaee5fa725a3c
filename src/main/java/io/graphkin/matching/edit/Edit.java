package io.graphkin.matching.edit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change that turns a graph into another. A node is given by its name, or else by its number: that in the second graph
 * for an insertion, and that in the first otherwise.
 *
 * @param op insert, delete or change
 * @param field what a change is of: label, weight or features
 * @param from the old value of a change, or the label of what is deleted
 * @param to the new value of a change, or the label of what is inserted
 * @param label of an edge whose weight changes, after any change of that label
 * @param weight of an edge, unless that is what changes; before any change of it
 * @param features of a node that is inserted or deleted
 */
public record Edit(
        String op,
        @Nullable Object node,
        @Nullable List<Object> edge,
        @Nullable String field,
        @Nullable Object from,
        @Nullable Object to,
        @Nullable String label,
        @Nullable Double weight,
        double @Nullable [] features) {
    static Edit ofNode(String op, Object node, @Nullable String field, @Nullable Object from, @Nullable Object to) {
        return new Edit(op, node, null, field, from, to, null, null, null);
    }

    static Edit ofEdge(
            String op, List<Object> edge, @Nullable String field, @Nullable Object from, @Nullable Object to) {
        return new Edit(op, null, edge, field, from, to, null, null, null);
    }

    Edit withFeatures(double @Nullable [] values) {
        return new Edit(op, node, edge, field, from, to, label, weight, values);
    }

    /** These tell parallel edges apart. */
    Edit with(@Nullable String edgeLabel, @Nullable Double edgeWeight) {
        return new Edit(op, node, edge, field, from, to, edgeLabel, edgeWeight, features);
    }
}

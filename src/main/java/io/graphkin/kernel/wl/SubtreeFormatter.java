package io.graphkin.kernel.wl;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Writes a subtree for people: {@code C(=O, -N)} is a C with two children, each after its edge label. An unlabelled
 * node is {@code *}; in a directed graph {@code >} marks an out-neighbour and {@code <} an in-neighbour. Subtrees
 * grow exponentially with depth, so long ones end in an ellipsis.
 */
record SubtreeFormatter(Graph graph, long[][] labels, boolean edgeLabels) {
    private static final int MAX_LENGTH = 200;

    private record Child(String edge, int node) {}

    String of(int node, int level) {
        var text = new StringBuilder();
        append(node, level, text);
        return text.length() > MAX_LENGTH
                ? text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, MAX_LENGTH))) + "..."
                : text.toString();
    }

    private void append(int node, int level, StringBuilder text) {
        Labels names = graph.nodes().labels();
        text.append(names == null || names.text(node).isEmpty() ? "*" : names.text(node));
        if (level == 0) {
            return;
        }
        List<Child> children = new ArrayList<>();
        addChildren(graph.out(), node, graph.directed() ? ">" : "", children);
        if (graph.directed()) {
            addChildren(graph.in(), node, "<", children);
        }
        children.sort(Comparator.comparing(Child::edge).thenComparingLong(child -> labels[level - 1][child.node]));
        text.append('(');
        for (int i = 0; i < children.size() && text.length() <= MAX_LENGTH; i++) {
            text.append(i == 0 ? "" : ", ").append(children.get(i).edge);
            append(children.get(i).node, level - 1, text);
        }
        text.append(')');
    }

    private void addChildren(Adjacency arcs, int node, String mark, List<Child> children) {
        Labels names = edgeLabels ? graph.edges().labels() : null;
        for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
            String name = names == null ? "" : names.text(arcs.edges()[arc]);
            // Bond symbols read well as they are; other labels would run into the node's.
            boolean symbol = name.isEmpty() || (name.length() == 1 && !Character.isLetterOrDigit(name.charAt(0)));
            children.add(new Child(mark + (symbol ? name : "[" + name + "]"), arcs.neighbours()[arc]));
        }
    }
}

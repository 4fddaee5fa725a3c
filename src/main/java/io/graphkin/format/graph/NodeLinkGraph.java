package io.graphkin.format.graph;

import io.graphkin.format.file.Element;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** The shape that GML and node-link JSON share: nodes with an id, edges with a source and a target, and attributes. */
public final class NodeLinkGraph {
    private static final Set<String> GRAPH_KEYWORDS =
            Set.of("node", "nodes", "edge", "edges", "links", "directed", "multigraph");
    private static final Set<String> NODE_KEYWORDS = Set.of("id", "index");
    private static final Set<String> EDGE_KEYWORDS = Set.of("id", "key", "index", "source", "target");

    /** networkx puts this first in a GML list, so that a list of one can be told from a number. */
    private static final String LIST_MARK = "_networkx_list_start";

    private NodeLinkGraph() {}

    /** Nodes without ids are known by their names or, as in D3, by their positions. */
    public static void add(
            Element graph,
            List<Element> nodes,
            List<Element> edges,
            boolean directed,
            Lines file,
            ReadContext readContext) {
        var draft = new GraphBuilder(file, readContext);
        copyAttributes(graph, "", GRAPH_KEYWORDS, draft.graphAttributes, 0);
        boolean hasIds = nodes.stream().anyMatch(node -> node.get("id").isPresent());
        boolean byName =
                !hasIds && edges.stream().anyMatch(edge -> !InputNumbers.isNumber(edge.require("source", file)));
        for (Element node : nodes) {
            String id;
            if (hasIds) {
                id = node.require("id", file);
            } else if (byName) {
                id = node.require("name", file);
            } else {
                id = String.valueOf(draft.nodeCount());
            }
            copyAttributes(node, "", NODE_KEYWORDS, draft.nodeAttributes, draft.declareNode(id, node.line()));
        }
        for (Element edge : edges) {
            int source = draft.requireNode(edge.require("source", file), edge.line());
            int target = draft.requireNode(edge.require("target", file), edge.line());
            copyAttributes(
                    edge,
                    "",
                    EDGE_KEYWORDS,
                    draft.edgeAttributes,
                    draft.addEdge(source, target, directed, edge.line()));
        }
        draft.submit(graph.line(), directed);
    }

    /** Nested values get dotted names, such as {@code graphics.x}, and repeated ones are joined into a list. */
    private static void copyAttributes(
            Element owner, String prefix, Set<String> structural, AttributeTable attributes, int number) {
        Map<String, StringJoiner> values = new LinkedHashMap<>();
        for (Element child : owner.children()) {
            if (structural.contains(child.name()) || child.text().equals(LIST_MARK)) {
                continue;
            }
            if (child.children().isEmpty()) {
                values.computeIfAbsent(child.name(), name -> new StringJoiner(","))
                        .add(child.text());
            } else {
                copyAttributes(
                        child,
                        child.name().equals("graph") ? prefix : prefix + child.name() + ".",
                        Set.of(),
                        attributes,
                        number);
            }
        }
        values.forEach((name, value) -> attributes.set(number, prefix + name, value.toString()));
    }
}

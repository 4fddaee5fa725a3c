package io.graphkin.format.graph;

import io.graphkin.format.file.Element;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.XmlTree;
import io.graphkin.support.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads GraphML, with yEd's nested labels. Nested graphs are flattened; each top-level graph is an item. */
public final class GraphMlReader {
    private static final Set<String> YFILES_LABELS = Set.of("nodelabel", "edgelabel", "label.text");

    private record Key(String name, String domain, String defaultValue) {}

    private final Lines file;
    private final ReadContext readContext;
    private final Map<String, Key> keys = new LinkedHashMap<>();

    private GraphMlReader(Lines file, ReadContext readContext) {
        this.file = file;
        this.readContext = readContext;
    }

    public static void read(Lines file, ReadContext readContext) {
        Element root = XmlTree.parse(file, readContext);
        var reader = new GraphMlReader(file, readContext);
        for (Element key : root.children("key")) {
            String id = key.require("@id", file);
            reader.keys.put(
                    id,
                    new Key(
                            key.get("@attr.name").orElse(id),
                            key.get("@for").orElse("all"),
                            key.get("default").orElse("")));
        }
        root.children("graph")
                .forEach(graph -> readContext.runSkippable(file.name(), graph.line(), () -> reader.readGraph(graph)));
    }

    private void readGraph(Element graph) {
        var draft = new GraphBuilder(file, readContext);
        readData(graph, draft.graphAttributes, 0);
        List<Element> graphs = graph.descendants()
                .filter(element -> element.name().equals("graph"))
                .toList();
        if (graphs.size() > 1) {
            readContext.warn("Nested graphs were flattened into one.");
        }
        for (Element part : graphs) {
            for (Element hyperedge : part.children("hyperedge")) {
                throw file.fault(hyperedge.line(), "Hyperedges are not supported.");
            }
            part.children("node")
                    .forEach(node -> readData(
                            node, draft.nodeAttributes, draft.declareNode(node.require("@id", file), node.line())));
        }
        for (Element part : graphs) {
            boolean directedByDefault = isDirected(part);
            for (Element edge : part.children("edge")) {
                int source = draft.requireNode(edge.require("@source", file), edge.line());
                int target = draft.requireNode(edge.require("@target", file), edge.line());
                boolean directed = edge.get("@directed")
                        .map(value -> value.equalsIgnoreCase("true") || value.equals("1"))
                        .orElse(directedByDefault);
                readData(edge, draft.edgeAttributes, draft.addEdge(source, target, directed, edge.line()));
            }
        }
        draft.submit(graph.line(), isDirected(graph));
    }

    private boolean isDirected(Element graph) {
        String kind = ReadOptions.normalizeName(graph.get("@edgedefault").orElse("undirected"));
        if (!kind.equals("directed") && !kind.equals("undirected")) {
            throw file.fault(
                    graph.line(), "edgedefault must be directed or undirected, not " + Fault.quote(kind) + ".");
        }
        return kind.equals("directed");
    }

    private void readData(Element owner, AttributeTable attributes, int number) {
        for (Key key : keys.values()) {
            if (key.domain.equals(owner.name()) || key.domain.equals("all")) {
                attributes.set(number, key.name, key.defaultValue);
            }
        }
        for (Element data : owner.children("data")) {
            String id = data.require("@key", file);
            attributes.set(number, keys.containsKey(id) ? keys.get(id).name : id, data.text());
            data.descendants()
                    .filter(element -> YFILES_LABELS.contains(element.name()))
                    .findFirst()
                    .ifPresent(label -> attributes.set(number, "label", label.text()));
        }
    }
}

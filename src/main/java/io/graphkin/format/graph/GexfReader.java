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
import java.util.stream.Stream;

/** Reads GEXF of any version. A dynamic graph is read as the union of all its moments. */
public final class GexfReader {
    private record Declaration(String title, String defaultValue) {}

    private GexfReader() {}

    public static void read(Lines file, ReadContext readContext) {
        XmlTree.parse(file, readContext).children("graph").forEach(graph -> readGraph(graph, file, readContext));
    }

    private static void readGraph(Element graph, Lines file, ReadContext readContext) {
        if (graph.get("@mode").orElse("").equalsIgnoreCase("dynamic")) {
            readContext.warn("The graph is dynamic; times were ignored, and each attribute has its last value.");
        }
        var draft = new GraphBuilder(file, readContext);
        Map<String, Declaration> ofNodes = declarations(graph, "node", file);
        graph.descendants()
                .filter(element -> element.name().equals("node"))
                .forEach(node -> readValues(
                        node,
                        ofNodes,
                        draft.nodeAttributes,
                        draft.declareNode(node.require("@id", file), node.line()),
                        file));
        Map<String, Declaration> ofEdges = declarations(graph, "edge", file);
        String defaultType = graph.get("@defaultedgetype").orElse("undirected");
        graph.descendants().filter(element -> element.name().equals("edge")).forEach(edge -> {
            String type = ReadOptions.normalizeName(edge.get("@type").orElse(defaultType));
            if (!Set.of("directed", "undirected", "mutual").contains(type)) {
                throw file.fault(
                        edge.line(),
                        "An edge's type is directed, undirected or mutual, not " + Fault.quote(type) + ".");
            }
            int source = draft.requireNode(edge.require("@source", file), edge.line());
            int target = draft.requireNode(edge.require("@target", file), edge.line());
            readValues(
                    edge,
                    ofEdges,
                    draft.edgeAttributes,
                    draft.addEdge(source, target, type.equals("directed"), edge.line()),
                    file);
        });
        draft.submit(graph.line(), defaultType.equalsIgnoreCase("directed"));
    }

    private static Map<String, Declaration> declarations(Element graph, String domain, Lines file) {
        Map<String, Declaration> declared = new LinkedHashMap<>();
        graph.children("attributes").stream()
                .filter(group -> group.get("@class").orElse("").equalsIgnoreCase(domain))
                .flatMap(group -> group.children("attribute").stream())
                .forEach(attribute -> {
                    String id = attribute.require("@id", file);
                    declared.put(
                            id,
                            new Declaration(
                                    attribute.get("@title").orElse(id),
                                    attribute.get("default").orElse("")));
                });
        return declared;
    }

    private static void readValues(
            Element owner, Map<String, Declaration> declared, AttributeTable attributes, int number, Lines file) {
        declared.values().forEach(attribute -> attributes.set(number, attribute.title, attribute.defaultValue));
        for (String name : List.of("label", "weight", "kind")) {
            owner.get("@" + name).ifPresent(value -> attributes.set(number, name, value));
        }
        for (Element position : owner.children("position")) {
            Stream.of("x", "y", "z")
                    .forEach(axis -> position.get("@" + axis).ifPresent(value -> attributes.set(number, axis, value)));
        }
        owner.children("attvalues").stream()
                .flatMap(values -> values.children("attvalue").stream())
                .forEach(value -> {
                    String id = value.get("@for").orElseGet(() -> value.require("@id", file));
                    attributes.set(
                            number,
                            declared.containsKey(id) ? declared.get(id).title : id,
                            value.require("@value", file));
                });
    }
}

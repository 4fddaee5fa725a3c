package io.graphkin.format.item;

import io.graphkin.data.Item;
import io.graphkin.format.file.Element;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.graph.NodeLinkGraph;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.ObjectReader;

/** Reads JSON files: node-link graphs from networkx and D3, and items, alone, in a list or one per line. */
public final class JsonFileReader {
    static final ObjectReader LENIENT = Json.MAPPER
            .reader()
            .withFeatures(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA);
    private static final Set<String> NODE_LINK_FIELDS = Set.of("nodes", "links", "edges", "directed", "multigraph");
    private static final Pattern ITEM_SET_START = Pattern.compile("^\\s*+\\{\\s*+\"(items|format)\"");

    private JsonFileReader() {}

    /** Whether the first object has a field that node-link graphs have and items do not. */
    public static boolean isNodeLink(String text) {
        try (JsonParser parser = LENIENT.createParser(text)) {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                parser.nextToken();
            }
            for (String field = parser.nextName(); field != null; field = parser.nextName()) {
                if (NODE_LINK_FIELDS.contains(ReadOptions.normalizeName(field))) {
                    return true;
                }
                parser.nextToken();
                parser.skipChildren();
            }
            return false;
        } catch (JacksonException e) {
            // Either reader will say where the JSON breaks.
            return false;
        }
    }

    public static void readItems(Lines lines, ReadContext readContext) {
        Lines first = lines.copy();
        boolean onePerLine = first.next('#')
                && first.line().startsWith("{")
                && first.line().endsWith("}")
                && !ITEM_SET_START.matcher(first.line()).find();
        if (!onePerLine) {
            boolean isItemSet = ITEM_SET_START.matcher(lines.text()).find();
            List<Item> items = parse(lines.text(), readContext.execution(), json -> itemsOf(json, isItemSet));
            items.forEach(item -> readContext.addRecord(lines.name(), 0, execution -> item));
            return;
        }
        while (lines.next('#')) {
            String line = lines.line();
            readContext.addRecord(
                    lines.name(),
                    lines.number(),
                    execution -> parse(line, execution, json -> ItemReader.read(json, ItemResolver.NONE)));
        }
    }

    private static List<Item> itemsOf(JsonInput json, boolean isItemSet) {
        Supplier<List<Item>> list = () -> json.list("items", () -> ItemReader.read(json, ItemResolver.NONE));
        if (!isItemSet) {
            return json.token() == JsonToken.START_ARRAY
                    ? list.get()
                    : List.of(ItemReader.read(json, ItemResolver.NONE));
        }
        List<Item> items = new ArrayList<>();
        json.object(List.of("items", "format", "options", "skipped", "warnings", "next"), name -> {
            if (name.equals("items")) {
                items.addAll(list.get());
            } else {
                json.skip();
            }
        });
        return items;
    }

    private static <T> T parse(String text, Execution execution, Function<JsonInput, T> reader) {
        try {
            return JsonInput.read(text, execution, reader);
        } catch (Fault fault) {
            throw fault.pointer().isEmpty() ? fault : fault.about("At " + fault.pointer());
        }
    }

    public static void readNodeLink(Lines file, ReadContext readContext) {
        var document = new Element("document", 0);
        try (JsonParser parser = LENIENT.createParser(file.text())) {
            try {
                while (parser.nextToken() != null) {
                    addValue(parser, document, "document", readContext);
                }
            } catch (JacksonException e) {
                throw file.fault(parser.currentLocation().getLineNr(), "Not valid JSON: " + JsonInput.reason(e));
            }
        }
        document.children()
                .forEach(graph ->
                        readContext.runSkippable(file.name(), graph.line(), () -> addGraph(graph, file, readContext)));
    }

    /** Cytoscape wraps each node and edge in {@code data}, and lists them apart or together. */
    private static void addCytoscapeGraph(Element document, Lines file, ReadContext readContext) {
        List<Element> nodes = new ArrayList<>();
        List<Element> edges = new ArrayList<>();
        for (Element elements : document.children("elements")) {
            elements.children("nodes").forEach(node -> nodes.addAll(node.children("data")));
            elements.children("edges").forEach(edge -> edges.addAll(edge.children("data")));
            elements.children("data")
                    .forEach(data -> (data.get("source").isPresent()
                                            && data.get("target").isPresent()
                                    ? edges
                                    : nodes)
                            .add(data));
        }
        for (Element edge : edges) {
            if (edge.get("label").isEmpty()) {
                edge.get("interaction")
                        .ifPresent(kind ->
                                edge.add("label", edge.line(), readContext).setText(kind));
            }
        }
        Element graph = document.children("data").stream().findFirst().orElse(new Element("graph", document.line()));
        NodeLinkGraph.add(
                graph, nodes, edges, document.get("directed").orElse("").equalsIgnoreCase("true"), file, readContext);
    }

    private static void addGraph(Element graph, Lines file, ReadContext readContext) {
        if (!graph.children("elements").isEmpty() && graph.children("nodes").isEmpty()) {
            addCytoscapeGraph(graph, file, readContext);
            return;
        }
        List<Element> edges = Stream.concat(graph.children("links").stream(), graph.children("edges").stream())
                .toList();
        String directed = ReadOptions.normalizeName(graph.get("directed").orElse("false"));
        if (!directed.equals("true") && !directed.equals("false")) {
            throw file.fault(graph.line(), "directed must be true or false, not " + Fault.quote(directed) + ".");
        } else if (edges.isEmpty()
                && !Pattern.compile("(?i)\"(links|edges)\"")
                        .matcher(file.text())
                        .find()) {
            throw file.fault(
                    graph.line(),
                    graph.children("adjacency").isEmpty()
                            ? "A node-link graph needs a list named links or edges."
                            : "This is networkx's adjacency layout, which is not read. Write the graph with node_link_data.");
        }
        NodeLinkGraph.add(graph, graph.children("nodes"), edges, directed.equals("true"), file, readContext);
    }

    /** A list becomes one child per element, all of the same name. An id may be a list, as a tuple is in networkx. */
    private static void addValue(JsonParser parser, Element parent, String name, ReadContext readContext) {
        JsonToken token = parser.currentToken();
        int line = parser.currentTokenLocation().getLineNr();
        if (token == JsonToken.START_ARRAY && Set.of("id", "source", "target").contains(name)) {
            var tuple = new Element(name, line);
            addValue(parser, tuple, "part", readContext);
            parent.add(name, line, readContext)
                    .setText(tuple.children().stream().map(Element::text).collect(Collectors.joining(",", "(", ")")));
        } else if (token == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                addValue(parser, parent, name, readContext);
            }
        } else if (token == JsonToken.START_OBJECT) {
            Element element = parent.add(name, line, readContext);
            for (String field = parser.nextName(); field != null; field = parser.nextName()) {
                parser.nextToken();
                addValue(parser, element, field, readContext);
            }
        } else if (token != JsonToken.VALUE_NULL) {
            parent.add(name, line, readContext).setText(parser.getString());
        }
    }
}

package io.graphkin.format.item;

import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.graph.GraphArrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** What a JSON file holds, judged from its first object or list. */
public enum JsonShape {
    /** A list of lists of values, each a row. */
    LISTS,
    /** Flat objects, each a row, in a list or one to a line. */
    RECORDS,
    /** One object with a member for each column, which is pandas' default. */
    COLUMNS,
    /** One object with {@code columns} and {@code data}, which pandas calls split. */
    SPLIT,
    EDGE_INDEX,
    CYTOSCAPE,
    /** Items, a node-link graph, or nothing that is read. */
    OTHER;

    private static final Pattern START = Pattern.compile("(?:\\s*+//[^\\r\\n]*+){0,50}+\\s*+[\\[{]");
    private static final Set<String> ITEM_FIELDS = Set.of("smiles", "masses", "id", "target", "metadata", "hash");
    private static final Set<String> STRUCTURES = Set.of(
            "graph", "points", "distances", "file", "ref", "items", "nodes", "links", "edges", "metadata", "masses");

    public boolean isTable() {
        return this == LISTS || this == RECORDS || this == COLUMNS || this == SPLIT;
    }

    public static JsonShape of(String text) {
        if (!START.matcher(text).lookingAt()) {
            return OTHER;
        }
        try (JsonParser parser = JsonFileReader.LENIENT.createParser(text)) {
            boolean inList = parser.nextToken() == JsonToken.START_ARRAY;
            JsonToken first = inList ? parser.nextToken() : JsonToken.START_OBJECT;
            if (first == JsonToken.START_OBJECT) {
                return ofObject(parser, inList);
            }
            return first == JsonToken.START_ARRAY || (first != null && first.isNumeric()) ? LISTS : OTHER;
        } catch (JacksonException e) {
            // The reader will say where the JSON breaks.
            return OTHER;
        }
    }

    private static JsonShape ofObject(JsonParser parser, boolean inList) {
        Set<String> names = new HashSet<>();
        int minDepth = Integer.MAX_VALUE;
        int maxDepth = 0;
        boolean structured = false;
        for (String name = parser.nextName(); name != null && names.size() < 10_000; name = parser.nextName()) {
            if (name.equals(GraphArrays.EDGES)) {
                return EDGE_INDEX;
            }
            names.add(ReadOptions.normalizeName(name));
            int depth = depth(parser);
            structured |= depth > 0 && STRUCTURES.contains(ReadOptions.normalizeName(name));
            minDepth = Math.min(minDepth, depth);
            maxDepth = Math.max(maxDepth, depth);
        }
        if (names.contains("elements") && !names.contains("nodes") && maxDepth > 2) {
            return CYTOSCAPE;
        } else if (!inList && names.containsAll(Set.of("columns", "data"))) {
            return SPLIT;
        } else if (structured || maxDepth > 1 || ITEM_FIELDS.containsAll(names)) {
            return OTHER;
        }
        boolean alone = !inList && parser.nextToken() == null;
        if (alone) {
            return minDepth == 1 ? COLUMNS : OTHER;
        }
        return RECORDS;
    }

    /** Passes over the next value, and returns how deeply it nests. */
    private static int depth(JsonParser parser) {
        int depth = 0;
        int deepest = 0;
        for (JsonToken token = parser.nextToken(); token != null; token = depth > 0 ? parser.nextToken() : null) {
            if (token.isStructStart()) {
                deepest = Math.max(deepest, ++depth);
            } else if (token.isStructEnd()) {
                depth--;
            }
        }
        return deepest;
    }
}

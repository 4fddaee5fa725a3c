package io.graphkin.format.graph;

import io.graphkin.data.Item;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.delimited.Row;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one edge per row. Nodes are numbered as they first appear. */
public final class EdgeListReader {
    private static final Pattern DIRECTION = Pattern.compile("(?i)\\b(un)?directed\\b");
    private static final Pattern EDGE_COUNT = Pattern.compile("(?i)\\bedges:\\s*(\\d{1,9})\\b");
    private static final Pattern DICTIONARY_ENTRY = Pattern.compile("'(\\w++)': *+(?:'([^']*+)'|([^,}]++))");

    private final DelimitedTable table;
    private final ReadContext readContext;
    private final int from;
    private final int to;
    private final int group;
    private final int type;
    private final List<String> names;
    private final @Nullable Boolean statedDirection;
    private final Map<String, GraphBuilder> drafts = new LinkedHashMap<>();
    private long edgeCount;

    private final List<String> attributeNames;
    private final String fromSpace;
    private final String toSpace;

    /** The graph whose nodes a node table has declared, if there is one. */
    private final @Nullable GraphBuilder declared;

    private EdgeListReader(DelimitedTable table, @Nullable GraphBuilder declared, ReadContext readContext) {
        this.table = table;
        this.readContext = readContext;
        ReadOptions options = readContext.options();
        this.declared = declared;
        EdgeColumns columns = EdgeColumns.of(table, readContext);
        names = columns.names();
        from = columns.from();
        to = columns.to();
        group = columns.group();
        String konect = EdgeColumns.konectKind(table).orElse("");
        // KONECT numbers each side of a bipartite graph from 1.
        fromSpace = konect.equals("bip") ? "left:" : Neo4jColumns.idSpace(names.get(from));
        toSpace = konect.equals("bip") ? "right:" : Neo4jColumns.idSpace(names.get(to));
        attributeNames = names.stream().map(Neo4jColumns::attributeName).toList();
        type = IntStream.range(0, names.size())
                .filter(column -> ReadOptions.normalizeName(names.get(column)).equals("type")
                        && table.sample(column).allMatch(DIRECTION.asMatchPredicate()))
                .findFirst()
                .orElse(-1);
        Matcher stated = DIRECTION.matcher(table.comments());
        Boolean inFile = null;
        if (stated.find()) {
            inFile = stated.group(1) == null;
        } else if (konect.equals("asym") || Neo4jColumns.isStart(names.get(from))) {
            inFile = true;
        }
        statedDirection = options.flag(ReadOption.DIRECTED).orElse(inFile);
    }

    /** Adds a table's edges to a graph, and returns whether their direction was stated. */
    static boolean readInto(GraphBuilder graph, DelimitedTable table, ReadContext readContext) {
        var reader = new EdgeListReader(table, graph, readContext);
        if (reader.group >= 0) {
            throw table.fault(
                    "Beside a node table, the edges cannot be split into graphs; set the option group to nothing, or send the edge table alone.");
        }
        table.forEachRow(reader::readEdge);
        return reader.isDirectionStated();
    }

    private boolean isDirectionStated() {
        return statedDirection != null || type >= 0;
    }

    public static void read(DelimitedTable table, ReadContext readContext) {
        var reader = new EdgeListReader(table, null, readContext);
        table.forEachRow(reader::readEdge);
        Matcher declared = EDGE_COUNT.matcher(table.comments());
        if (declared.find() && Long.parseLong(declared.group(1)) != reader.edgeCount) {
            readContext.warn(
                    "A comment declares " + declared.group(1) + " edges, but " + reader.edgeCount + " are listed.");
        }
        reader.drafts.forEach((id, draft) -> {
            Item item = draft.toItem(
                    false,
                    edges -> ArcLists.mergeOpposite(edges, draft.nodeCount(), reader.isDirectionStated(), readContext));
            readContext.addRecord(table.fileName(), 0, execution -> reader.group < 0 ? item : item.withId(id));
        });
        if (!table.hasHeader()) {
            // The answer names a column as the options do, not by the role that it was given here.
            readContext
                    .options()
                    .chosen()
                    .replaceAll((option, name) ->
                            reader.names.contains(name) ? String.valueOf(reader.names.indexOf(name) + 1) : name);
        }
    }

    private void readEdge(Row row) {
        String source = fromSpace + table.require(row, from);
        String target = toSpace + table.require(row, to);
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            if (column != from && column != to && column != group && column != type && !table.isIndex(column)) {
                readAttribute(row, column, attributes);
            }
        }
        boolean directed =
                type >= 0 ? row.cell(type).equalsIgnoreCase("directed") : Objects.equals(statedDirection, true);
        GraphBuilder draft =
                drafts.computeIfAbsent(group < 0 ? "" : InputNumbers.normalizeId(table.require(row, group)), id -> {
                    readContext.reserve(2000);
                    return declared != null ? declared : new GraphBuilder(table.file(), readContext);
                });
        int edge = draft.addEdge(
                draft.getOrAddNode(source, row.line()), draft.getOrAddNode(target, row.line()), directed, row.line());
        attributes.forEach((name, value) -> draft.edgeAttributes.set(edge, name, value));
        edgeCount++;
    }

    private void readAttribute(Row row, int column, Map<String, String> attributes) {
        String cell = row.cell(column);
        String weightName = readContext
                .options()
                .get(ReadOption.WEIGHT)
                .map(ReadOptions::normalizeName)
                .orElse("weight");
        if (cell.startsWith("{")) {
            // networkx writes an edge's attributes as a Python dictionary.
            DICTIONARY_ENTRY
                    .matcher(cell)
                    .results()
                    .forEach(entry ->
                            attributes.put(entry.group(1), Objects.requireNonNullElse(entry.group(2), entry.group(3))));
        } else {
            String name = attributeNames.get(column);
            boolean number =
                    name.equals(weightName) || (name.equals("value") && !cell.isEmpty() && table.isNumeric(column));
            attributes.put(name, number ? String.valueOf(table.number(row, column)) : cell);
        }
    }
}

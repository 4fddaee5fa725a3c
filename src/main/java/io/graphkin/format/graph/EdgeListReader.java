package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Item;
import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.delimited.Row;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import java.util.ArrayList;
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

    private EdgeListReader(DelimitedTable table, ReadContext readContext) {
        this.table = table;
        this.readContext = readContext;
        ReadOptions options = readContext.options();
        names = new ArrayList<>(table.names());
        if (names.size() < 2) {
            throw table.fault("An edge list needs two columns, but this has one.");
        } else if (!table.hasHeader()
                && names.size() == 3
                && options.get(ReadOption.WEIGHT)
                        .or(() -> options.get(ReadOption.EDGE_LABEL))
                        .orElse("")
                        .isEmpty()) {
            names.set(2, table.isNumeric(2) ? "weight" : "label");
        }
        int first = table.isIndex(0) ? 1 : 0;
        int namedFrom = options.chooseField(ReadOption.FROM, names, ColumnNames.FROM);
        int namedTo = options.chooseField(ReadOption.TO, names, ColumnNames.TO);
        from = namedFrom >= 0 ? namedFrom : first;
        to = namedTo >= 0 ? namedTo : first + 1;
        if (from == to || to >= names.size()) {
            throw table.fault("It is not clear which columns hold the ends of the edges; set the options from and to.");
        }
        options.recordChoice(ReadOption.FROM, names.get(from));
        options.recordChoice(ReadOption.TO, names.get(to));
        group = options.chooseField(ReadOption.GROUP, names, List.of("graph", "graph_id", "group"));
        type = IntStream.range(0, names.size())
                .filter(column -> ReadOptions.normalizeName(names.get(column)).equals("type")
                        && table.sample(column).allMatch(DIRECTION.asMatchPredicate()))
                .findFirst()
                .orElse(-1);
        Matcher stated = DIRECTION.matcher(table.comments());
        statedDirection = options.flag(ReadOption.DIRECTED).orElse(stated.find() ? stated.group(1) == null : null);
    }

    public static void read(DelimitedTable table, ReadContext readContext) {
        var reader = new EdgeListReader(table, readContext);
        table.forEachRow(reader::readEdge);
        Matcher declared = EDGE_COUNT.matcher(table.comments());
        if (declared.find() && Long.parseLong(declared.group(1)) != reader.edgeCount) {
            readContext.warn(
                    "A comment declares " + declared.group(1) + " edges, but " + reader.edgeCount + " are listed.");
        }
        reader.drafts.forEach((id, draft) -> {
            Item item = draft.toItem(false, edges -> reader.mergeOppositeEdges(edges, draft.nodeCount()));
            readContext.addRecord(table.fileName(), 0, execution -> reader.group < 0 ? item : item.withId(id));
        });
        if (!table.hasHeader()) {
            // The answer names a column as the options do, not by the role that it was given here.
            readContext.options().chosen().replaceAll((option, name) -> reader.names.indexOf(name) == 2 ? "3" : name);
        }
    }

    private void readEdge(Row row) {
        String source = table.require(row, from);
        String target = table.require(row, to);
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
                    return new GraphBuilder(table.file(), readContext);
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
            boolean number = ReadOptions.normalizeName(names.get(column)).equals(weightName)
                    || (ReadOptions.normalizeName(names.get(column)).equals("value")
                            && !cell.isEmpty()
                            && table.isNumeric(column));
            attributes.put(names.get(column), number ? String.valueOf(table.number(row, column)) : cell);
        }
    }

    /** An undirected graph is often saved with each edge in both directions. */
    private Edges mergeOppositeEdges(Edges edges, int nodeCount) {
        if (edges.directed()) {
            return edges;
        }
        Edges paired = ArcLists.toUndirected(edges, nodeCount);
        if (paired != null && paired.count() < edges.count()) {
            readContext.warn(
                    "Every edge is listed in both directions, and each such pair was read as one undirected edge.");
            return paired;
        } else if (statedDirection == null && type < 0 && ArcLists.hasAntiparallelArcs(edges)) {
            readContext.warn(
                    "Some pairs are listed in both directions, and were read as parallel edges. If these are arcs, set the option directed.");
        }
        return edges;
    }
}

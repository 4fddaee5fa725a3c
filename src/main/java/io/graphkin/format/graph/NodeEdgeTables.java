package io.graphkin.format.graph;

import io.graphkin.data.Item;
import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.SourceFile;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads tables of nodes together with tables of edges, as Gephi and Neo4j keep a graph. */
public final class NodeEdgeTables {
    private static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "txt", "nodes", "edges");
    private static final Pattern NODE_WORD = Pattern.compile("(?i)nodes?|vertices|vertex");
    private static final Pattern EDGE_WORD = Pattern.compile("(?i)edges?|links?|relationships?|rels");
    private static final List<String> ID_NAMES = List.of("id", "node_id", "nodeid", "node", "name");

    private final List<SourceFile> nodeFiles = new ArrayList<>();
    private final List<SourceFile> edgeFiles = new ArrayList<>();

    private NodeEdgeTables() {}

    /** The graphs in an archive's files; none unless they are all tables of nodes or of edges, and both occur. */
    public static List<NodeEdgeTables> find(List<SourceFile> files) {
        var all = new NodeEdgeTables();
        Map<String, NodeEdgeTables> byName = new LinkedHashMap<>();
        for (SourceFile file : files) {
            List<String> header = header(file);
            boolean edges = ColumnNames.hasEdgeEndpoints(header)
                    || EDGE_WORD.matcher(file.baseName()).find();
            boolean nodes = NODE_WORD.matcher(file.baseName()).find()
                    || header.stream().anyMatch(Neo4jColumns::isId)
                    || (files.size() == 2
                            && ColumnNames.hasAny(header, List.of("id"))
                            && ColumnNames.hasAny(header, List.of("label", "name")));
            if (!EXTENSIONS.contains(file.extension())
                    || !(edges || nodes)
                    || ColumnNames.hasAny(header, ColumnNames.SMILES)) {
                return List.of();
            }
            String rest = (edges ? EDGE_WORD : NODE_WORD).matcher(file.name()).replaceAll("");
            for (NodeEdgeTables graph : List.of(all, byName.computeIfAbsent(rest, unused -> new NodeEdgeTables()))) {
                (edges ? graph.edgeFiles : graph.nodeFiles).add(file);
            }
        }
        if (byName.values().stream().allMatch(NodeEdgeTables::isComplete)) {
            return List.copyOf(byName.values());
        }
        return all.isComplete() ? List.of(all) : List.of();
    }

    private static List<String> header(SourceFile file) {
        // Only the ASCII letters matter, so dropping the rest also undoes UTF-16 and a byte-order mark.
        String head = file.head(4096).replaceAll("[^\\t\\n\\r -~]|\"", "");
        return List.of(head.strip().lines().findFirst().orElse("").split("[,;|\\t]", -1));
    }

    private boolean isComplete() {
        return !nodeFiles.isEmpty() && !edgeFiles.isEmpty();
    }

    /** The first table of edges. */
    public SourceFile edgeFile() {
        return edgeFiles.get(0);
    }

    public void read(ReadContext readContext) {
        String name = nodeFiles.get(0).name() + " with " + edgeFile().name();
        var graph = new GraphBuilder(new Lines(name, "", readContext.execution()), readContext);
        for (SourceFile file : nodeFiles) {
            readNodes(graph, new DelimitedTable(readContext.lines(file), readContext), readContext);
        }
        int declared = graph.nodeCount();
        boolean stated = true;
        for (SourceFile file : edgeFiles) {
            stated &= EdgeListReader.readInto(
                    graph, new DelimitedTable(readContext.lines(file), readContext), readContext);
        }
        if (graph.nodeCount() > declared) {
            readContext.warn("The edges name " + (graph.nodeCount() - declared)
                    + " nodes that the node table lacks; they were added.");
        }
        if (nodeFiles.size() + edgeFiles.size() > 2) {
            readContext.warn("All " + (nodeFiles.size() + edgeFiles.size())
                    + " tables were read as one graph. To read each alone, set the option format to edge-list.");
        }
        boolean directionStated = stated;
        Item item = graph.toItem(
                false, edges -> ArcLists.mergeOpposite(edges, graph.nodeCount(), directionStated, readContext));
        readContext.addRecord(name, 0, execution -> item);
    }

    private static void readNodes(GraphBuilder graph, DelimitedTable table, ReadContext readContext) {
        List<String> names =
                table.names().stream().map(Neo4jColumns::attributeName).toList();
        OptionalInt named = IntStream.concat(
                        IntStream.range(0, names.size()).filter(column -> Neo4jColumns.isId(names.get(column))),
                        ID_NAMES.stream().mapToInt(names::indexOf).filter(column -> column >= 0))
                .findFirst();
        if (named.isEmpty() && names.size() > 1) {
            readContext.warn(table.fileName() + ": no column is named id, so the first was taken for the nodes' ids.");
        }
        int id = named.orElse(0);
        String space = Neo4jColumns.idSpace(table.names().get(id));
        table.forEachRow(row -> {
            int before = graph.nodeCount();
            int node = graph.getOrAddNode(space + table.require(row, id), row.line());
            if (node < before) {
                throw table.file().fault(row.line(), "The node id " + Fault.quote(row.cell(id)) + " is used twice.");
            }
            for (int column = 0; column < names.size(); column++) {
                if (column != id && !table.isIndex(column)) {
                    graph.nodeAttributes.set(node, names.get(column), table.withDecimalPoint(row, column));
                }
            }
        });
    }
}

package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.SourceFile;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Reads a data set in the TU Dortmund format. Nodes are numbered from 1 through the whole set, and
 * {@code _graph_indicator} says which graph each belongs to.
 *
 * <p>A pair that is listed again with the same label is one edge, as some published sets list every pair twice. The
 * graphs are undirected if every pair is listed in both directions, and directed otherwise.
 */
public final class TuReader {
    private final TuFiles files;
    private final ReadContext readContext;
    private final IntArrayList graphNumbers = new IntArrayList();
    private final int[] graphOfNode;
    private final int[] sources;
    private final int[] targets;

    private TuReader(TuFiles files, ReadContext readContext) {
        this.files = files;
        this.readContext = readContext;
        graphOfNode = readIndicator();
        var from = new IntArrayList();
        var to = new IntArrayList();
        readPairs(from, to);
        sources = from.toIntArray();
        targets = to.toIntArray();
    }

    /** Whether an archive's files look like a data set in this format. */
    public static boolean recognises(List<SourceFile> files) {
        return files.stream()
                .anyMatch(file -> file.name().toLowerCase(Locale.ROOT).endsWith("_graph_indicator.txt"));
    }

    /** One item per graph, with an id such as {@code MUTAG-1}. */
    public static void read(SourceFile archive, List<SourceFile> files, ReadContext readContext) {
        new TuReader(new TuFiles(archive, files, readContext), readContext).addItems();
    }

    /** Gives each node the rank of its graph's number. */
    private int[] readIndicator() {
        var numbers = new IntArrayList();
        int[] graph = new int[1];
        for (Lines lines = files.lines("graph_indicator"); lines.next(); ) {
            lines.wholeNumbers(graph, "a graph's number");
            numbers.add(graph[0]);
        }
        if (numbers.isEmpty()) {
            throw files.file("graph_indicator").fault("It is empty; it needs one line for each node.");
        }
        int[] sorted = numbers.toIntArray();
        Arrays.sort(sorted);
        for (int i = 0; i < sorted.length; i++) {
            if (i == 0 || sorted[i] != sorted[i - 1]) {
                graphNumbers.add(sorted[i]);
            }
        }
        return numbers.intStream()
                .map(number -> Arrays.binarySearch(graphNumbers.elements(), 0, graphNumbers.size(), number))
                .toArray();
    }

    private void readPairs(IntArrayList from, IntArrayList to) {
        int[] pair = new int[2];
        for (Lines lines = files.lines("a"); lines.next(); ) {
            lines.wholeNumbers(pair, "two node numbers");
            int source = node(lines, pair[0]);
            int target = node(lines, pair[1]);
            if (graphOfNode[source] != graphOfNode[target]) {
                throw lines.fault("The edge joins nodes of two different graphs.");
            }
            from.add(source);
            to.add(target);
        }
    }

    private int node(Lines lines, int number) {
        if (number < 1 || number > graphOfNode.length) {
            throw lines.fault("There is no node " + number + "; the graph indicator lists nodes 1 to "
                    + graphOfNode.length + ".");
        }
        return number - 1;
    }

    private void addItems() {
        int graphCount = graphNumbers.size();
        int nodeCount = graphOfNode.length;
        readContext.reserve(Graph.bytes(nodeCount, sources.length));
        String[] nodeLabels = files.labels("node_labels", nodeCount, "nodes");
        Matrix features = files.numbers("node_attributes", nodeCount, "nodes");
        Object[] itemTargets = itemTargets(graphCount);
        Edges all = distinctEdges();
        Nodes allNodes = new Nodes(nodeCount, nodeLabels == null ? null : new Labels(nodeLabels), features, null);

        int[] nodeStarts = Permutations.runStarts(graphOfNode, graphCount);
        int[] nodesByGraph = Permutations.sortByKey(Permutations.identity(nodeCount), graphOfNode, graphCount);
        int[] localNumber = Permutations.inverse(nodesByGraph);
        Arrays.setAll(localNumber, node -> localNumber[node] - nodeStarts[graphOfNode[node]]);
        int[] graphOfEdge = Permutations.select(graphOfNode, all.sources());
        int[] edgeStarts = Permutations.runStarts(graphOfEdge, graphCount);
        int[] edgesByGraph = Permutations.sortByKey(Permutations.identity(all.count()), graphOfEdge, graphCount);
        var local = new Edges(
                all.directed(),
                Permutations.select(localNumber, all.sources()),
                Permutations.select(localNumber, all.targets()),
                all.labels(),
                all.weights());
        IntStream.range(0, graphCount)
                .forEach(graph -> readContext.addRecord(files.name(), 0, worker -> {
                    Nodes nodes =
                            allNodes.select(Arrays.copyOfRange(nodesByGraph, nodeStarts[graph], nodeStarts[graph + 1]));
                    Edges edges =
                            local.select(Arrays.copyOfRange(edgesByGraph, edgeStarts[graph], edgeStarts[graph + 1]));
                    return new Item(
                            new Graph(nodes, edges),
                            null,
                            files.name() + "-" + graphNumbers.getInt(graph),
                            itemTargets[graph],
                            null);
                }));
    }

    /** Class labels if there are any, else a single graph attribute. */
    private Object[] itemTargets(int graphCount) {
        String[] classes = files.labels("graph_labels", graphCount, "graphs");
        Matrix attributes = files.numbers("graph_attributes", graphCount, "graphs");
        if (attributes != null && classes == null && attributes.columns() == 1) {
            return Arrays.stream(attributes.values()).boxed().toArray();
        } else if (attributes != null) {
            readContext.warn("The graph attributes were ignored: an item has one target.");
        }
        return classes != null ? classes : new Object[graphCount];
    }

    private Edges distinctEdges() {
        String[] labels = files.labels("edge_labels", sources.length, "lines of edges");
        Matrix attributes = files.numbers("edge_attributes", sources.length, "lines of edges");
        boolean weighted = attributes != null && attributes.columns() == 1;
        if (attributes != null && !weighted && sources.length > 0) {
            readContext.warn("The edge attributes were ignored: only a single one can be read, as the weight.");
        }
        var listed = new Edges(
                true,
                sources,
                targets,
                labels == null ? null : new Labels(labels),
                attributes != null && weighted ? attributes.values() : null);
        Edges distinct = ArcLists.withoutDuplicates(listed, graphOfNode.length);
        if (distinct.count() < listed.count()) {
            readContext.warn(
                    (listed.count() - distinct.count()) + " lines of edges repeat an earlier one and were dropped.");
        }
        Edges undirected = ArcLists.toUndirected(distinct, graphOfNode.length);
        if (undirected == null) {
            readContext.warn("Not every edge is listed in both directions, so the graphs are directed.");
        }
        return undirected != null ? undirected : distinct;
    }
}

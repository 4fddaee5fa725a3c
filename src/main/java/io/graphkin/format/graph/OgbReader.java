package io.graphkin.format.graph;

import io.graphkin.data.Item;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.SourceFile;
import io.graphkin.math.Matrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the raw files of an Open Graph Benchmark data set. The graphs follow one another in each file, their sizes are
 * in {@code num-node-list} and {@code num-edge-list}, and each numbers its nodes from 0.
 */
public final class OgbReader {
    private static final String NODE_COUNTS = "num-node-list.csv";
    private static final List<String> PARTS =
            List.of(NODE_COUNTS, "num-edge-list.csv", "edge.csv", "node-feat.csv", "edge-feat.csv", "graph-label.csv");

    private final Map<String, Lines> parts = new HashMap<>();
    private final ReadContext readContext;

    private OgbReader(ReadContext readContext) {
        this.readContext = readContext;
    }

    public static boolean recognises(List<SourceFile> files) {
        return files.stream().anyMatch(file -> file.baseName().startsWith(NODE_COUNTS));
    }

    /** {@code gunzip} unpacks those of the files that are needed. */
    public static void read(
            SourceFile archive, List<SourceFile> files, UnaryOperator<SourceFile> gunzip, ReadContext readContext) {
        var reader = new OgbReader(readContext);
        List<String> ignored = new ArrayList<>();
        for (SourceFile file : files) {
            String part = file.baseName().replaceFirst("\\.gz$", "");
            if (!PARTS.contains(part)) {
                ignored.add(file.name());
            } else if (reader.parts.put(part, readContext.lines(gunzip.apply(file))) != null) {
                throw archive.fault("There are several files named " + part
                        + ". Heterogeneous OGB graphs are not read; send one data set at a time.");
            }
        }
        readContext.warnIgnored("files", ignored);
        reader.readGraphs(archive);
    }

    private void readGraphs(SourceFile archive) {
        Lines nodeCounts = parts.get(NODE_COUNTS);
        Lines edgeCounts = parts.get("num-edge-list.csv");
        Lines edges = parts.get("edge.csv");
        if (nodeCounts == null || edgeCounts == null || edges == null) {
            throw archive.fault("An OGB data set needs edge.csv, num-node-list.csv and num-edge-list.csv.");
        }
        while (nodeCounts.next()) {
            int nodeCount = nodeCounts.wholeNumber(nodeCounts.line(), "The number of nodes", 0, Integer.MAX_VALUE);
            edgeCounts.require('#', () -> "every graph has its number of edges");
            int edgeCount = edgeCounts.wholeNumber(edgeCounts.line(), "The number of edges", 0, Integer.MAX_VALUE);
            int firstLine = edges.number() + 1;
            Matrix ends = rows(edges, edgeCount);
            var graph = new EdgeIndexGraph(
                    ends.transposed(),
                    nodeCount,
                    optionalRows("node-feat.csv", nodeCount),
                    optionalRows("edge-feat.csv", edgeCount));
            Object target = nextTarget();
            readContext.runSkippable(edges.name(), firstLine, () -> {
                var item = new Item(graph.toGraph(readContext), null, null, target, null);
                readContext.addRecord(edges.name(), firstLine, execution -> item);
            });
        }
        for (Lines part : parts.values()) {
            if (part.next()) {
                throw part.fault("There are more lines than num-node-list and num-edge-list declare.");
            }
        }
    }

    private @Nullable Object nextTarget() {
        Lines labels = parts.get("graph-label.csv");
        if (labels == null) {
            return null;
        } else if (!labels.nextRaw()) {
            throw labels.fault("The file ends before every graph has its label; it may have been cut short.");
        } else if (labels.line().contains(",")) {
            readContext.warn(
                    "The labels were ignored: an item has one target, but there are several values for a graph.");
            return null;
        }
        return labels.line().matches("(?i)|nan|\"\"") ? null : InputNumbers.numberOrText(labels.line());
    }

    private @Nullable Matrix optionalRows(String part, int count) {
        Lines lines = parts.get(part);
        return lines == null ? null : rows(lines, count);
    }

    private Matrix rows(Lines lines, int count) {
        var numbers = new DoubleArrayList();
        int width = 0;
        for (int row = 0; row < count; row++) {
            lines.require('#', () -> "all the rows that num-node-list and num-edge-list declare");
            List<String> fields = lines.fields();
            if (fields.isEmpty() || (row > 0 && fields.size() != width)) {
                throw lines.fault("Found " + fields.size() + " numbers, but the line before has " + width + ".");
            }
            width = fields.size();
            readContext.reserve(32.0 * width);
            fields.forEach(field -> numbers.add(lines.number(field)));
        }
        return new Matrix(count, width, numbers.toDoubleArray());
    }
}

package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.StringReader;
import java.util.regex.Pattern;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graph6.Graph6Sparse6EventDrivenImporter;

/** Reads graph6 and sparse6: one undirected graph per line. */
public final class Graph6Reader {
    private static final Pattern HEADER = Pattern.compile("^>>(graph6|sparse6)<<");

    private Graph6Reader() {}

    /** Whether a line has the alphabet of graph6, and the length that its first character calls for. */
    public static boolean recognises(String line) {
        long nodes = line.charAt(0) - 63L;
        boolean fits = nodes > 1
                && nodes < 63
                && line.length() == length(nodes)
                && line.chars().allMatch(next -> next >= 63 && next <= 126);
        return fits || HEADER.matcher(line).find();
    }

    /** The characters of a graph6 line: the number of nodes, then six pairs of nodes to a character. */
    private static long length(long nodes) {
        return nodeCountLength(nodes) + (nodes * (nodes - 1) / 2 + 5) / 6;
    }

    private static int nodeCountLength(long nodes) {
        if (nodes < 63) {
            return 1;
        }
        return nodes < 258_048 ? 4 : 8;
    }

    public static void read(Lines lines, ReadContext readContext) {
        while (lines.next('#')) {
            String code = HEADER.matcher(lines.line()).replaceFirst("");
            if (!code.isEmpty()) {
                readContext.addRecord(lines.name(), lines.number(), execution -> Item.of(decode(code, execution)));
            }
        }
    }

    private static Graph decode(String code, Execution execution) {
        var sources = new IntArrayList();
        var targets = new IntArrayList();
        int[] size = {0};
        var importer = new Graph6Sparse6EventDrivenImporter();
        importer.addVertexCountConsumer(count -> {
            // The importer would take a line that is too long as a smaller graph.
            if (count < 1 || (!code.startsWith(":") && code.length() != length(count))) {
                throw invalid("its length does not fit its " + count + " nodes");
            }
            execution.reserve(code.length() < 1000 && count < 1000 ? 0 : Graph.bytes(count, 6.0 * code.length()));
            size[0] = count;
        });
        importer.addEdgeConsumer(edge -> {
            sources.add((int) edge.getFirst());
            targets.add((int) edge.getSecond());
        });
        try {
            importer.importInput(new StringReader(code));
        } catch (ImportException | IndexOutOfBoundsException e) {
            throw invalid("it holds a wrong character or is cut short");
        }
        return new Graph(
                Nodes.withoutAttributes(size[0]),
                new Edges(false, sources.toIntArray(), targets.toIntArray(), null, null));
    }

    private static Fault invalid(String reason) {
        return new Fault(Fault.Code.INVALID_FILE, "Not a graph in graph6 or sparse6: " + reason + ".");
    }
}

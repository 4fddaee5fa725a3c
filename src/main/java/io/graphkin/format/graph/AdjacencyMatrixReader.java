package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a square matrix into a graph: undirected if it is symmetric, and weighted unless it holds only 0 and 1. */
public final class AdjacencyMatrixReader {
    private AdjacencyMatrixReader() {}

    public static void add(Matrix matrix, @Nullable List<String> nodeIds, String fileName, ReadContext readContext) {
        Graph graph = toGraph(matrix, nodeIds, readContext);
        readContext.addRecord(fileName, 0, execution -> Item.of(graph));
    }

    /** What the option says, or else whether the matrix lacks symmetry. */
    public static boolean isDirected(boolean symmetric, ReadContext readContext) {
        boolean directed = readContext.options().flag(ReadOption.DIRECTED).orElse(!symmetric);
        if (!directed && !symmetric) {
            throw new Fault(Fault.Code.INVALID_FILE, "The matrix is not symmetric, so the graph cannot be undirected.");
        }
        readContext.options().recordChoice(ReadOption.DIRECTED, String.valueOf(directed));
        return directed;
    }

    public static Graph toGraph(Matrix matrix, @Nullable List<String> nodeIds, ReadContext readContext) {
        int size = matrix.rows();
        if (size != matrix.columns() || size == 0) {
            throw new Fault(
                    Fault.Code.INVALID_FILE,
                    "An adjacency matrix is square, but this is " + size + " x " + matrix.columns() + ".");
        }
        boolean directed = isDirected(matrix.isSymmetric(), readContext);
        double[] values = matrix.values();
        readContext.reserve(Graph.bytes(
                size, (double) Arrays.stream(values).filter(value -> value != 0).count()));
        int[] entries = IntStream.range(0, values.length)
                .filter(flat -> values[flat] != 0 && (directed || flat / size <= flat % size))
                .toArray();
        double[] weights = Permutations.select(values, entries);
        var edges = new Edges(
                directed,
                Arrays.stream(entries).map(flat -> flat / size).toArray(),
                Arrays.stream(entries).map(flat -> flat % size).toArray(),
                null,
                Arrays.stream(weights).allMatch(weight -> weight == 1) ? null : weights);
        return new Graph(new Nodes(size, null, null, nodeIds), edges);
    }
}

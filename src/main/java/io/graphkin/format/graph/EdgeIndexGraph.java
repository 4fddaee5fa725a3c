package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A graph in arrays, as PyTorch Geometric and OGB keep it. Nodes are numbered from 0.
 *
 * @param ends two rows, of sources and of targets, or else two columns
 * @param nodeCount -1 if the file does not give it
 * @param edgeValues one row for each edge; a single column is read as weights
 */
public record EdgeIndexGraph(
        Matrix ends,
        int nodeCount,
        @Nullable Matrix features,
        @Nullable Matrix edgeValues) {
    /** Call this on the reader's thread, since it consults the options. */
    public Graph toGraph(ReadContext readContext) {
        boolean inRows = ends.rows() == 2;
        if (!inRows && ends.columns() != 2 && ends.values().length > 0) {
            throw fault("Edges need an array of 2 x E or E x 2 node numbers, but this is " + ends.rows() + " x "
                    + ends.columns() + ".");
        }
        int count = ends.values().length / 2;
        int size = size(readContext);
        readContext.reserve(Graph.bytes(size, count) + 60.0 * count);
        int[] sources = new int[count];
        int[] targets = new int[count];
        Arrays.setAll(sources, edge -> (int) ends.values()[inRows ? edge : 2 * edge]);
        Arrays.setAll(targets, edge -> (int) ends.values()[inRows ? count + edge : 2 * edge + 1]);
        Optional<Boolean> directed = readContext.options().flag(ReadOption.DIRECTED);
        readContext.options().recordChoice(ReadOption.DIRECTED, String.valueOf(directed.orElse(false)));
        var edges = new Edges(directed.orElse(false), sources, targets, null, weights(count, readContext));
        return new Graph(
                new Nodes(size, null, features, null),
                ArcLists.mergeOpposite(edges, size, directed.isPresent(), readContext));
    }

    private int size(ReadContext readContext) {
        int stated = nodeCount < 0 && features != null ? features.rows() : nodeCount;
        if (features != null && features.rows() != stated) {
            throw fault("There are " + stated + " nodes, but " + features.rows() + " rows of features.");
        }
        int limit = stated < 0 ? Integer.MAX_VALUE - 1 : stated;
        for (double node : ends.values()) {
            if (node < 0 || node >= limit || node != Math.rint(node)) {
                throw fault("An edge names the node " + InputNumbers.normalizeId(String.valueOf(node))
                        + ", but nodes are whole numbers from 0 to " + (limit - 1) + ".");
            }
        }
        if (stated < 0 && Arrays.stream(ends.values()).min().orElse(0) > 0) {
            readContext.warn(
                    "No edge touches node 0, which was kept as an isolated node. If the nodes are numbered from 1, subtract 1 from each.");
        }
        int size =
                stated >= 0 ? stated : (int) Arrays.stream(ends.values()).max().orElse(-1) + 1;
        if (size == 0) {
            throw fault("The graph has no nodes.");
        }
        return size;
    }

    private double @Nullable [] weights(int count, ReadContext readContext) {
        if (edgeValues == null || count == 0) {
            return null;
        } else if (edgeValues.rows() != count) {
            throw fault("There are " + count + " edges, but " + edgeValues.rows() + " rows of edge attributes.");
        } else if (edgeValues.columns() != 1) {
            readContext.warn("The edge attributes were ignored: only a single one can be read, as the weight.");
            return null;
        }
        return edgeValues.values();
    }

    private static Fault fault(String detail) {
        return new Fault(Fault.Code.INVALID_FILE, detail);
    }
}

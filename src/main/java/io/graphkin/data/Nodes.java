package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes of a graph and what is known about each. The ids are their names, which few methods read. */
public record Nodes(
        int count,
        @Nullable Labels labels,
        @Nullable Matrix features,
        @Nullable List<String> ids) {
    public Nodes {
        if (count < 1) {
            throw new Fault(Fault.Code.INVALID_ITEM, "A graph needs at least one node; with no edges, set nodeCount.");
        }
        requireLength("nodeLabels", labels == null ? count : labels.size(), count, "nodes");
        requireLength("nodeFeatures", features == null ? count : features.rows(), count, "nodes");
        requireLength("nodeIds", ids == null ? count : ids.size(), count, "nodes");
        if (features != null && features.columns() == 0) {
            throw new Fault(Fault.Code.INVALID_ITEM, "nodeFeatures has empty rows; leave it out.", "/nodeFeatures");
        }
    }

    /** Nodes about which nothing is known. */
    public static Nodes withoutAttributes(int count) {
        return new Nodes(count, null, null, null);
    }

    public long labelHash(int node) {
        return labels == null ? Labels.NONE : labels.hash(node);
    }

    public long[] labelHashes() {
        long[] hashes = new long[count];
        Arrays.setAll(hashes, this::labelHash);
        return hashes;
    }

    static void requireLength(String field, int length, int expected, String counted) {
        if (length != expected) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    field + " has " + length + " entries for " + expected + " " + counted + "; give one for each.",
                    "/" + field);
        }
    }

    /** The nodes with these numbers, in this order. */
    public Nodes select(int[] order) {
        return new Nodes(
                order.length,
                labels == null ? null : labels.select(order),
                features == null ? null : features.selectRows(order),
                ids == null ? null : Arrays.stream(order).mapToObj(ids::get).toList());
    }
}

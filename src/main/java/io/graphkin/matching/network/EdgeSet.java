package io.graphkin.matching.network;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Edges;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import java.util.Arrays;

/** The edges of a network by the names of their ends, each with the sum of its weights. */
public final class EdgeSet {
    private final long[] keys;
    private final double[] weights;

    /** {@code names} holds the hash of each node's name. */
    public EdgeSet(Edges edges, long[] names, Execution execution) {
        long[] all = new long[edges.count()];
        for (int edge = 0; edge < all.length; edge++) {
            long from = names[edges.sources()[edge]];
            long to = names[edges.targets()[edge]];
            all[edge] = edges.directed() || from <= to ? Hashes.pair(from, to) : Hashes.pair(to, from);
        }
        SparseVector counts = SparseVector.counting(edges.weights() == null ? all : all.clone(), execution);
        keys = counts.keys();
        weights = edges.weights() == null ? counts.values() : new double[keys.length];
        var progress = new CheckpointCounter(execution);
        for (int edge = 0; edges.weights() != null && edge < all.length; edge++) {
            progress.add(4);
            weights[Arrays.binarySearch(keys, all[edge])] += edges.weight(edge);
        }
    }

    /** The sum over the edges of the lesser weight, over that of the greater. Two empty sets give 1. */
    public double jaccard(EdgeSet other) {
        double minima = 0;
        double maxima = 0;
        for (int i = 0, j = 0; i < keys.length || j < other.keys.length; ) {
            boolean inThis = j == other.keys.length || (i < keys.length && keys[i] <= other.keys[j]);
            boolean inOther = i == keys.length || (j < other.keys.length && other.keys[j] <= keys[i]);
            double first = inThis ? weights[i++] : 0;
            double second = inOther ? other.weights[j++] : 0;
            minima += Math.min(first, second);
            maxima += Math.max(first, second);
        }
        return maxima == 0 ? 1 : minima / maxima;
    }

    public long bytes() {
        return 64 + 16L * keys.length;
    }
}

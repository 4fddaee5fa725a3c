package io.graphkin.kernel.path;

import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.ShortestPaths;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * The features of the shortest-path kernel: ordered pairs of nodes by their labels and their distance.
 *
 * <p>Cost: one search of {@link ShortestPaths} from each node, so O(n (n + m)) time without weights; O(n + m) memory
 * beside the features, of which there are fewer than n^2.
 *
 * <p>Reference: Borgwardt and Kriegel, Shortest-Path Kernels on Graphs (2005).
 */
public final class ShortestPathFeatures {
    /** The low bits of a distance that are rounded away, so that the order of a sum does not show. */
    private static final int NOISE_BITS = 12;

    private ShortestPathFeatures() {}

    public static SparseVector of(Graph graph, boolean labelled, Execution execution) {
        var paths = new ShortestPaths(graph);
        var sums = new SparseVectorBuilder(execution);
        long[] labels = graph.nodes().labelHashes();
        Arrays.setAll(labels, node -> labelled ? labels[node] : Labels.NONE);
        for (int source = 0; source < labels.length; source++) {
            execution.checkpoint();
            double[] lengths = paths.from(source);
            long start = Hashes.mix(labels[source]);
            for (int target = 0; target < labels.length; target++) {
                if (target != source && lengths[target] < Double.POSITIVE_INFINITY) {
                    long rounded =
                            (Double.doubleToRawLongBits(lengths[target]) + (1L << (NOISE_BITS - 1))) >>> NOISE_BITS;
                    sums.add(Hashes.pair(rounded, start + labels[target]), 1);
                }
            }
        }
        return sums.toVector();
    }
}

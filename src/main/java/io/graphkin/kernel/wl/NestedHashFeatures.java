package io.graphkin.kernel.wl;

import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import java.util.List;

/**
 * Weisfeiler-Lehman counts folded by feature hashing into a bounded number of signed buckets per level.
 *
 * <p>Cost: O(iterations (n + m)) time, and O(n) memory beside the features.
 *
 * <p>Reference: Li, Zhu, Chi and Zhang, Nested Subtree Hash Kernels for Large-Scale Graph Classification over Streams
 * (2012).
 */
public record NestedHashFeatures(int iterations, int scale, long seed) {
    private static final List<Integer> BUCKETS = List.of(30, 500, 5000, 10_000);

    public SparseVector of(Graph graph, Execution execution) {
        var sums = new SparseVectorBuilder(execution);
        long[] labels = graph.nodes().labelHashes();
        for (int level = 0; level <= iterations; level++) {
            execution.checkpoint();
            long buckets = (long) scale * BUCKETS.get(Math.min(level, BUCKETS.size() - 1));
            for (int node = 0; node < labels.length; node++) {
                long hash = Hashes.pair(Hashes.pair(seed, level), labels[node]);
                labels[node] = Long.remainderUnsigned(hash, buckets);
                // The sign must be independent of the bucket, or collisions would never cancel.
                sums.add(Hashes.pair(level, labels[node]), Hashes.mix(hash) < 0 ? -1 : 1);
            }
            labels = new WeisfeilerLehman(1, false).refine(graph, labels);
        }
        return sums.toVector();
    }
}

package io.graphkin.kernel.minhash;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The patterns of k-ary tree hashing: a node's own pattern followed by those of k = {@code children} of its neighbours,
 * hashed in order. Missing children are a dummy node.
 *
 * <p>Cost: O(k (n + m) + m log m) time a level, O(depth n) memory.
 *
 * <p>Reference: Wu, Li, Chen, Zhu and Zhang, K-Ary Tree Hashing for Fast Graph Classification, section 3.1.
 */
public record KaryTreePatterns(Selection selection, int children, long seed) {
    private static final long DUMMY = Hashes.of("dummy child");
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,18}");

    /** Integers by value, then other texts. */
    private static final Comparator<String> LABEL_ORDER = Comparator.comparingLong(
                    (String label) -> INTEGER.matcher(label).matches() ? Long.parseLong(label) : Long.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    /** How a node's children are chosen among its neighbours. */
    public enum Selection {
        NAIVE,
        MINHASH
    }

    /** Every node's pattern at each level from 0 to {@code depth}. */
    public long[][] levels(Graph graph, int depth, Execution execution) {
        int[] ranks = labelRanks(graph.nodes(), execution);
        var progress = new CheckpointCounter(execution);
        long[][] levels = new long[depth + 1][];
        levels[0] = graph.nodes().labelHashes();
        Adjacency out = graph.out();
        for (int level = 1; level <= depth; level++) {
            execution.checkpoint();
            long[] previous = levels[level - 1];
            levels[level] = new long[previous.length];
            for (int node = 0; node < previous.length; node++) {
                int[] neighbours = Arrays.copyOfRange(out.neighbours(), out.start(node), out.end(node));
                IntArrays.quickSort(
                        neighbours,
                        (a, b) -> ranks[a] != ranks[b]
                                ? Integer.compare(ranks[a], ranks[b])
                                : Long.compare(previous[a], previous[b]));
                long pattern = previous[node];
                boolean[] used = new boolean[neighbours.length];
                for (int slot = 0; slot < children; slot++) {
                    progress.add(1L + neighbours.length);
                    int chosen =
                            selection == Selection.NAIVE ? slot : selectByMinHash(slot, neighbours, used, levels[0]);
                    pattern = Hashes.pair(pattern, chosen < neighbours.length ? previous[neighbours[chosen]] : DUMMY);
                }
                levels[level][node] = pattern;
            }
        }
        return levels;
    }

    /**
     * Finds the neighbours' label that minimises this slot's hash function, and returns the index of the first unused
     * neighbour with that label, or {@code neighbours.length} if there is none.
     */
    private int selectByMinHash(int slot, int[] neighbours, boolean[] used, long[] labels) {
        long salt = Hashes.pair(seed, -1L - slot);
        long minHash = Arrays.stream(neighbours)
                .mapToLong(node -> Hashes.pair(salt, labels[node]))
                .min()
                .orElse(0);
        for (int k = 0; k < neighbours.length; k++) {
            if (!used[k] && Hashes.pair(salt, labels[neighbours[k]]) == minHash) {
                used[k] = true;
                return k;
            }
        }
        return neighbours.length;
    }

    private static int[] labelRanks(Nodes nodes, Execution execution) {
        Labels labels = nodes.labels();
        if (labels == null) {
            return new int[nodes.count()];
        }
        var progress = new CheckpointCounter(execution);
        Map<String, Integer> ranks = new HashMap<>();
        labels.texts().stream()
                .distinct()
                .sorted((a, b) -> {
                    progress.add(10);
                    return LABEL_ORDER.compare(a, b);
                })
                .forEachOrdered(label -> ranks.put(label, ranks.size()));
        return labels.texts().stream()
                .mapToInt(label -> ranks.getOrDefault(label, 0))
                .toArray();
    }
}

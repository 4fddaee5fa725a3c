package io.graphkin.kernel.wl;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;

/**
 * Weisfeiler-Lehman relabelling. A node's label at level i is a hash of its label at level i - 1 and the multisets of
 * its out- and in-neighbours' labels there, so it stands for the node's subtree of depth i. An undirected edge counts
 * as an arc each way.
 *
 * <p>Labels are hashes of content, not dictionary numbers, so they mean the same in every request.
 *
 * <p>Cost: O(iterations (n + m)) time, O(iterations n) memory.
 *
 * <p>Reference: Shervashidze, Schweitzer, van Leeuwen, Mehlhorn and Borgwardt, Weisfeiler-Lehman graph kernels (2011).
 */
public record WeisfeilerLehman(int iterations, boolean edgeLabels) {
    /** One array of node labels for each level from 0 to {@code iterations}. */
    public long[][] labels(Graph graph, Execution execution) {
        long[][] levels = new long[iterations + 1][];
        levels[0] = graph.nodes().labelHashes();
        for (int level = 1; level <= iterations; level++) {
            execution.checkpoint();
            levels[level] = refine(graph, levels[level - 1]);
        }
        return levels;
    }

    /** One round of relabelling. */
    public long[] refine(Graph graph, long[] labels) {
        long[] refined = new long[labels.length];
        for (int node = 0; node < labels.length; node++) {
            long out = multiset(graph.out(), graph.edges(), node, labels);
            long in = graph.directed() ? multiset(graph.in(), graph.edges(), node, labels) : out;
            refined[node] = Hashes.pair(Hashes.pair(labels[node], out), in);
        }
        return refined;
    }

    private long multiset(Adjacency arcs, Edges edges, int node, long[] labels) {
        long sum = 0;
        for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
            sum += Hashes.pair(
                    edgeLabels ? edges.labelHash(arcs.edges()[arc]) : Labels.NONE, labels[arcs.neighbours()[arc]]);
        }
        return sum;
    }

    /** The features of the subtree kernel: how many nodes have each label, over all levels. */
    public SparseVector subtreeCounts(Graph graph, Execution execution) {
        long[] all = new long[Math.multiplyExact(iterations + 1, graph.size())];
        long[][] levels = labels(graph, execution);
        for (int level = 0; level < levels.length; level++) {
            System.arraycopy(levels[level], 0, all, level * graph.size(), graph.size());
        }
        return SparseVector.counting(all, execution);
    }
}

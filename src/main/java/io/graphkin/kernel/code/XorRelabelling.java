package io.graphkin.kernel.code;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * The neighbourhood hash, on words of {@code bits} bits. Each round rotates a node's word left by one bit and combines
 * it with its out-neighbours' words by exclusive or.
 *
 * <p>Cost: O(iterations (n + m)) time, plus a sort of each node's neighbours if {@code countSensitive}; O(iterations n)
 * memory.
 *
 * <p>Reference: Hido and Kashima, A Linear-Time Graph Kernel (2009).
 */
public record XorRelabelling(int bits, boolean countSensitive) {
    /** The words of each level, starting from the low bits of {@code words}. */
    public long[][] levels(Graph graph, long[] words, int iterations, Execution execution) {
        long[][] levels = new long[iterations + 1][words.length];
        Arrays.setAll(levels[0], node -> rotateLeft(words[node], 0));
        for (int level = 1; level <= iterations; level++) {
            execution.checkpoint();
            long[] previous = levels[level - 1];
            Arrays.setAll(
                    levels[level],
                    node -> rotateLeft(previous[node], 1) ^ xorOfNeighbours(graph.out(), node, previous));
        }
        return levels;
    }

    private long xorOfNeighbours(Adjacency arcs, int node, long[] words) {
        long[] neighbours = new long[arcs.degree(node)];
        Arrays.setAll(neighbours, k -> words[arcs.neighbours()[arcs.start(node) + k]]);
        long combined = 0;
        if (!countSensitive) {
            for (long word : neighbours) {
                combined ^= word;
            }
            return combined;
        }
        SparseVector counts = SparseVector.counting(neighbours);
        for (int entry = 0; entry < counts.size(); entry++) {
            int count = (int) counts.values()[entry];
            combined ^= rotateLeft(counts.keys()[entry] ^ count, count % bits);
        }
        return combined;
    }

    private long rotateLeft(long word, int distance) {
        long mask = -1L >>> (64 - bits);
        return distance == 0 ? word & mask : ((word << distance) | ((word & mask) >>> (bits - distance))) & mask;
    }
}

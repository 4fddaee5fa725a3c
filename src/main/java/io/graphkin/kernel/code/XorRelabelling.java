package io.graphkin.kernel.code;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.support.Execution;
import java.util.Arrays;

/** The neighbourhood hash of Hido and Kashima (2009), on words of {@code bits} bits. */
public record XorRelabelling(int bits, boolean countSensitive) {
    /** The words of each level, starting from the low bits of {@code words}. */
    public long[][] levels(Graph graph, long[] words, int iterations, Execution execution) {
        long[][] levels = new long[iterations + 1][words.length];
        Arrays.setAll(levels[0], node -> rotated(words[node], 0));
        for (int level = 1; level <= iterations; level++) {
            execution.checkpoint();
            long[] previous = levels[level - 1];
            Arrays.setAll(levels[level], node -> rotated(previous[node], 1) ^ around(graph.out(), node, previous));
        }
        return levels;
    }

    private long around(Adjacency arcs, int node, long[] words) {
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
            combined ^= rotated(counts.keys()[entry] ^ count, count % bits);
        }
        return combined;
    }

    private long rotated(long word, int places) {
        long mask = -1L >>> (64 - bits);
        return places == 0 ? word & mask : ((word << places) | ((word & mask) >>> (bits - places))) & mask;
    }
}

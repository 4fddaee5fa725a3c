package io.graphkin.kernel.code;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * Fingerprints of the rows of {@code (A + I)^t X}, where X holds one-hot labels. The recurrence is linear, so running
 * it on one random number per label gives a random projection of each row. Arithmetic is modulo the prime 2^61 - 1:
 * modulo 2^64, the even factors that regular graphs pile up would push the differences out of the word.
 *
 * <p>Cost: O(iterations (n + m)) time, O(iterations n) memory.
 *
 * <p>Reference: Kataoka and Inokuchi, Experimental Evaluation of Graph Classification with Hadamard Code Graph Kernels,
 * section 2.1.
 */
public final class LabelAggregation {
    private static final long PRIME = (1L << 61) - 1;

    /** In-neighbours are multiplied by 2 to this power, which sets them apart from out-neighbours. */
    private static final int INWARD_SHIFT = 29;

    private LabelAggregation() {}

    public static long[][] fingerprints(Graph graph, int iterations, Execution execution) {
        long[][] levels = new long[iterations + 1][graph.size()];
        Arrays.setAll(levels[0], node -> Long.remainderUnsigned(graph.nodes().labelHash(node), PRIME));
        for (int level = 1; level <= iterations; level++) {
            execution.checkpoint();
            long[] previous = levels[level - 1];
            for (int node = 0; node < previous.length; node++) {
                long inward = graph.directed() ? sum(graph.in(), node, previous) : 0;
                // Modulo a Mersenne prime, doubling is a rotation.
                long shifted = ((inward << INWARD_SHIFT) & PRIME) | (inward >>> (61 - INWARD_SHIFT));
                levels[level][node] = add(add(previous[node], sum(graph.out(), node, previous)), shifted);
            }
        }
        return levels;
    }

    private static long sum(Adjacency arcs, int node, long[] values) {
        long sum = 0;
        for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
            sum = add(sum, values[arcs.neighbours()[arc]]);
        }
        return sum;
    }

    private static long add(long a, long b) {
        return a + b >= PRIME ? a + b - PRIME : a + b;
    }
}

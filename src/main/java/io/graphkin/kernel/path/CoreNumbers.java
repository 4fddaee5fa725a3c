package io.graphkin.kernel.path;

import io.graphkin.data.Graph;
import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The k-core decomposition: for each node, the largest k such that it is in a subgraph whose degrees are all at least
 * k.
 *
 * <p>Cost: O(n + m) time and memory.
 *
 * <p>Reference: Batagelj and Zaversnik, An O(m) Algorithm for Cores Decomposition of Networks (2003).
 */
public final class CoreNumbers {
    private CoreNumbers() {}

    /** Removes the nodes in order of their remaining degree, which is kept sorted in buckets. */
    public static int[] of(Graph graph) {
        int[][] neighbours = SimpleGraphAdjacency.of(graph);
        int[] degrees = Arrays.stream(neighbours).mapToInt(list -> list.length).toArray();
        int[] order = Permutations.sortByKey(Permutations.identity(degrees.length), degrees, degrees.length);
        int[] positions = Permutations.inverse(order);
        int[] starts = Permutations.runStarts(degrees, degrees.length);
        for (int k = 0; k < order.length; k++) {
            for (int other : neighbours[order[k]]) {
                if (degrees[other] > degrees[order[k]]) {
                    int front = starts[degrees[other]--]++;
                    positions[order[front]] = positions[other];
                    IntArrays.swap(order, front, positions[other]);
                    positions[other] = front;
                }
            }
        }
        return degrees;
    }
}

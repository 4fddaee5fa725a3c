package io.graphkin.kernel.path;

import io.graphkin.data.Graph;
import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** For each node, the largest k such that it is in a subgraph whose degrees are all at least k. */
public final class CoreNumbers {
    private CoreNumbers() {}

    /** Peels the nodes in order of their remaining degree, in linear time (Batagelj and Zaversnik, 2003). */
    public static int[] of(Graph graph) {
        int[][] neighbours = SimpleNeighbours.of(graph);
        int[] degrees = Arrays.stream(neighbours).mapToInt(list -> list.length).toArray();
        int[] order = Permutations.sortByKey(Permutations.identity(degrees.length), degrees, degrees.length);
        int[] places = Permutations.inverse(order);
        int[] starts = Permutations.runStarts(degrees, degrees.length);
        for (int k = 0; k < order.length; k++) {
            for (int other : neighbours[order[k]]) {
                if (degrees[other] > degrees[order[k]]) {
                    int front = starts[degrees[other]--]++;
                    places[order[front]] = places[other];
                    IntArrays.swap(order, front, places[other]);
                    places[other] = front;
                }
            }
        }
        return degrees;
    }
}

package io.graphkin.kernel.path;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A graph's neighbour lists without direction, loops and repeats. */
final class SimpleGraphAdjacency {
    private SimpleGraphAdjacency() {}

    static int[][] of(Graph graph) {
        Adjacency arcs = graph.undirected().out();
        int[] lastSeenFrom = new int[graph.size()];
        Arrays.fill(lastSeenFrom, -1);
        int[][] lists = new int[graph.size()][];
        for (int node = 0; node < lists.length; node++) {
            var list = new IntArrayList(arcs.degree(node));
            lastSeenFrom[node] = node;
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                if (lastSeenFrom[arcs.neighbours()[arc]] != node) {
                    lastSeenFrom[arcs.neighbours()[arc]] = node;
                    list.add(arcs.neighbours()[arc]);
                }
            }
            lists[node] = list.toIntArray();
        }
        return lists;
    }
}

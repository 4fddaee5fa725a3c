package io.graphkin.kernel.path;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.kernel.FeatureSums;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** Counts connected induced subgraphs of up to five nodes by shape, meeting each once (Wernicke's ESU, 2006). */
public final class Graphlets {
    /** For each set of edges among five nodes, the least such set that is the same shape. */
    private static final int[] SHAPES = shapes();

    private final int[][] neighbours;
    private final int size;
    private final Execution execution;

    /** For each node, one bit for each chosen node that it is joined to. */
    private final int[] joinedTo;

    /** The nodes that may still be chosen; each level of the search appends its own. */
    private final int[] candidates;

    private final double[] byEdges = new double[SHAPES.length];
    private int extensions;

    public Graphlets(Graph graph, int size, Execution execution) {
        neighbours = SimpleNeighbours.of(graph);
        this.size = size;
        this.execution = execution;
        joinedTo = new int[graph.size()];
        candidates = new int[graph.size()];
    }

    /** Every connected subgraph has a spanning tree, and no tree maps into a graph in more ways than a star does. */
    public static double bound(Graph graph, int size) {
        Adjacency arcs = graph.undirected().out();
        return graph.size()
                + IntStream.range(0, graph.size())
                                .mapToDouble(node -> Math.pow(arcs.degree(node), size - 1))
                                .sum()
                        / (size - 1);
    }

    public SparseVector counts() {
        for (int root = 0; root < neighbours.length; root++) {
            choose(root, root, 0, 0, 0, 0);
        }
        var sums = new FeatureSums(execution);
        for (int edges = 0; edges < byEdges.length; edges++) {
            if (byEdges[edges] > 0) {
                sums.add(Hashes.pair(size, SHAPES[edges]), byEdges[edges]);
            }
        }
        return sums.toVector();
    }

    /** Makes {@code node} the chosen node at {@code place}, with {@code candidates[from..to-1]} left to choose from. */
    private void choose(int root, int node, int place, int edges, int from, int to) {
        if (++extensions % 4096 == 0) {
            execution.checkpoint();
        }
        int end = to;
        for (int other : neighbours[node]) {
            if (other > root && joinedTo[other] == 0) {
                candidates[end++] = other;
            }
            joinedTo[other] |= 1 << place;
        }
        for (int k = from; k < end; k++) {
            int more = edges | (joinedTo[candidates[k]] << firstBit(place + 1));
            if (place + 2 == size) {
                byEdges[more]++;
            } else {
                choose(root, candidates[k], place + 1, more, k + 1, end);
            }
        }
        for (int other : neighbours[node]) {
            joinedTo[other] &= ~(1 << place);
        }
    }

    /** The edge between places i and j, with i the lower, is bit {@code firstBit(j) + i}. */
    private static int firstBit(int place) {
        return place * (place - 1) / 2;
    }

    /** Swaps of neighbouring places reach every renumbering, so the least set spreads along them. */
    private static int[] shapes() {
        int[] least = Permutations.identity(1 << 10);
        for (int round = 0; round < 10; round++) {
            for (int edges = 0; edges < least.length; edges++) {
                for (int place = 0; place < 4; place++) {
                    least[edges] = Math.min(least[edges], least[swapped(edges, place)]);
                }
            }
        }
        return least;
    }

    private static int swapped(int edges, int place) {
        int[] names = Permutations.identity(5);
        IntArrays.swap(names, place, place + 1);
        int renamed = 0;
        for (int j = 1; j < 5; j++) {
            for (int i = 0; i < j; i++) {
                renamed |= ((edges >> (firstBit(j) + i)) & 1)
                        << (firstBit(Math.max(names[i], names[j])) + Math.min(names[i], names[j]));
            }
        }
        return renamed;
    }
}

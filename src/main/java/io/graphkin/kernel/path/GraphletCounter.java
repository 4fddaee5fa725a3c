package io.graphkin.kernel.path;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Counts connected induced subgraphs of up to five nodes by isomorphism class. The ESU algorithm enumerates each
 * subgraph once.
 *
 * <p>Cost: O(1) time for each subgraph counted, and O(degree) for each smaller one that is extended; O(n + m) memory.
 *
 * <p>Reference: Wernicke, Efficient Detection of Network Motifs (2006).
 */
public final class GraphletCounter {
    /** For each bit set of edges among five nodes, the smallest bit set whose graph is isomorphic to it. */
    private static final int[] CANONICAL_FORMS = canonicalForms();

    private final int[][] neighbours;
    private final int size;
    private final Execution execution;

    /** For each node, one bit for each chosen node that it is joined to. */
    private final int[] adjacentChosen;

    /** The nodes that may still be chosen; each level of the search appends its own. */
    private final int[] candidates;

    private final double[] countByEdgeSet = new double[CANONICAL_FORMS.length];
    private final CheckpointCounter progress;

    public GraphletCounter(Graph graph, int size, Execution execution) {
        neighbours = SimpleGraphAdjacency.of(graph);
        this.size = size;
        this.execution = execution;
        progress = new CheckpointCounter(execution);
        adjacentChosen = new int[graph.size()];
        candidates = new int[graph.size()];
    }

    /**
     * An upper bound on the connected subgraphs of 2 to 5 nodes. Each has a spanning tree, which at these sizes is a star,
     * a path or a fork, and those are counted from the degrees. Nor can there be more than there are sets of nodes.
     */
    public static double maxSubgraphCount(Graph graph, int size) {
        Adjacency arcs = graph.undirected().out();
        double trees = 0;
        for (int node = 0; node < graph.size(); node++) {
            double degree = arcs.degree(node);
            double twoStepPaths = 0;
            for (int arc = arcs.start(node); size > 3 && arc < arcs.end(node); arc++) {
                twoStepPaths += arcs.degree(arcs.neighbours()[arc]) - 1;
            }
            trees += binomial(degree, size - 1);
            if (size == 4) {
                trees += twoStepPaths * (degree - 1) / 2;
            } else if (size == 5 && degree > 1) {
                trees += twoStepPaths * (binomial(degree - 1, 2) + twoStepPaths / 2);
            }
        }
        return Math.min(trees, binomial(graph.size(), size));
    }

    private static double binomial(double n, int k) {
        double product = 1;
        for (int i = 0; i < k; i++) {
            product *= Math.max(0, n - i) / (i + 1);
        }
        return product;
    }

    public SparseVector counts() {
        for (int root = 0; root < neighbours.length; root++) {
            extend(root, root, 0, 0, 0, 0);
        }
        var sums = new SparseVectorBuilder(execution);
        for (int edges = 0; edges < countByEdgeSet.length; edges++) {
            if (countByEdgeSet[edges] > 0) {
                sums.add(Hashes.pair(size, CANONICAL_FORMS[edges]), countByEdgeSet[edges]);
            }
        }
        return sums.toVector();
    }

    /**
     * Makes {@code node} the chosen node at {@code position}, with {@code candidates[from..to-1]} left to choose from.
     */
    private void extend(int root, int node, int position, int edges, int from, int to) {
        progress.add(1L + neighbours[node].length + to - from);
        int end = to;
        for (int other : neighbours[node]) {
            if (other > root && adjacentChosen[other] == 0) {
                candidates[end++] = other;
            }
            adjacentChosen[other] |= 1 << position;
        }
        for (int k = from; k < end; k++) {
            int extendedEdges = edges | (adjacentChosen[candidates[k]] << firstBit(position + 1));
            if (position + 2 == size) {
                countByEdgeSet[extendedEdges]++;
            } else {
                extend(root, candidates[k], position + 1, extendedEdges, k + 1, end);
            }
        }
        for (int other : neighbours[node]) {
            adjacentChosen[other] &= ~(1 << position);
        }
    }

    /** The edge between positions i and j, with i the lower, is bit {@code firstBit(j) + i}. */
    private static int firstBit(int position) {
        return position * (position - 1) / 2;
    }

    /**
     * Swaps of adjacent positions generate every permutation, so repeated minima over them reach the smallest bit set.
     */
    private static int[] canonicalForms() {
        int[] forms = Permutations.identity(1 << 10);
        for (int round = 0; round < 10; round++) {
            for (int edges = 0; edges < forms.length; edges++) {
                for (int position = 0; position < 4; position++) {
                    forms[edges] = Math.min(forms[edges], forms[swapped(edges, position)]);
                }
            }
        }
        return forms;
    }

    private static int swapped(int edges, int position) {
        int[] permutation = Permutations.identity(5);
        IntArrays.swap(permutation, position, position + 1);
        int renamed = 0;
        for (int j = 1; j < 5; j++) {
            for (int i = 0; i < j; i++) {
                renamed |= ((edges >> (firstBit(j) + i)) & 1)
                        << (firstBit(Math.max(permutation[i], permutation[j]))
                                + Math.min(permutation[i], permutation[j]));
            }
        }
        return renamed;
    }
}

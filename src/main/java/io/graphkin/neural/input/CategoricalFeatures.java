package io.graphkin.neural.input;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The categorical features of each node and edge of a graph, as hashes. Each becomes one indicator among a network's
 * inputs.
 *
 * <p>In a molecule, an atom also gets its degree, valence, aromaticity and ring membership, and a bond its ring
 * membership and conjugation (Yang et al., Analyzing Learned Molecular Representations, 2019).
 */
record CategoricalFeatures(long[][] nodes, long[][] edges) {
    private static final Map<String, Double> BOND_ORDERS = Map.of("=", 2.0, "#", 3.0, "$", 4.0, ":", 1.5);
    private static final Set<String> WITH_LONE_PAIRS = Set.of("N", "O", "S");

    /** The graph must be undirected. Nodes with neither labels nor features are told apart by their degrees. */
    static CategoricalFeatures of(Graph graph, boolean chemistry, Execution execution) {
        var categorical = new CategoricalFeatures(
                new long[graph.size()][], new long[graph.edges().count()][]);
        if (chemistry) {
            categorical.describeMolecule(graph, ringEdges(graph, execution));
            return categorical;
        }
        boolean unattributed = graph.nodes().labels() == null && graph.nodes().features() == null;
        Arrays.setAll(categorical.nodes, node -> new long[] {
            unattributed
                    ? featureHash("degree", graph.out().degree(node))
                    : graph.nodes().labelHash(node)
        });
        Arrays.setAll(categorical.edges, edge -> new long[] {graph.edges().labelHash(edge)});
        return categorical;
    }

    private static long featureHash(String name, double value) {
        return Hashes.pair(Hashes.of(name), Hashes.of(value));
    }

    private void describeMolecule(Graph graph, boolean[] inRing) {
        Labels bonds = graph.edges().labels();
        Labels elements = graph.nodes().labels();
        double[] orders = new double[edges.length];
        Arrays.setAll(orders, edge -> bonds == null ? 1 : BOND_ORDERS.getOrDefault(bonds.text(edge), 1.0));
        Adjacency out = graph.out();
        IntFunction<IntStream> bondsOf = node -> Arrays.stream(out.edges(), out.start(node), out.end(node));
        // An atom scores 2 if it is in a multiple bond, 1 if it can only donate a lone pair, and otherwise 0.
        // A single bond is conjugated if the scores of its two atoms add up to at least 3.
        int[] piScore = new int[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            double valence =
                    bondsOf.apply(node).mapToDouble(edge -> orders[edge]).sum();
            if (valence > out.degree(node)) {
                piScore[node] = 2;
            } else if (elements != null && WITH_LONE_PAIRS.contains(elements.text(node))) {
                piScore[node] = 1;
            }
            nodes[node] = new long[] {
                graph.nodes().labelHash(node),
                featureHash("degree", out.degree(node)),
                featureHash("valence", valence),
                featureHash("aromatic", bondsOf.apply(node).anyMatch(edge -> orders[edge] == 1.5) ? 1 : 0),
                featureHash("ring", bondsOf.apply(node).anyMatch(edge -> inRing[edge]) ? 1 : 0)
            };
        }
        int[] from = graph.edges().sources();
        int[] to = graph.edges().targets();
        IntPredicate isConjugatedSingleBond = edge -> orders[edge] == 1 && piScore[from[edge]] + piScore[to[edge]] >= 3;
        boolean[] hasConjugatedSingleBond = new boolean[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            hasConjugatedSingleBond[node] = bondsOf.apply(node).anyMatch(isConjugatedSingleBond);
        }
        Arrays.setAll(edges, edge -> {
            boolean conjugated = orders[edge] == 1.5
                    || isConjugatedSingleBond.test(edge)
                    || (orders[edge] > 1 && (hasConjugatedSingleBond[from[edge]] || hasConjugatedSingleBond[to[edge]]));
            return new long[] {
                graph.edges().labelHash(edge),
                featureHash("ring", inRing[edge] ? 1 : 0),
                featureHash("conjugated", conjugated ? 1 : 0)
            };
        });
    }

    /**
     * Whether each edge lies on a cycle. Every edge outside a breadth-first forest closes one, together with the tree
     * paths from its ends to their lowest common ancestor.
     */
    static boolean[] ringEdges(Graph graph, Execution execution) {
        int[] depth = new int[graph.size()];
        int[] parentEdge = new int[graph.size()];
        int[] parent = new int[graph.size()];
        boolean[] inTree = new boolean[graph.edges().count()];
        var queue = new IntArrayList();
        for (int root = 0, next = 0; root < depth.length; root++) {
            if (depth[root] == 0) {
                depth[root] = 1;
                queue.add(root);
            }
            for (; next < queue.size(); next++) {
                int node = queue.getInt(next);
                for (int arc = graph.out().start(node); arc < graph.out().end(node); arc++) {
                    int child = graph.out().neighbours()[arc];
                    if (depth[child] == 0) {
                        depth[child] = depth[node] + 1;
                        parent[child] = node;
                        parentEdge[child] = graph.out().edges()[arc];
                        inTree[parentEdge[child]] = true;
                        queue.add(child);
                    }
                }
            }
        }
        boolean[] inRing = new boolean[inTree.length];
        for (int edge = 0; edge < inTree.length; edge++) {
            execution.checkpoint();
            inRing[edge] |= !inTree[edge];
            int[] ends = {graph.edges().sources()[edge], graph.edges().targets()[edge]};
            while (!inTree[edge] && ends[0] != ends[1]) {
                int deeper = depth[ends[0]] >= depth[ends[1]] ? 0 : 1;
                inRing[parentEdge[ends[deeper]]] = true;
                ends[deeper] = parent[ends[deeper]];
            }
        }
        return inRing;
    }
}

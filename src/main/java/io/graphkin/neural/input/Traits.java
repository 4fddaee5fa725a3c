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
 * The discrete facts about each node and edge of a graph, as hashes. Each becomes one indicator among a network's inputs.
 *
 * <p>A molecule's atoms also get their degree, valence, aromaticity and whether they lie in a ring, and its bonds the
 * last and whether they are conjugated (Yang et al., Analyzing Learned Molecular Representations, 2019).
 */
record Traits(long[][] nodes, long[][] edges) {
    private static final Map<String, Double> ORDERS = Map.of("=", 2.0, "#", 3.0, "$", 4.0, ":", 1.5);
    private static final Set<String> WITH_LONE_PAIRS = Set.of("N", "O", "S");

    /** The graph is undirected. Nodes with neither labels nor features are told apart by their degrees. */
    static Traits of(Graph graph, boolean chemistry, Execution execution) {
        var traits = new Traits(new long[graph.size()][], new long[graph.edges().count()][]);
        if (chemistry) {
            traits.describeMolecule(graph, inRings(graph, execution));
            return traits;
        }
        boolean bare = graph.nodes().labels() == null && graph.nodes().features() == null;
        Arrays.setAll(traits.nodes, node -> new long[] {
            bare ? trait("degree", graph.out().degree(node)) : graph.nodes().labelHash(node)
        });
        Arrays.setAll(traits.edges, edge -> new long[] {graph.edges().labelHash(edge)});
        return traits;
    }

    private static long trait(String name, double value) {
        return Hashes.pair(Hashes.of(name), Hashes.of(value));
    }

    private void describeMolecule(Graph graph, boolean[] inRing) {
        Labels bonds = graph.edges().labels();
        Labels elements = graph.nodes().labels();
        double[] orders = new double[edges.length];
        Arrays.setAll(orders, edge -> bonds == null ? 1 : ORDERS.getOrDefault(bonds.text(edge), 1.0));
        Adjacency out = graph.out();
        IntFunction<IntStream> bondsOf = node -> Arrays.stream(out.edges(), out.start(node), out.end(node));
        // 2 for an atom in a multiple bond, and 1 for one that could only lend a lone pair.
        int[] donation = new int[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            double valence =
                    bondsOf.apply(node).mapToDouble(edge -> orders[edge]).sum();
            donation[node] = valence > out.degree(node)
                    ? 2
                    : elements != null && WITH_LONE_PAIRS.contains(elements.text(node)) ? 1 : 0;
            nodes[node] = new long[] {
                graph.nodes().labelHash(node),
                trait("degree", out.degree(node)),
                trait("valence", valence),
                trait("aromatic", bondsOf.apply(node).anyMatch(edge -> orders[edge] == 1.5) ? 1 : 0),
                trait("ring", bondsOf.apply(node).anyMatch(edge -> inRing[edge]) ? 1 : 0)
            };
        }
        int[] from = graph.edges().sources();
        int[] to = graph.edges().targets();
        IntPredicate bridges = edge -> orders[edge] == 1 && donation[from[edge]] + donation[to[edge]] >= 3;
        boolean[] bridged = new boolean[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            bridged[node] = bondsOf.apply(node).anyMatch(bridges);
        }
        Arrays.setAll(edges, edge -> {
            boolean conjugated = orders[edge] == 1.5
                    || bridges.test(edge)
                    || (orders[edge] > 1 && (bridged[from[edge]] || bridged[to[edge]]));
            return new long[] {
                graph.edges().labelHash(edge),
                trait("ring", inRing[edge] ? 1 : 0),
                trait("conjugated", conjugated ? 1 : 0)
            };
        });
    }

    /** Each edge outside a breadth-first forest closes a ring with the paths from its ends to where those meet. */
    static boolean[] inRings(Graph graph, Execution execution) {
        int[] depth = new int[graph.size()];
        int[] upEdge = new int[graph.size()];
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
                        upEdge[child] = graph.out().edges()[arc];
                        inTree[upEdge[child]] = true;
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
                inRing[upEdge[ends[deeper]]] = true;
                ends[deeper] = parent[ends[deeper]];
            }
        }
        return inRing;
    }
}

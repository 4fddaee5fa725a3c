package io.graphkin.matching;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.matching.edit.EditCosts;
import io.graphkin.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/** Tries every matching of two tiny graphs, with none of the code under test. */
final class BruteForce {
    private BruteForce() {}

    /** Both directed or both undirected, and with any labels, loops and parallel edges. */
    static List<Graph> pair(Random random, int maxSize) {
        Graph a = Samples.graph(random, 1 + random.nextInt(maxSize));
        Graph b = Samples.graph(random, 1 + random.nextInt(maxSize));
        return a.directed() == b.directed() ? List.of(a, b) : List.of(a.undirected(), b.undirected());
    }

    /** Every way to give some of so many nodes their own targets; -1 stands for none. */
    static List<int[]> matchings(int sources, int targets) {
        List<int[]> all = List.of(new int[0]);
        for (int node = 0; node < sources; node++) {
            all = all.stream()
                    .flatMap(prefix -> IntStream.range(-1, targets)
                            .filter(target ->
                                    target < 0 || Arrays.stream(prefix).noneMatch(used -> used == target))
                            .mapToObj(target -> IntStream.concat(Arrays.stream(prefix), IntStream.of(target))
                                    .toArray()))
                    .toList();
        }
        return all;
    }

    static String label(Graph graph, int node) {
        return graph.nodes().labels() == null ? "" : graph.nodes().labels().text(node);
    }

    /** The sorted labels of the edges from one node to another. */
    static List<String> between(Graph graph, int from, int to) {
        Edges edges = graph.edges();
        return IntStream.range(0, edges.count())
                .filter(edge -> (edges.sources()[edge] == from && edges.targets()[edge] == to)
                        || (!graph.directed() && edges.sources()[edge] == to && edges.targets()[edge] == from))
                .mapToObj(edge -> edges.labels() == null ? "" : edges.labels().text(edge))
                .sorted()
                .toList();
    }

    /** The pairs of matched nodes, in both orders if the graph is directed, and each node with itself. */
    static List<int[]> matchedPairs(Graph graph, int[] targets) {
        List<int[]> pairs = new ArrayList<>();
        for (int u = 0; u < targets.length; u++) {
            for (int v = graph.directed() ? 0 : u; v < targets.length; v++) {
                if (targets[u] >= 0 && targets[v] >= 0) {
                    pairs.add(new int[] {u, v});
                }
            }
        }
        return pairs;
    }

    static int common(List<String> first, List<String> second) {
        List<String> rest = new ArrayList<>(second);
        return (int) first.stream().filter(rest::remove).count();
    }

    static double editCost(Graph a, Graph b, int[] targets, EditCosts costs) {
        double cost = costs.nodeDeletion() * a.size()
                + costs.nodeInsertion() * b.size()
                + costs.edgeDeletion() * a.edges().count()
                + costs.edgeInsertion() * b.edges().count();
        for (int node = 0; node < targets.length; node++) {
            if (targets[node] >= 0) {
                cost += (label(a, node).equals(label(b, targets[node])) ? 0 : costs.nodeSubstitution())
                        - costs.nodeDeletion()
                        - costs.nodeInsertion();
                cost += costs.featureWeight() == 0
                        ? 0
                        : costs.featureWeight()
                                * Math.abs(a.nodes().features().get(node, 0)
                                        - b.nodes().features().get(targets[node], 0));
            }
        }
        double replacing = costs.edgeDeletion() + costs.edgeInsertion();
        for (int[] pair : matchedPairs(a, targets)) {
            List<String> first = between(a, pair[0], pair[1]);
            List<String> second = between(b, targets[pair[0]], targets[pair[1]]);
            int paired = Math.min(first.size(), second.size());
            cost += (paired - common(first, second)) * Math.min(costs.edgeSubstitution(), replacing)
                    - paired * replacing;
        }
        return cost;
    }

    /** The size of the common subgraph that a matching stands for; -1 if it stands for none. */
    static int commonSize(Graph a, Graph b, int[] targets, boolean connected, boolean induced) {
        int[] matched = IntStream.range(0, targets.length)
                .filter(node -> targets[node] >= 0)
                .toArray();
        var pieces = new UnionFind<>(Arrays.stream(matched).boxed().collect(Collectors.toSet()));
        boolean valid = Arrays.stream(matched).allMatch(node -> label(a, node).equals(label(b, targets[node])));
        int edges = 0;
        for (int[] pair : matchedPairs(a, targets)) {
            List<String> first = between(a, pair[0], pair[1]);
            List<String> second = between(b, targets[pair[0]], targets[pair[1]]);
            valid &= !induced || first.equals(second);
            edges += common(first, second);
            if (common(first, second) > 0) {
                pieces.union(pair[0], pair[1]);
            }
        }
        if (!valid || (connected && matched.length > 0 && pieces.numberOfSets() > 1)) {
            return -1;
        }
        return induced ? matched.length : edges;
    }

    static boolean embeds(Graph a, Graph b, int[] targets, boolean induced) {
        boolean nodesFit = IntStream.range(0, targets.length)
                .allMatch(node -> targets[node] >= 0
                        && (a.nodes().labels() == null || label(a, node).equals(label(b, targets[node]))));
        return nodesFit
                && matchedPairs(a, targets).stream().allMatch(pair -> {
                    List<String> first = between(a, pair[0], pair[1]);
                    List<String> second = between(b, targets[pair[0]], targets[pair[1]]);
                    boolean fits = a.edges().labels() == null
                            ? first.size() <= second.size()
                            : common(first, second) == first.size();
                    return fits && (!induced || first.size() == second.size());
                });
    }
}

package io.graphkin.matching.align;

import io.graphkin.data.Graph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.Optional;

/** Matches the nodes of two graphs that have the same name. A graph without names has its nodes' numbers for names. */
public final class NameMatching {
    private NameMatching() {}

    /** Of nodes with one name, the first. */
    public static Object2IntMap<String> numbers(Graph graph) {
        var numbers = new Object2IntOpenHashMap<String>(graph.size());
        for (int node = 0; node < graph.size(); node++) {
            numbers.putIfAbsent(name(graph, node), node);
        }
        return numbers;
    }

    private static String name(Graph graph, int node) {
        List<String> names = graph.nodes().ids();
        return names == null ? String.valueOf(node) : names.get(node);
    }

    /** Anchors come first, so a node that was renamed can be matched too. Empty if either graph repeats a name. */
    public static Optional<NodeMatching> of(Graph a, Graph b, List<int[]> anchors, Execution execution) {
        Object2IntMap<String> inB = numbers(b);
        execution.checkpoint();
        if (inB.size() < b.size() || numbers(a).size() < a.size()) {
            return Optional.empty();
        }
        execution.checkpoint();
        var builder = new MatchingBuilder(a.size(), b.size(), anchors);
        for (int node = 0; node < a.size(); node++) {
            int target = inB.getOrDefault(name(a, node), NodeMatching.NONE);
            if (target != NodeMatching.NONE) {
                builder.addIfFree(node, target);
            }
        }
        return Optional.of(builder.matching());
    }
}

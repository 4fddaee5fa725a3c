package io.graphkin.matching.subgraph;

import io.graphkin.data.WorkingMemory;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Hashes;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the common induced subgraph with the most nodes. The unmatched nodes are kept in classes that have the same label
 * and the same links to the matched ones. Each class can add the lesser of its two counts, which bounds a branch.
 *
 * <p>Cost: exponential; O(n log n) for each branch.
 *
 * <p>Reference: McCreesh, Prosser and Trimble, A Partitioning Algorithm for Maximum Common Subgraph Problems (2017).
 */
public final class McSplit {
    /** The search recurses once for each matched node. */
    private static final int MAX_DEPTH = 1500;

    private static final int STEPS_PER_NODE = 25;

    /** Nodes of the two graphs that can be matched with each other, and whether they have a link to a matched node. */
    private record NodeClass(IntArrayList left, IntArrayList right, boolean isAdjacent) {}

    private final BundledGraph a;
    private final BundledGraph b;
    private final boolean connected;
    private final SearchBudget budget;
    private final WorkingMemory memory;
    private final int[] targets;
    private int[] best;
    private int bestSize;
    private boolean isCut;

    private McSplit(BundledGraph a, BundledGraph b, boolean connected, SearchBudget budget, Execution execution) {
        this.a = a;
        this.b = b;
        this.connected = connected;
        this.budget = budget;
        memory = new WorkingMemory(execution);
        targets = NodeMatching.empty(a.size(), b.size()).targets();
        best = targets.clone();
    }

    public static CommonPart find(
            BundledGraph a, BundledGraph b, boolean connected, SearchBudget budget, Execution execution) {
        var search = new McSplit(a, b, connected, budget, execution);
        List<NodeClass> classes = new ArrayList<>();
        var all = new NodeClass(byDegree(a), byDegree(b), false);
        search.split(
                all,
                node -> Hashes.pair(a.labels()[node], a.loops(node).key()),
                node -> Hashes.pair(b.labels()[node], b.loops(node).key()),
                false,
                classes);
        int maxSize = bound(classes);
        search.explore(classes, 0);
        return new CommonPart(
                new NodeMatching(search.best, b.size()), search.bestSize, search.isCut ? maxSize : search.bestSize);
    }

    /** Ascending, since nodes are taken from the end. */
    private static IntArrayList byDegree(BundledGraph graph) {
        var nodes = IntArrayList.wrap(Permutations.identity(graph.size()));
        nodes.sort((int u, int v) -> graph.degree(u) - graph.degree(v));
        return nodes;
    }

    private static int bound(List<NodeClass> classes) {
        int sum = 0;
        for (NodeClass one : classes) {
            sum += Math.min(one.left.size(), one.right.size());
        }
        return sum;
    }

    /** It uses up the classes. */
    private void explore(List<NodeClass> classes, int size) {
        if (size > bestSize) {
            bestSize = size;
            best = targets.clone();
        }
        for (NodeClass chosen = choose(classes, size);
                chosen != null && !isCut && size + bound(classes) > bestSize;
                chosen = choose(classes, size)) {
            int node = chosen.left.popInt();
            for (int k = chosen.right.size() - 1; k >= 0 && !isCut; k--) {
                int image = chosen.right.removeInt(k);
                match(node, image, classes, size);
                chosen.right.add(k, image);
            }
        }
    }

    /** The class whose larger side is smallest. */
    private @Nullable NodeClass choose(List<NodeClass> classes, int size) {
        return classes.stream()
                .filter(one -> !one.left.isEmpty() && (one.isAdjacent || !connected || size == 0))
                .min(Comparator.comparingInt(one -> Math.max(one.left.size(), one.right.size())))
                .orElse(null);
    }

    private void match(int node, int image, List<NodeClass> classes, int size) {
        isCut = budget.isSpent() || size == MAX_DEPTH;
        if (isCut) {
            return;
        }
        List<NodeClass> refined = new ArrayList<>();
        for (NodeClass one : classes) {
            split(
                    one,
                    other -> a.bundles().get(a.bundleBetween(node, other)).key(),
                    other -> b.bundles().get(b.bundleBetween(image, other)).key(),
                    true,
                    refined);
        }
        double bytes = 8.0 * (a.size() + b.size()) + 200.0 * refined.size();
        memory.allocate(bytes);
        targets[node] = image;
        explore(refined, size + 1);
        targets[node] = NodeMatching.NONE;
        memory.free(bytes);
    }

    /** Adds the parts of a class whose nodes have equal keys. The key of no link is 0. */
    private void split(
            NodeClass whole,
            IntToLongFunction keyInA,
            IntToLongFunction keyInB,
            boolean byLink,
            List<NodeClass> parts) {
        budget.spend((long) STEPS_PER_NODE * (whole.left.size() + whole.right.size()));
        Map<Long, NodeClass> byKey = new LinkedHashMap<>();
        whole.left.forEach((int node) -> byKey.computeIfAbsent(
                        keyInA.applyAsLong(node),
                        key -> new NodeClass(
                                new IntArrayList(), new IntArrayList(), whole.isAdjacent || (byLink && key != 0)))
                .left
                .add(node));
        whole.right.forEach((int node) -> {
            NodeClass part = byKey.get(keyInB.applyAsLong(node));
            if (part != null) {
                part.right.add(node);
            }
        });
        byKey.values().stream().filter(part -> !part.right.isEmpty()).forEach(parts::add);
    }
}

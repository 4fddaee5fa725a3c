package io.graphkin.matching.subgraph;

import io.graphkin.matching.Automorphisms;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.EdgeBundle;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.stream.IntStream;

/**
 * Finds the connected common subgraph with the most edges, by branch and bound. The subgraph grows from a pair of nodes,
 * one link at a time, and each link is either matched or excluded. The bound is McSplit's, for edges: in each class, the
 * lesser count of the two graphs. Only links that the subgraph can still reach are counted, which cuts off whole side chains.
 *
 * <p>Cost: exponential; O(n + m) for each bound.
 *
 * <p>Reference: McCreesh, Prosser and Trimble, A Partitioning Algorithm for Maximum Common Subgraph Problems (2017).
 */
public final class ConnectedEdgeSearch {
    /** The search recurses once for each matched node. */
    private static final int MAX_DEPTH = 1500;

    private final LinkClasses a;
    private final LinkClasses b;
    private final Automorphisms symmetriesOfB;
    private final SearchBudget budget;
    /** The most edges that one link can add. */
    private final int linkWeight;

    private final int[] targets;
    private final IntArrayList matched = new IntArrayList();
    private final boolean[] isExcluded;
    private final IntArrayList exclusions = new IntArrayList();
    private final IntArrayList classes = new IntArrayList();
    private int[] best;
    private int bestSize;
    private boolean isCut;
    /** The link that the latest bound chose to branch on, and its matched end. */
    private int chosenLink;

    private int chosenNode;

    private ConnectedEdgeSearch(
            BundledGraph first, BundledGraph second, Automorphisms symmetriesOfB, SearchBudget budget) {
        this.symmetriesOfB = symmetriesOfB;
        this.budget = budget;
        linkWeight = Math.min(largestBundle(first), largestBundle(second));
        boolean simple = Math.max(largestBundle(first), largestBundle(second)) <= 1;
        var numbers = new Long2IntOpenHashMap();
        a = new LinkClasses(first, simple, numbers);
        b = new LinkClasses(second, simple, numbers);
        a.meet(b, numbers.size());
        b.meet(a, numbers.size());
        targets = NodeMatching.empty(first.size(), second.size()).targets();
        best = targets.clone();
        isExcluded = new boolean[first.neighbours().length];
    }

    private static int largestBundle(BundledGraph graph) {
        return graph.bundles().stream().mapToInt(EdgeBundle::size).max().orElse(0);
    }

    /** It may stop with any result once it knows that no subgraph has {@code minSize} edges. */
    public static CommonPart find(
            BundledGraph a, BundledGraph b, Automorphisms symmetriesOfB, int minSize, SearchBudget budget) {
        return new ConnectedEdgeSearch(a, b, symmetriesOfB, budget).run(minSize);
    }

    private CommonPart run(int minSize) {
        a.startRound();
        b.startRound();
        IntStream.range(0, a.graph.size()).forEach(a::reach);
        IntStream.range(0, b.graph.size()).forEach(b::reach);
        int maxSize = Math.min(reachableBound(), Math.min(a.graph.edgeCount(), b.graph.edgeCount()));
        bestSize = Math.max(0, minSize - 1);
        int[] seeds = Permutations.identity(a.graph.size());
        IntArrays.mergeSort(seeds, (u, v) -> a.graph.degree(v) - a.graph.degree(u));
        for (int k = 0; k < seeds.length && bestSize < maxSize && !isCut; k++) {
            budget.spend(b.graph.size());
            for (int image = 0; image < b.graph.size() && bestSize < maxSize && !isCut; image++) {
                if (a.graph.labels()[seeds[k]] == b.graph.labels()[image]) {
                    match(seeds[k], image, 0);
                }
            }
            // Every subgraph with this node has now been seen.
            a.isClosed[seeds[k]] = true;
        }
        var matching = new NodeMatching(best, b.graph.size());
        return new CommonPart(
                matching, matching.count() == 0 ? 0 : bestSize, isCut ? maxSize : Math.min(maxSize, bestSize));
    }

    private void match(int node, int image, int size) {
        if (symmetriesOfB.hasLowerImage(image, b.isClosed)) {
            return;
        }
        int gain = a.graph.loops(node).shared(b.graph.loops(image));
        for (int link = a.graph.starts()[node]; link < a.graph.starts()[node + 1]; link++) {
            int other = a.graph.neighbours()[link];
            int shared = targets[other] == NodeMatching.NONE
                    ? 0
                    : a.graph.link(link).shared(b.graph.bundles().get(b.graph.bundleBetween(image, targets[other])));
            // The branch that took this link has already covered all that follows.
            if (shared > 0 && isExcluded[a.graph.linkBetween(other, node)]) {
                return;
            }
            gain += shared;
        }
        setMatched(node, image, true);
        if (size + gain > bestSize) {
            bestSize = size + gain;
            best = targets.clone();
        }
        grow(size + gain);
        setMatched(node, image, false);
    }

    private void setMatched(int node, int image, boolean isMatched) {
        targets[node] = isMatched ? image : NodeMatching.NONE;
        a.isClosed[node] = isMatched;
        b.isClosed[image] = isMatched;
        if (isMatched) {
            matched.add(node);
        } else {
            matched.popInt();
        }
    }

    private void grow(int size) {
        int mark = exclusions.size();
        while (!isCut && size + bound() > bestSize && chosenLink >= 0) {
            isCut = budget.isSpent() || matched.size() == MAX_DEPTH;
            int link = chosenLink;
            int image = targets[chosenNode];
            for (int other = b.graph.starts()[image]; other < b.graph.starts()[image + 1] && !isCut; other++) {
                if (b.arcClasses[other] == a.arcClasses[link]
                        && !b.isClosed[b.graph.neighbours()[other]]
                        && a.graph.link(link).shared(b.graph.link(other)) > 0) {
                    match(a.graph.neighbours()[link], b.graph.neighbours()[other], size);
                }
            }
            isExcluded[link] = true;
            exclusions.add(link);
        }
        isCut |= budget.isSpent();
        while (exclusions.size() > mark) {
            isExcluded[exclusions.popInt()] = false;
        }
    }

    /** The most edges that can still be added. It also chooses the link with the fewest counterparts, of the latest node. */
    private int bound() {
        a.startRound();
        b.startRound();
        chosenLink = -1;
        int fewest = Integer.MAX_VALUE;
        int links = 0;
        for (int k = matched.size() - 1; k >= 0; k--) {
            int node = matched.getInt(k);
            int counterparts = Integer.MAX_VALUE;
            for (int link = a.graph.starts()[node]; link < a.graph.starts()[node + 1]; link++) {
                if (a.isClosed[a.graph.neighbours()[link]] || isExcluded[link]) {
                    continue;
                }
                counterparts = reachCounterparts(targets[node], a.arcClasses[link]);
                if (counterparts > 0) {
                    a.reach(a.graph.neighbours()[link]);
                    links += a.counts[a.arcClasses[link]]++ < counterparts ? 1 : 0;
                }
                if (counterparts > 0 && counterparts < fewest) {
                    fewest = counterparts;
                    chosenLink = link;
                    chosenNode = node;
                }
            }
            for (int link = a.graph.starts()[node];
                    counterparts < Integer.MAX_VALUE && link < a.graph.starts()[node + 1];
                    link++) {
                a.counts[a.arcClasses[link]] = 0;
            }
            budget.spend(2L * a.graph.degree(node));
        }
        return linkWeight * links + reachableBound();
    }

    private int reachCounterparts(int image, int arcClass) {
        int count = 0;
        for (int link = b.graph.starts()[image]; link < b.graph.starts()[image + 1]; link++) {
            if (b.arcClasses[link] == arcClass && !b.isClosed[b.graph.neighbours()[link]]) {
                b.reach(b.graph.neighbours()[link]);
                count++;
            }
        }
        budget.spend(b.graph.degree(image));
        return count;
    }

    private int reachableBound() {
        classes.clear();
        budget.spend(20 + 3L * (a.countReachable(classes) + b.countReachable(classes)));
        int links = 0;
        for (int k = 0; k < classes.size(); k++) {
            int edgeClass = classes.getInt(k);
            links += Math.min(a.counts[edgeClass], b.counts[edgeClass]);
            a.counts[edgeClass] = 0;
            b.counts[edgeClass] = 0;
        }
        return linkWeight * links + Math.min(a.loops, b.loops);
    }
}

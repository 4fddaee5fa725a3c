package io.graphkin.matching.subgraph;

import io.graphkin.data.Labels;
import io.graphkin.kernel.SparseVector;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.EdgeBundle;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds a pattern in other graphs by backtracking. The pattern's nodes are taken in a fixed order that stays connected and
 * meets rare labels and cycles early, and each is sought only beside the image of an earlier neighbour. A node or an edge
 * without a label matches any. Thread-safe.
 *
 * <p>Cost: exponential at worst, and about linear on molecules.
 *
 * <p>Reference: Bonnici et al., A subgraph isomorphism algorithm and its application to biochemical data (2013).
 */
final class SubgraphSearch {
    private static final int STEPS_PER_TRIAL = 4;

    private final BundledGraph pattern;
    private final int[] order;
    /** By node, a neighbour that comes before it, if any does. */
    private final int[] parents;

    /** Conditions beyond the labels. Nodes of the pattern come first. */
    interface Constraint {
        Constraint NONE = (node, image) -> true;

        boolean allowsNode(int node, int image);

        default boolean allowsLink(int node, int neighbour, int image, int neighbourImage) {
            return true;
        }
    }

    /** With {@code rooted}, node 0 comes first. */
    SubgraphSearch(BundledGraph pattern, boolean rooted, SearchBudget budget) {
        this.pattern = pattern;
        order = new int[pattern.size()];
        parents = NodeMatching.empty(pattern.size(), 0).targets();
        SparseVector labelCounts = SparseVector.counting(pattern.labels().clone());
        record Choice(int node, int earlierNeighbours, double labelCount, int degree) {}
        var queue = new PriorityQueue<>(Comparator.comparingInt((Choice choice) -> -choice.earlierNeighbours)
                .thenComparingDouble(Choice::labelCount)
                .thenComparingInt(choice -> -choice.degree)
                .thenComparingInt(Choice::node));
        int[] earlier = new int[order.length];
        earlier[0] = rooted ? order.length : 0;
        IntConsumer enqueue = node -> queue.add(new Choice(
                node,
                earlier[node],
                pattern.labels()[node] == Labels.NONE ? order.length : labelCounts.get(pattern.labels()[node]),
                pattern.degree(node)));
        IntStream.range(0, order.length).forEach(enqueue);
        boolean[] isPlaced = new boolean[order.length];
        for (int count = 0; count < order.length; ) {
            budget.checkpoint(10);
            int node = queue.remove().node;
            if (isPlaced[node]) {
                continue;
            }
            isPlaced[node] = true;
            order[count++] = node;
            for (int link = pattern.starts()[node]; link < pattern.starts()[node + 1]; link++) {
                int other = pattern.neighbours()[link];
                if (!isPlaced[other]) {
                    parents[other] = earlier[other]++ == 0 ? node : parents[other];
                    enqueue.accept(other);
                }
            }
        }
    }

    SearchOutcome find(BundledGraph target, boolean induced, Constraint constraint, SearchBudget budget) {
        return new Attempt(target, induced, constraint, budget).run(0, target.size());
    }

    /** Finds an occurrence whose first node is at {@code root}. */
    SearchOutcome findAt(int root, BundledGraph target, Constraint constraint, SearchBudget budget) {
        return new Attempt(target, false, constraint, budget).run(root, root + 1);
    }

    /** The search in one graph. It keeps its own stack, since a pattern may have more nodes than a thread has frames. */
    private final class Attempt {
        private final BundledGraph target;
        private final boolean induced;
        private final Constraint constraint;
        private final SearchBudget budget;
        private final int[] images;
        private final boolean[] isUsed;
        /** By depth, how many candidates have been tried. */
        private final int[] tried = new int[order.length];

        Attempt(BundledGraph target, boolean induced, Constraint constraint, SearchBudget budget) {
            this.target = target;
            this.induced = induced;
            this.constraint = constraint;
            this.budget = budget;
            images = NodeMatching.empty(order.length, target.size()).targets();
            isUsed = new boolean[target.size()];
            budget.spend(order.length + target.size() / 8);
        }

        SearchOutcome run(int firstRoot, int endRoot) {
            if (pattern.size() > target.size() || pattern.edgeCount() > target.edgeCount()) {
                return SearchOutcome.ABSENT;
            }
            tried[0] = firstRoot;
            int depth = 0;
            while (depth >= 0 && depth < order.length) {
                if (budget.isSpent()) {
                    return SearchOutcome.UNKNOWN;
                }
                depth += advance(depth, depth == 0 ? endRoot : target.size()) ? 1 : -1;
            }
            return depth < 0 ? SearchOutcome.ABSENT : SearchOutcome.found(new NodeMatching(images, target.size()));
        }

        /** Moves the node at this depth on to its next image; false if there is none. */
        private boolean advance(int depth, int endRoot) {
            int node = order[depth];
            if (images[node] != NodeMatching.NONE) {
                isUsed[images[node]] = false;
                images[node] = NodeMatching.NONE;
            }
            int near = parents[node] == NodeMatching.NONE ? NodeMatching.NONE : images[parents[node]];
            int count = near == NodeMatching.NONE ? endRoot : target.degree(near);
            for (int k = tried[depth]; k < count; k++) {
                int image = near == NodeMatching.NONE ? k : target.neighbours()[target.starts()[near] + k];
                budget.spend(STEPS_PER_TRIAL);
                if (fitsAlone(node, image) && fitsLinks(node, image) && constraint.allowsNode(node, image)) {
                    images[node] = image;
                    isUsed[image] = true;
                    tried[depth] = k + 1;
                    return true;
                }
            }
            tried[depth] = 0;
            return false;
        }

        private boolean fitsAlone(int node, int image) {
            long label = pattern.labels()[node];
            return (label == target.labels()[image] || label == Labels.NONE)
                    && !isUsed[image]
                    && pattern.degree(node) <= target.degree(image)
                    && ((pattern.loopBundles()[node] == 0 && !induced)
                            || fits(pattern.loops(node), target.loops(image)));
        }

        private boolean fits(EdgeBundle edges, EdgeBundle others) {
            return edges.fitsIn(others) && (!induced || edges.size() == others.size());
        }

        private boolean fitsLinks(int node, int image) {
            int matched = 0;
            budget.spend(3L * pattern.degree(node) + (induced ? target.degree(image) : 0));
            for (int link = pattern.starts()[node]; link < pattern.starts()[node + 1]; link++) {
                int neighbour = pattern.neighbours()[link];
                if (images[neighbour] == NodeMatching.NONE) {
                    continue;
                }
                matched++;
                EdgeBundle others = target.bundles().get(target.bundleBetween(image, images[neighbour]));
                if (!fits(pattern.link(link), others)
                        || !constraint.allowsLink(node, neighbour, image, images[neighbour])) {
                    return false;
                }
            }
            for (int link = target.starts()[image]; induced && link < target.starts()[image + 1]; link++) {
                matched -= isUsed[target.neighbours()[link]] ? 1 : 0;
            }
            return !induced || matched == 0;
        }
    }
}

package io.graphkin.matching.align;

import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.EdgeBundle;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Sorter;
import java.util.Arrays;
import java.util.List;

/**
 * Spreads a partial matching over two networks. A matched pair is a witness for each pair of their neighbours, and a pair
 * with w witnesses scores w^2 / (degree + degree - w + 1). Every round matches all nodes afresh, so wrong pairs can be
 * dropped again. An instance belongs to one thread.
 *
 * <p>Cost of a round: the sum over the matched pairs of the product of their degrees.
 *
 * <p>Reference: Kazemi, Hassani and Grossglauser, Growing a Graph Matching from a Handful of Seeds (2015).
 */
final class Percolation {
    private static final int CANDIDATES = 6;
    /** A pair of hubs that is a witness for more pairs than this tells nothing about them. */
    private static final long MAX_WITNESSED = 4_000_000;
    /** The weight of a witness whose links differ in direction or label, and of a pair whose own labels differ. */
    private static final double MISMATCH = 0.5;

    /** The weight of the distance between two nodes' profiles, which mostly breaks ties. */
    private static final double PROFILE_WEIGHT = 0.1;

    private final NodeProfiles first;
    private final NodeProfiles second;
    private final BundledGraph a;
    private final BundledGraph b;
    private final List<int[]> anchors;
    private final SearchBudget budget;
    private final long[] keysA;
    private final long[] keysB;
    private final double[] witnesses;
    private final int[] witnessed;
    /** For each node of a, its best candidates in descending order, and their scores; 0 ends the list. */
    private final int[] candidates;

    private final double[] scores;
    private final double[] bestOfTarget;

    Percolation(NodeProfiles first, NodeProfiles second, List<int[]> anchors, SearchBudget budget) {
        this.first = first;
        this.second = second;
        this.anchors = anchors;
        this.budget = budget;
        a = first.graph();
        b = second.graph();
        keysA = a.bundles().stream().mapToLong(EdgeBundle::key).toArray();
        keysB = b.bundles().stream().mapToLong(EdgeBundle::key).toArray();
        witnesses = new double[b.size()];
        witnessed = new int[b.size()];
        candidates = new int[CANDIDATES * a.size()];
        scores = new double[CANDIDATES * a.size()];
        bestOfTarget = new double[b.size()];
    }

    /** Keeps the pairs in which each node is the other's best. */
    NodeMatching mutualRound(NodeMatching current) {
        score(current);
        var next = new MatchingBuilder(a.size(), b.size(), anchors);
        for (int u = 0; u < a.size(); u++) {
            int slot = CANDIDATES * u;
            if (scores[slot] > 0 && scores[slot] == bestOfTarget[candidates[slot]]) {
                next.addIfFree(u, candidates[slot]);
            }
        }
        return next.matching();
    }

    /** Takes the pairs in descending order of score, wherever both nodes are still free. */
    NodeMatching greedyRound(NodeMatching current) {
        score(current);
        int[] order = new Sorter().order(scores);
        budget.spend(10L * order.length);
        var next = new MatchingBuilder(a.size(), b.size(), anchors);
        for (int rank = order.length - 1; rank >= 0 && scores[order[rank]] > 0; rank--) {
            next.addIfFree(order[rank] / CANDIDATES, candidates[order[rank]]);
        }
        return next.matching();
    }

    private void score(NodeMatching current) {
        Arrays.fill(scores, 0);
        Arrays.fill(bestOfTarget, 0);
        for (int u = 0; u < a.size(); u++) {
            int count = countWitnesses(u, current.targets());
            budget.spend(10 + 2L * count);
            for (int k = 0; k < count; k++) {
                int v = witnessed[k];
                double shared = witnesses[v];
                witnesses[v] = 0;
                double score = shared * shared / (a.degree(u) + b.degree(v) - shared + 1);
                if (score > scores[CANDIDATES * u + CANDIDATES - 1] || score > bestOfTarget[v]) {
                    score *= (a.labels()[u] == b.labels()[v] ? 1 : MISMATCH)
                            / (1 + PROFILE_WEIGHT * first.distance(u, second, v));
                    bestOfTarget[v] = Math.max(bestOfTarget[v], score);
                    keep(u, v, score);
                }
            }
        }
    }

    /** Returns how many nodes of b have any witness for their pair with {@code u}. */
    private int countWitnesses(int u, int[] targets) {
        int count = 0;
        for (int link = a.starts()[u]; link < a.starts()[u + 1]; link++) {
            int neighbour = a.neighbours()[link];
            int image = targets[neighbour];
            if (image == NodeMatching.NONE || (long) a.degree(neighbour) * b.degree(image) > MAX_WITNESSED) {
                continue;
            }
            long key = keysA[a.bundleBetween(neighbour, u)];
            budget.spend(10 + b.degree(image));
            for (int other = b.starts()[image]; other < b.starts()[image + 1]; other++) {
                int v = b.neighbours()[other];
                if (witnesses[v] == 0) {
                    witnessed[count++] = v;
                }
                witnesses[v] += keysB[b.linkBundles()[other]] == key ? 1 : MISMATCH;
            }
        }
        return count;
    }

    private void keep(int u, int v, double score) {
        int start = CANDIDATES * u;
        int slot = start + CANDIDATES - 1;
        if (score <= scores[slot]) {
            return;
        }
        for (; slot > start && scores[slot - 1] < score; slot--) {
            scores[slot] = scores[slot - 1];
            candidates[slot] = candidates[slot - 1];
        }
        scores[slot] = score;
        candidates[slot] = v;
    }
}

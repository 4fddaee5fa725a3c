package io.graphkin.matching.subgraph;

import io.graphkin.matching.BundledGraph;
import io.graphkin.math.Hashes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * One graph's side of a {@link ConnectedEdgeSearch}. Its links are numbered by class, so that two links can be matched only
 * if their classes are equal, and it counts by class the links that a growing subgraph can still reach.
 */
final class LinkClasses {
    final BundledGraph graph;
    /** By link: the class of its edges and of the label at its far end. */
    final int[] arcClasses;
    /** By link: the class of its edges and of the labels at both ends, which is the same from either end. */
    final int[] edgeClasses;
    /** By node: whether it is matched or has been removed. */
    final boolean[] isClosed;
    /** By class; they must be cleared after use. */
    int[] counts = new int[0];

    int loops;

    private final int[] queue;
    private final long[] reachedAt;
    private boolean[] isShared = new boolean[0];
    private int queued;
    private long round;

    /** Parallel edges can be matched in part, so with {@code simple} false the edges play no part in a class. */
    LinkClasses(BundledGraph graph, boolean simple, Long2IntOpenHashMap numbers) {
        this.graph = graph;
        arcClasses = new int[graph.neighbours().length];
        edgeClasses = new int[arcClasses.length];
        for (int node = 0; node < graph.size(); node++) {
            for (int link = graph.starts()[node]; link < graph.starts()[node + 1]; link++) {
                int other = graph.neighbours()[link];
                long outwards = Hashes.pair(simple ? graph.link(link).key() : 0, graph.labels()[other]);
                long inwards = Hashes.pair(
                        simple
                                ? graph.bundles()
                                        .get(graph.bundleBetween(other, node))
                                        .key()
                                : 0,
                        graph.labels()[node]);
                arcClasses[link] = numbers.computeIfAbsent(outwards, key -> numbers.size());
                edgeClasses[link] =
                        numbers.computeIfAbsent(Hashes.mix(outwards) + Hashes.mix(inwards), key -> numbers.size());
            }
        }
        isClosed = new boolean[graph.size()];
        queue = new int[graph.size()];
        reachedAt = new long[graph.size()];
    }

    /** Links of a class that the other graph lacks lead nowhere. */
    void meet(LinkClasses other, int classCount) {
        counts = new int[classCount];
        isShared = new boolean[classCount];
        for (int edgeClass : other.edgeClasses) {
            isShared[edgeClass] = true;
        }
    }

    void startRound() {
        round++;
        queued = 0;
        loops = 0;
    }

    void reach(int node) {
        if (reachedAt[node] != round) {
            reachedAt[node] = round;
            queue[queued++] = node;
        }
    }

    /** Counts the links between open nodes that can be reached, and lists their classes. Returns the work done. */
    int countReachable(IntArrayList classes) {
        int work = 0;
        for (int next = 0; next < queued; next++) {
            int node = queue[next];
            loops += graph.loopBundles()[node] == 0 ? 0 : graph.loops(node).size();
            work += graph.degree(node);
            for (int link = graph.starts()[node]; link < graph.starts()[node + 1]; link++) {
                int other = graph.neighbours()[link];
                if (!isClosed[other] && isShared[edgeClasses[link]]) {
                    reach(other);
                    if (other > node && counts[edgeClasses[link]]++ == 0) {
                        classes.add(edgeClasses[link]);
                    }
                }
            }
        }
        return work;
    }
}

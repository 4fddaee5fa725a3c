package io.graphkin.matching.subgraph;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.math.Hashes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.stream.LongStream;

/**
 * A bit set of the labelled paths of up to four edges in a graph, and of how often each occurs. A pattern's bits are a
 * subset of those of any graph that holds it. Paths are read with and without their edges' labels, and never through an
 * element without a label, which in a pattern matches any.
 *
 * @param isComplete false if the graph has too many paths to list, so that it may hold any pattern
 */
record PathFingerprint(long[] words, boolean isComplete) {
    static final int BITS = 2048;
    static final int MAX_PATHS = 20_000;
    private static final int MAX_EDGES = 4;

    static PathFingerprint of(Graph graph) {
        var walk = new Walk(graph.undirected());
        for (int node = 0; node < graph.size(); node++) {
            walk.visit(node, 0, 0, 0, 0, 0);
        }
        long[] words = new long[BITS / Long.SIZE];
        for (Long2IntMap.Entry path : Long2IntMaps.fastIterable(walk.counts)) {
            for (int count = 1; count <= path.getIntValue(); count += Math.max(1, count / 2)) {
                int bit = (int) (Hashes.pair(path.getLongKey(), count) & (BITS - 1));
                words[bit / Long.SIZE] |= 1L << bit;
            }
        }
        return new PathFingerprint(words, walk.steps < MAX_PATHS);
    }

    int[] bits() {
        var bits = new IntArrayList();
        for (int word = 0; word < words.length; word++) {
            for (long rest = words[word]; rest != 0; rest &= rest - 1) {
                bits.add(word * Long.SIZE + Long.numberOfTrailingZeros(rest));
            }
        }
        return bits.toIntArray();
    }

    /** Lists each path from both its ends, and counts it from the one that gives the lower hash. */
    private static final class Walk {
        private static final long BASE = 0x9E3779B97F4A7C15L;
        private static final long[] POWERS = LongStream.iterate(1, power -> power * BASE)
                .limit(2 * MAX_EDGES + 1)
                .toArray();

        private final Graph graph;
        private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
        private final boolean[] isOnPath;
        private int steps;
        private int unlabelledEdges;

        Walk(Graph graph) {
            this.graph = graph;
            isOnPath = new boolean[graph.size()];
        }

        /** The hashes are polynomials of the labels so far, read forwards and backwards: of the nodes', and of the edges'. */
        void visit(int node, int length, long nodesForward, long nodesBackward, long edgesForward, long edgesBackward) {
            long label = graph.nodes().labelHash(node);
            if (++steps >= MAX_PATHS || label == Labels.NONE || isOnPath[node]) {
                return;
            }
            long forward = nodesForward * BASE + label;
            long backward = nodesBackward + label * POWERS[length];
            count(forward, backward, 2 * length);
            if (length > 0 && unlabelledEdges == 0) {
                count(Hashes.pair(forward, edgesForward), Hashes.pair(backward, edgesBackward), 2 * length + 1);
            }
            isOnPath[node] = true;
            Adjacency arcs = graph.out();
            for (int arc = arcs.start(node); arc < arcs.end(node) && length < MAX_EDGES && steps < MAX_PATHS; arc++) {
                long edge = graph.edges().labelHash(arcs.edges()[arc]);
                unlabelledEdges += edge == Labels.NONE ? 1 : 0;
                visit(
                        arcs.neighbours()[arc],
                        length + 1,
                        forward,
                        backward,
                        edgesForward * BASE + edge,
                        edgesBackward + edge * POWERS[length]);
                unlabelledEdges -= edge == Labels.NONE ? 1 : 0;
            }
            isOnPath[node] = false;
        }

        private void count(long forward, long backward, int kind) {
            if (forward <= backward) {
                counts.addTo(Hashes.pair(forward, kind), 1);
            }
        }
    }
}

package io.graphkin.kernel;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.math.Hashes;
import java.util.Arrays;

/**
 * The ball round a root: the nodes within some hops of it, found by breadth-first search along edges in either
 * direction. An instance is reused from root to root by one thread.
 *
 * <p>Cost: O(n + m) memory; a visit takes time linear in the ball's nodes and their arcs.
 */
public final class BfsBall {
    private static final int OUTSIDE = -1;

    private static final int UNDIRECTED = 0;
    private static final int OUTWARD = 1;
    private static final int INWARD = 2;

    private final Adjacency arcs;
    private final long[] arcHashes;
    private final int[] members;
    private final int[] depths;
    private int size;

    public BfsBall(Graph graph, boolean edgeLabels) {
        Edges edges = graph.edges();
        arcs = graph.undirected().out();
        arcHashes = new long[arcs.edges().length];
        for (int node = 0; node < graph.size(); node++) {
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                int edge = arcs.edges()[arc];
                int direction = UNDIRECTED;
                if (graph.directed()) {
                    direction = edges.sources()[edge] == node ? OUTWARD : INWARD;
                }
                arcHashes[arc] = Hashes.pair(direction, edgeLabels ? edges.labelHash(edge) : Labels.NONE);
            }
        }
        members = new int[graph.size()];
        depths = new int[graph.size()];
        Arrays.fill(depths, OUTSIDE);
    }

    /** The greatest depth of one search in each component: between half the largest diameter and the whole of it. */
    public static int depth(Graph graph) {
        var ball = new BfsBall(graph, false);
        boolean[] reached = new boolean[graph.size()];
        int depth = 0;
        for (int root = 0; root < reached.length; root++) {
            if (!reached[root]) {
                ball.visit(root, reached.length);
                for (int k = 0; k < ball.size; k++) {
                    reached[ball.members[k]] = true;
                }
                depth = Math.max(depth, ball.depths[ball.members[ball.size - 1]]);
            }
        }
        return depth;
    }

    /** Makes this the ball of {@code radius} hops round {@code root}. */
    public void visit(int root, int radius) {
        for (int k = 0; k < size; k++) {
            depths[members[k]] = OUTSIDE;
        }
        members[0] = root;
        depths[root] = 0;
        size = 1;
        for (int head = 0; head < size && depths[members[head]] < radius; head++) {
            int node = members[head];
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                if (depths[arcs.neighbours()[arc]] == OUTSIDE) {
                    depths[arcs.neighbours()[arc]] = depths[node] + 1;
                    members[size++] = arcs.neighbours()[arc];
                }
            }
        }
    }

    public int size() {
        return size;
    }

    /** Members come in order of depth, the root first. */
    public int member(int index) {
        return members[index];
    }

    /** Negative outside the ball. */
    public int depth(int node) {
        return depths[node];
    }

    public Adjacency arcs() {
        return arcs;
    }

    /** A hash of an arc's direction and, if edge labels were asked for, its label. */
    public long arcHash(int arc) {
        return arcHashes[arc];
    }

    /** Whether an arc of {@code node} is on a shortest path away from the root. */
    public boolean isShortestPathArc(int node, int arc) {
        return depths[arcs.neighbours()[arc]] == depths[node] + 1;
    }
}

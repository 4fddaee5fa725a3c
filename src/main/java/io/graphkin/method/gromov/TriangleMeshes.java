package io.graphkin.method.gromov;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import java.util.Arrays;

/** Tells the graph of a surface's triangles from other graphs. */
final class TriangleMeshes {
    /** A closed surface has about three edges per vertex, and a file may list each of them twice. */
    private static final int MAX_EDGES_PER_NODE = 7;

    private static final double MIN_SHARE_IN_TRIANGLES = 0.9;

    private TriangleMeshes() {}

    /** Whether the nodes have two or three coordinates, and the edges are few and nearly all sides of triangles. */
    static boolean isMesh(Graph graph) {
        Matrix features = graph.nodes().features();
        int edges = graph.edges().count();
        if (features == null
                || features.columns() < 2
                || features.columns() > 3
                || edges < graph.size()
                || edges > (long) MAX_EDGES_PER_NODE * graph.size()) {
            return false;
        }
        Adjacency adjacency = graph.undirected().out();
        int[] neighbourOf = new int[graph.size()];
        Arrays.fill(neighbourOf, -1);
        int seen = 0;
        int inTriangles = 0;
        for (int node = 0; node < graph.size(); node++) {
            for (int arc = adjacency.start(node); arc < adjacency.end(node); arc++) {
                neighbourOf[adjacency.neighbours()[arc]] = node;
            }
            for (int arc = adjacency.start(node); arc < adjacency.end(node); arc++) {
                int other = adjacency.neighbours()[arc];
                // Scanning only the end of lower degree keeps a hub from taking quadratic time.
                if (other != node && adjacency.degree(other) <= adjacency.degree(node)) {
                    seen++;
                    inTriangles += sharesNeighbour(adjacency, node, other, neighbourOf) ? 1 : 0;
                }
            }
        }
        return seen > 0 && inTriangles >= MIN_SHARE_IN_TRIANGLES * seen;
    }

    private static boolean sharesNeighbour(Adjacency adjacency, int node, int other, int[] neighbourOf) {
        for (int arc = adjacency.start(other); arc < adjacency.end(other); arc++) {
            int third = adjacency.neighbours()[arc];
            if (third != node && third != other && neighbourOf[third] == node) {
                return true;
            }
        }
        return false;
    }
}

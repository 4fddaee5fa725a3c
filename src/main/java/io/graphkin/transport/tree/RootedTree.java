package io.graphkin.transport.tree;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/**
 * A tree with lengths on its edges and node 0 as its root. Transport on it has a closed form: each edge carries the
 * difference of the two masses below it.
 *
 * <p>Cost: O(n) time and memory per histogram, for n nodes.
 *
 * <p>Reference: Le, Yamada, Fukumizu and Cuturi, Tree-Sliced Variants of Wasserstein Distances (2019).
 *
 * @param order the nodes, each after its parent
 * @param parents each node's parent; -1 for the root
 * @param lengths the length of the edge from each node to its parent; 0 for the root
 * @param leaves the nodes without children, in ascending order
 */
public record RootedTree(int[] order, int[] parents, double[] lengths, int[] leaves) {
    /**
     * Builds the tree from rows {@code [u, v]} or {@code [u, v, length]}. A fault's pointer is relative to that list.
     */
    public static RootedTree of(Matrix edges) {
        int size = edges.rows() + 1;
        if (edges.columns() != 2 && edges.columns() != 3) {
            throw invalid("Each edge is [u, v] or [u, v, length].", "");
        }
        var components = new UnionFind<>(IntStream.range(0, size).boxed().collect(Collectors.toSet()));
        int[][] ends = new int[2][edges.rows()];
        for (int edge = 0; edge < edges.rows(); edge++) {
            for (int end = 0; end < 2; end++) {
                double node = edges.get(edge, end);
                if (node < 0 || node >= size || node != Math.rint(node)) {
                    throw invalid(
                            "A tree of " + edges.rows() + " edges has the nodes 0 to " + edges.rows() + ", not " + node
                                    + "; number them without gaps, and join all its parts.",
                            "/" + edge);
                }
                ends[end][edge] = (int) node;
            }
        }

        for (int edge = 0; edge < edges.rows(); edge++) {
            if (components.inSameSet(ends[0][edge], ends[1][edge])) {
                throw invalid(
                        "This edge closes a cycle, so the edges are no tree; remove one edge of the cycle.",
                        "/" + edge);
            } else if (edges.columns() == 3 && edges.get(edge, 2) < 0) {
                throw invalid("An edge's length must not be negative.", "/" + edge + "/2");
            }
            components.union(ends[0][edge], ends[1][edge]);
        }
        double[] weights = edges.columns() == 3 ? edges.column(2) : Vectors.filled(edges.rows(), 1);
        return rootAtZero(
                new Graph(Nodes.withoutAttributes(size), new Edges(false, ends[0], ends[1], null, null)).out(),
                weights);
    }

    private static RootedTree rootAtZero(Adjacency neighbours, double[] weights) {
        int size = weights.length + 1;
        int[] order = new int[size];
        int[] parents = new int[size];
        double[] lengths = new double[size];
        parents[0] = -1;
        for (int next = 0, found = 1; next < size; next++) {
            int node = order[next];
            for (int arc = neighbours.start(node); arc < neighbours.end(node); arc++) {
                int child = neighbours.neighbours()[arc];
                if (child != parents[node]) {
                    parents[child] = node;
                    lengths[child] = weights[neighbours.edges()[arc]];
                    order[found++] = child;
                }
            }
        }
        int[] leaves = IntStream.range(1, size)
                .filter(node -> neighbours.degree(node) == 1)
                .toArray();
        return new RootedTree(order, parents, lengths, leaves);
    }

    private static Fault invalid(String detail, String pointer) {
        return new Fault(Fault.Code.INVALID_PARAMETER, detail, pointer);
    }

    public int size() {
        return order.length;
    }

    /** For each node, the length of its edge times the mass below it. {@code W_1} is the L1 distance between these. */
    public double[] embed(double[] massAtNode) {
        double[] below = massAtNode.clone();
        for (int k = order.length - 1; k > 0; k--) {
            below[parents[order[k]]] += below[order[k]];
        }
        Arrays.setAll(below, node -> below[node] * lengths[node]);
        return below;
    }
}

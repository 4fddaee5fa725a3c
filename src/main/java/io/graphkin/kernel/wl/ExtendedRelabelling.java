package io.graphkin.kernel.wl;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.kernel.BfsBall;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Relabels nodes from their whole neighbourhoods. The tree of shortest paths from a node is never built: its subtrees
 * are hashed bottom-up on the directed acyclic graph that it unfolds, and counted top-down.
 *
 * <p>Cost: for each radius and level, time linear in the arcs of all the nodes' balls, which is O(n m) at worst;
 * {@code MIN_PATH} takes the radius times that. O(n + m) memory beside the labels and the features.
 *
 * <p>Reference: Da San Martino, Navarin and Sperduti, Graph kernels exploiting Weisfeiler-Lehman graph isomorphism
 * test extensions, section 3.
 */
public final class ExtendedRelabelling {
    private final Graph graph;
    private final boolean edgeLabels;
    private final Execution execution;
    private final BfsBall ball;
    private final Adjacency arcs;
    private final long[] ids;
    private final double[] sizes;

    public ExtendedRelabelling(Graph graph, boolean edgeLabels, Execution execution) {
        this.graph = graph;
        this.edgeLabels = edgeLabels;
        this.execution = execution;
        ball = new BfsBall(graph, edgeLabels);
        arcs = ball.arcs();
        ids = new long[graph.size()];
        sizes = new double[graph.size()];
    }

    /** How many nodes have each label, at each radius and level. */
    public SparseVector labelCounts(Relabelling relabelling, int maxRadius, int iterations) {
        if (relabelling == Relabelling.NEIGHBOURS) {
            return new WeisfeilerLehman(iterations, edgeLabels).subtreeCounts(graph, execution);
        }
        return SparseVector.countingLevels(labels(relabelling, maxRadius, iterations), execution);
    }

    /** The nodes' labels at each level of each radius. */
    public long[][] labels(Relabelling relabelling, int maxRadius, int iterations) {
        if (relabelling == Relabelling.NEIGHBOURS) {
            return new WeisfeilerLehman(iterations, edgeLabels).labels(graph, execution);
        }
        List<long[]> levels = new ArrayList<>();
        for (int radius = 1; radius <= maxRadius; radius++) {
            levels.add(graph.nodes().labelHashes());
            for (int level = 1; level <= iterations; level++) {
                long[] labels = levels.get(levels.size() - 1);
                long[] next = new long[labels.length];
                for (int root = 0; root < labels.length; root++) {
                    visit(root, radius);
                    next[root] = hashBall(relabelling, labels);
                }
                levels.add(next);
            }
        }
        return levels.toArray(long[][]::new);
    }

    /** Every subtree of every node's tree, at each radius and level; if {@code pooled}, of all radii from 0 together. */
    public SubtreeCounts subtrees(int maxRadius, int iterations, boolean pooled) {
        var weights = new SubtreeCounts(execution);
        double[] paths = new double[graph.size()];
        for (int radius = pooled ? 0 : 1; radius <= maxRadius; radius++) {
            long[] labels = graph.nodes().labelHashes();
            for (int level = 0; level <= iterations; level++) {
                long block = Hashes.pair(pooled ? 0 : radius, level);
                long[] next = new long[labels.length];
                for (int root = 0; root < labels.length; root++) {
                    visit(root, radius);
                    next[root] = hashSubtrees(labels);
                    paths[root] = 1;
                    for (int k = 0; k < ball.size(); k++) {
                        int node = ball.member(k);
                        weights.add(Hashes.pair(block, ids[node]), paths[node], sizes[node]);
                        for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                            paths[arcs.neighbours()[arc]] += ball.isShortestPathArc(node, arc) ? paths[node] : 0;
                        }
                        paths[node] = 0;
                    }
                }
                labels = next;
            }
        }
        return weights;
    }

    /** The new label of the root of the ball that was visited last. */
    private long hashBall(Relabelling relabelling, long[] labels) {
        return switch (relabelling) {
            case DAG -> hashSubtrees(labels);
            case DISTANCE -> hashDistances(labels);
            case MIN_PATH -> hashMinPaths(labels);
            case NEIGHBOURS -> throw new IllegalArgumentException("Plain Weisfeiler-Lehman visits no balls");
        };
    }

    private void visit(int root, int radius) {
        execution.checkpoint();
        ball.visit(root, radius);
    }

    /** Fills in the ids and sizes of all subtrees, and returns the root's id. */
    private long hashSubtrees(long[] labels) {
        for (int k = ball.size() - 1; k >= 0; k--) {
            int node = ball.member(k);
            long children = 0;
            sizes[node] = 1;
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                if (ball.isShortestPathArc(node, arc)) {
                    children += Hashes.pair(ball.arcHash(arc), ids[arcs.neighbours()[arc]]);
                    sizes[node] += sizes[arcs.neighbours()[arc]];
                }
            }
            ids[node] = Hashes.pair(labels[node], children);
        }
        return ids[ball.member(0)];
    }

    private long hashDistances(long[] labels) {
        return IntStream.range(0, ball.size())
                .map(ball::member)
                .mapToLong(node -> Hashes.pair(ball.depth(node), labels[node]))
                .sum();
    }

    /** Sequences are ordered lexicographically by the hashes of their edges and labels. */
    private long hashMinPaths(long[] labels) {
        Map<Integer, long[]> minPaths = new HashMap<>(Map.of(ball.member(0), new long[] {labels[ball.member(0)]}));
        long sum = 0;
        for (int k = 0; k < ball.size(); k++) {
            int node = ball.member(k);
            long[] path = requireNonNull(minPaths.get(node));
            sum += Arrays.stream(path).reduce(0, Hashes::pair);
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                if (ball.isShortestPathArc(node, arc)) {
                    long[] longer = Arrays.copyOf(path, path.length + 2);
                    longer[path.length] = ball.arcHash(arc);
                    longer[path.length + 1] = labels[arcs.neighbours()[arc]];
                    minPaths.merge(
                            arcs.neighbours()[arc],
                            longer,
                            (one, other) -> Arrays.compare(one, other) <= 0 ? one : other);
                }
            }
        }
        return sum;
    }
}

package io.graphkin.kernel.path;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.ShortestPaths;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The features of the GraphHopper kernel with a linear node kernel: for each position i and length j, the sum of the
 * features of the i-th nodes of all shortest paths with j nodes.
 *
 * <p>Cost: O(n (m + n d) D) time and O(n D + m + d D^2) memory, for d features a node and a diameter of D.
 *
 * <p>Reference: Feragen et al., Scalable Kernels for Graphs with Continuous Attributes (2013).
 */
public final class GraphHopperFeatures {
    private final Graph graph;
    private final Execution execution;
    private final WorkingMemory memory;
    private final CheckpointCounter progress;
    private final ShortestPaths paths;

    /** For each feature axis and position on a path, the sums indexed by the number of nodes after that position. */
    private final List<List<double[]>> occurrences = new ArrayList<>();

    private GraphHopperFeatures(Graph graph, Execution execution) {
        Edges edges = graph.edges();
        this.graph = graph;
        this.execution = execution;
        memory = new WorkingMemory(execution);
        progress = new CheckpointCounter(execution);
        paths = new ShortestPaths(
                new Graph(graph.nodes(), new Edges(edges.directed(), edges.sources(), edges.targets(), null, null)));
    }

    public static SparseVector of(Graph graph, Execution execution) {
        return new GraphHopperFeatures(graph, execution).features();
    }

    private SparseVector features() {
        Matrix features = graph.nodes().features();
        long[] axes = features != null
                ? LongStream.range(0, features.columns()).toArray()
                : SparseVector.counting(graph.nodes().labelHashes()).keys();
        Arrays.stream(axes).forEach(axis -> occurrences.add(new ArrayList<>()));
        for (int source = 0; source < graph.size(); source++) {
            execution.checkpoint();
            addPathsFrom(source, axes, features);
        }
        var sums = new SparseVectorBuilder(execution);
        for (int axis = 0; axis < axes.length; axis++) {
            for (int position = 0; position < occurrences.get(axis).size(); position++) {
                double[] bySuffixLength = occurrences.get(axis).get(position);
                for (int suffixLength = 0; suffixLength < bySuffixLength.length; suffixLength++) {
                    sums.add(
                            Hashes.pair(Hashes.pair(axes[axis], position), suffixLength), bySuffixLength[suffixLength]);
                }
            }
        }
        return sums.toVector();
    }

    private void addPathsFrom(int source, long[] axes, @Nullable Matrix features) {
        double[] depths = paths.from(source);
        int[] order = Arrays.copyOf(paths.visitOrder(), (int)
                Arrays.stream(depths).filter(Double::isFinite).count());
        int maxDepth = (int) depths[order[order.length - 1]];
        Adjacency out = graph.out();
        double[] pathsTo = new double[graph.size()];
        pathsTo[source] = 1;
        for (int node : order) {
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                pathsTo[out.neighbours()[arc]] += depths[out.neighbours()[arc]] == depths[node] + 1 ? pathsTo[node] : 0;
            }
        }
        double[][] pathsFrom = new double[graph.size()][];
        int held = order.length;
        for (int k = order.length - 1; k >= 0; k--) {
            int node = order[k];
            int lengths = maxDepth - (int) depths[node] + 1;
            memory.allocate(8.0 * lengths);
            progress.add((long) lengths * (out.degree(node) + (features == null ? 1 : axes.length)));
            pathsFrom[node] = new double[lengths];
            pathsFrom[node][0] = 1;
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                int next = out.neighbours()[arc];
                if (depths[next] == depths[node] + 1) {
                    Loops.ACTIVE.addScaled(1, pathsFrom[next], 0, pathsFrom[node], 1, pathsFrom[next].length);
                }
            }
            if (features == null) {
                add(
                        Arrays.binarySearch(axes, graph.nodes().labelHash(node)),
                        (int) depths[node],
                        pathsTo[node],
                        pathsFrom[node]);
            }
            for (int axis = 0; features != null && axis < axes.length; axis++) {
                add(axis, (int) depths[node], pathsTo[node] * features.get(node, axis), pathsFrom[node]);
            }
            // Nodes two levels down have been passed on to all their parents.
            while (depths[order[held - 1]] > depths[node] + 1) {
                held--;
                memory.free(8.0 * pathsFrom[order[held]].length);
                pathsFrom[order[held]] = null;
            }
        }
        for (int k = 0; k < held; k++) {
            memory.free(8.0 * pathsFrom[order[k]].length);
        }
    }

    private void add(int axis, int position, double factor, double[] bySuffixLength) {
        List<double[]> rows = occurrences.get(axis);
        while (rows.size() <= position) {
            memory.allocate(24);
            rows.add(new double[0]);
        }
        if (rows.get(position).length < bySuffixLength.length) {
            memory.allocate(8.0 * (bySuffixLength.length - rows.get(position).length));
            rows.set(position, Arrays.copyOf(rows.get(position), bySuffixLength.length));
        }
        Loops.ACTIVE.addScaled(factor, bySuffixLength, 0, rows.get(position), 0, bySuffixLength.length);
    }
}

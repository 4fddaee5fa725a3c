package io.graphkin.kernel.path;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.ShortestPaths;
import io.graphkin.kernel.FeatureSums;
import io.graphkin.kernel.SparseVector;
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
 * The features of the GraphHopper kernel with a linear node kernel (Feragen et al., 2013): for each position i and
 * length j, the sum of the features of the i-th nodes of all shortest paths with j nodes.
 */
public final class PathPositions {
    private final Graph graph;
    private final Execution execution;
    private final ShortestPaths paths;

    /** For each axis and position, the sums by the number of nodes that follow. */
    private final List<List<double[]>> occurrences = new ArrayList<>();

    private PathPositions(Graph graph, Execution execution) {
        Edges edges = graph.edges();
        this.graph = graph;
        this.execution = execution;
        paths = new ShortestPaths(
                new Graph(graph.nodes(), new Edges(edges.directed(), edges.sources(), edges.targets(), null, null)));
    }

    public static SparseVector of(Graph graph, Execution execution) {
        return new PathPositions(graph, execution).features();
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
        var sums = new FeatureSums(execution);
        for (int axis = 0; axis < axes.length; axis++) {
            for (int position = 0; position < occurrences.get(axis).size(); position++) {
                double[] byRest = occurrences.get(axis).get(position);
                for (int rest = 0; rest < byRest.length; rest++) {
                    sums.add(Hashes.pair(Hashes.pair(axes[axis], position), rest), byRest[rest]);
                }
            }
        }
        return sums.toVector();
    }

    private void addPathsFrom(int source, long[] axes, @Nullable Matrix features) {
        double[] depths = paths.from(source);
        int[] order = Arrays.copyOf(paths.reached(), (int)
                Arrays.stream(depths).filter(Double::isFinite).count());
        int deepest = (int) depths[order[order.length - 1]];
        Adjacency out = graph.out();
        double[] arriving = new double[graph.size()];
        arriving[source] = 1;
        for (int node : order) {
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                arriving[out.neighbours()[arc]] +=
                        depths[out.neighbours()[arc]] == depths[node] + 1 ? arriving[node] : 0;
            }
        }
        double[][] leaving = new double[graph.size()][];
        int held = order.length;
        for (int k = order.length - 1; k >= 0; k--) {
            int node = order[k];
            leaving[node] = new double[deepest - (int) depths[node] + 1];
            leaving[node][0] = 1;
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                int next = out.neighbours()[arc];
                if (depths[next] == depths[node] + 1) {
                    Loops.ACTIVE.addScaled(1, leaving[next], 0, leaving[node], 1, leaving[next].length);
                }
            }
            if (features == null) {
                add(
                        Arrays.binarySearch(axes, graph.nodes().labelHash(node)),
                        (int) depths[node],
                        arriving[node],
                        leaving[node]);
            }
            for (int axis = 0; features != null && axis < axes.length; axis++) {
                add(axis, (int) depths[node], arriving[node] * features.get(node, axis), leaving[node]);
            }
            // Nodes two levels down have been passed on to all their parents.
            while (depths[order[held - 1]] > depths[node] + 1) {
                leaving[order[--held]] = null;
            }
        }
    }

    private void add(int axis, int position, double factor, double[] byRest) {
        List<double[]> rows = occurrences.get(axis);
        while (rows.size() <= position) {
            rows.add(new double[0]);
        }
        if (rows.get(position).length < byRest.length) {
            execution.reserve(8.0 * (byRest.length - rows.get(position).length));
            rows.set(position, Arrays.copyOf(rows.get(position), byRest.length));
        }
        Loops.ACTIVE.addScaled(factor, byRest, 0, rows.get(position), 0, byRest.length);
    }
}

package io.graphkin.matching.edit;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.kernel.SparseVector;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph as the search for an edit path reads it.
 *
 * @param degrees by k from 1, the number of nodes that k or more edges meet; a loop counts twice
 * @param twins for each node, the last one before it that it can be exchanged with, or {@link NodeMatching#NONE}
 */
public record EditGraph(
        BundledGraph links,
        @Nullable Matrix features,
        SparseVector nodeLabels,
        SparseVector edgeLabels,
        SparseVector degrees,
        int[] twins) {
    public static EditGraph of(Graph graph, boolean edgeLabels, Execution execution) {
        return of(
                graph,
                graph.nodes().labelHashes(),
                edgeLabels ? graph.edges()::labelHash : edge -> Labels.NONE,
                execution);
    }

    /** With other labels than the graph's own. */
    public static EditGraph of(Graph graph, long[] labels, IntToLongFunction edgeLabel, Execution execution) {
        BundledGraph links = BundledGraph.of(graph, labels, edgeLabel, execution);
        long[] edgeLabels =
                IntStream.range(0, graph.edges().count()).mapToLong(edgeLabel).toArray();
        return new EditGraph(
                links,
                graph.nodes().features(),
                SparseVector.counting(labels.clone(), execution),
                SparseVector.counting(edgeLabels, execution),
                degrees(graph.edges(), graph.size()),
                twins(links));
    }

    private static SparseVector degrees(Edges edges, int size) {
        int[] degrees = new int[size];
        var atLeast = new DoubleArrayList();
        for (int[] ends : List.of(edges.sources(), edges.targets())) {
            for (int node : ends) {
                if (degrees[node] == atLeast.size()) {
                    atLeast.add(0);
                }
                atLeast.elements()[degrees[node]++]++;
            }
        }
        return new SparseVector(LongStream.rangeClosed(1, atLeast.size()).toArray(), atLeast.toDoubleArray());
    }

    private static int[] twins(BundledGraph links) {
        int[] twins = NodeMatching.empty(links.size(), 0).targets();
        for (int node = 0; node < twins.length && twins.length <= MatchingProblem.MAX_NODES; node++) {
            for (int other = node - 1; other >= 0 && twins[node] == NodeMatching.NONE; other--) {
                twins[node] = areTwins(links, node, other) ? other : NodeMatching.NONE;
            }
        }
        return twins;
    }

    private static boolean areTwins(BundledGraph links, int u, int v) {
        if (links.labels()[u] != links.labels()[v]
                || links.degree(u) != links.degree(v)
                || links.loopBundles()[u] != links.loopBundles()[v]) {
            return false;
        }
        for (int link = links.starts()[u]; link < links.starts()[u + 1]; link++) {
            int other = links.neighbours()[link];
            if (links.linkBundles()[link] != links.bundleBetween(v, other == v ? u : other)) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return links.size();
    }

    /** 0 unless both graphs have features. */
    double featureDistance(int node, EditGraph other, int otherNode) {
        return features == null || other.features == null
                ? 0
                : Vectors.distance(features.row(node), other.features.row(otherNode));
    }

    public long bytes() {
        return 50 + links.bytes() + nodeLabels.bytes() + edgeLabels.bytes() + degrees.bytes() + 4L * size();
    }

    /** A forecast of making one. */
    public static Workload workload(Graph graph) {
        double elements = graph.size() + graph.edges().count();
        double pairs = graph.size() <= MatchingProblem.MAX_NODES ? (double) graph.size() * graph.size() : 0;
        return BundledGraph.workload(graph).plus(new Workload(1000 + 50 * elements + 2 * pairs, 500 + 40 * elements));
    }
}

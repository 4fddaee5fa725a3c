package io.graphkin.matching.edit;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.kernel.SparseVector;
import io.graphkin.matching.Automorphisms;
import io.graphkin.matching.BundledGraph;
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
 * @param symmetries none are sought in a graph that is too large to be searched
 */
public record EditGraph(
        BundledGraph links,
        @Nullable Matrix features,
        SparseVector nodeLabels,
        SparseVector edgeLabels,
        SparseVector degrees,
        Automorphisms symmetries) {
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
                links.size() <= MatchingProblem.MAX_NODES ? Automorphisms.of(links) : Automorphisms.NONE);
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
        return 50 + links.bytes() + nodeLabels.bytes() + edgeLabels.bytes() + degrees.bytes() + symmetries.bytes();
    }

    /** A forecast of making one. */
    public static Workload workload(Graph graph) {
        double elements = graph.size() + graph.edges().count();
        double pairs = graph.size() <= MatchingProblem.MAX_NODES ? (double) graph.size() * graph.size() : 0;
        return BundledGraph.workload(graph)
                .plus(new Workload(1000 + 100 * elements + 2 * pairs, 500 + 80 * elements + 8 * pairs));
    }
}

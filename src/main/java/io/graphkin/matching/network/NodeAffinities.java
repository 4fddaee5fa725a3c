package io.graphkin.matching.network;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.ConjugateGradients;
import io.graphkin.math.Hashes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * DeltaCon's distance between two networks with named nodes. The affinities of a network are {@code S = (I + e^2 D - e A)^-1}
 * with {@code e = 1 / (1 + max degree)}, summed over the columns of each group of nodes. The distance is the Euclidean one
 * between the roots of the entries.
 *
 * <p>Cost: for each group, conjugate gradients of O(n + m) a step, in O(n) memory.
 *
 * <p>Reference: Koutra, Vogelstein and Faloutsos, DeltaCon: A Principled Massive-Graph Similarity Function (2013).
 */
public final class NodeAffinities {
    /** The root of a tiny affinity magnifies its error. */
    private static final double ACCURACY = 1e-13;

    private final long[] names;
    private final Adjacency arcs;
    /** By arc, e times its weight; null if all are e. */
    private final double @Nullable [] couplings;

    private final double[] diagonal;
    private final double epsilon;

    /** Weights must not be negative. Direction plays no part. */
    public NodeAffinities(Graph graph, long[] names) {
        this.names = names;
        arcs = graph.undirected().out();
        Edges edges = graph.edges();
        double[] degrees = new double[graph.size()];
        for (int node = 0; node < degrees.length; node++) {
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                degrees[node] += edges.weight(arcs.edges()[arc]);
            }
        }
        epsilon = 1 / (1 + Vectors.maxAbs(degrees));
        couplings = edges.weights() == null
                ? null
                : Arrays.stream(arcs.edges())
                        .mapToDouble(edge -> epsilon * edges.weight(edge))
                        .toArray();
        diagonal = Arrays.stream(degrees)
                .map(degree -> 1 + epsilon * epsilon * degree)
                .toArray();
    }

    /** A node that one network lacks is isolated there. With no more nodes than groups, each is its own, which is exact. */
    public static double distance(NodeAffinities a, NodeAffinities b, int maxGroups, long seed, Execution execution) {
        long[] all = LongStream.concat(Arrays.stream(a.names), Arrays.stream(b.names))
                .map(name -> Hashes.pair(seed, name))
                .toArray();
        long[] union = SparseVector.counting(all, execution).keys();
        int[] inA = a.places(union, seed);
        int[] inB = b.places(union, seed);
        int groups = Math.min(maxGroups, union.length);
        List<Double> sums = execution.map(groups, (group, worker) -> {
            double[] first = a.affinities(inA, union.length, group, groups, worker);
            double[] second = b.affinities(inB, union.length, group, groups, worker);
            double sum = 0;
            for (int node = 0; node < first.length; node++) {
                double difference = Math.sqrt(Math.max(0, first[node])) - Math.sqrt(Math.max(0, second[node]));
                sum += difference * difference;
            }
            return sum;
        });
        return Math.sqrt(sums.stream().mapToDouble(sum -> sum).sum());
    }

    private int[] places(long[] union, long seed) {
        return Arrays.stream(names)
                .mapToInt(name -> Arrays.binarySearch(union, Hashes.pair(seed, name)))
                .toArray();
    }

    /** By place in the union, whose order is random; a group has every so many places. */
    private double[] affinities(int[] places, int size, int group, int groups, Execution execution) {
        double[] members = Arrays.stream(places)
                .mapToDouble(place -> place % groups == group ? 1 : 0)
                .toArray();
        double[] solved = ConjugateGradients.solve(
                vector -> times(vector, execution), members, diagonal, ACCURACY, 10L * places.length + 100);
        double[] affinities = new double[size];
        for (int place = group; place < size; place += groups) {
            affinities[place] = 1;
        }
        for (int node = 0; node < places.length; node++) {
            affinities[places[node]] = solved[node];
        }
        return affinities;
    }

    private double[] times(double[] vector, Execution execution) {
        execution.checkpoint();
        double[] product = new double[vector.length];
        int[] neighbours = arcs.neighbours();
        for (int node = 0; node < vector.length; node++) {
            double sum = 0;
            for (int arc = arcs.start(node), end = arcs.end(node); arc < end; arc++) {
                sum += (couplings == null ? epsilon : couplings[arc]) * vector[neighbours[arc]];
            }
            product[node] = diagonal[node] * vector[node] - sum;
        }
        return product;
    }

    public long bytes() {
        return 200 + 20L * names.length + (couplings == null ? 8L : 16L) * arcs.neighbours().length;
    }
}

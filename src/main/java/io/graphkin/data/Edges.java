package io.graphkin.data;

import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** The edges of a graph as a list. An undirected edge is listed once; loops and parallel edges are allowed. */
public record Edges(
        boolean directed,
        int[] sources,
        int[] targets,
        @Nullable Labels labels,
        double @Nullable [] weights) {
    public Edges {
        int count = sources.length;
        Nodes.requireLength("edgeLabels", labels == null ? count : labels.size(), count, "edges");
        Nodes.requireLength("edgeWeights", weights == null ? count : weights.length, count, "edges");
    }

    public int count() {
        return sources.length;
    }

    public long labelHash(int edge) {
        return labels == null ? Labels.NONE : labels.hash(edge);
    }

    /** An edge's weight; 1 where there are none. */
    public double weight(int edge) {
        return weights == null ? 1 : weights[edge];
    }

    /** The edges between renumbered nodes, in an order that depends only on their content. */
    Edges renumbered(int[] newNumber) {
        int[] from = Permutations.select(newNumber, sources);
        int[] to = Permutations.select(newNumber, targets);
        for (int edge = 0; !directed && edge < from.length; edge++) {
            int lower = Math.min(from[edge], to[edge]);
            to[edge] = Math.max(from[edge], to[edge]);
            from[edge] = lower;
        }
        var renumbered = new Edges(directed, from, to, labels, weights);
        return renumbered.select(renumbered.sortedOrder(newNumber.length));
    }

    /** The edges' numbers, sorted by source, target, label and weight. Equal edges keep their order. */
    public int[] sortedOrder(int nodeCount) {
        int[] byTarget = Permutations.sortByKey(Permutations.identity(count()), targets, nodeCount);
        int[] order = Permutations.sortByKey(byTarget, sources, nodeCount);
        for (int start = 0, end = 1; end <= order.length; end++) {
            if (end == order.length || !areParallel(order[start], order[end])) {
                if (end - start > 1) {
                    IntArrays.mergeSort(order, start, end, this::compareParallel);
                }
                start = end;
            }
        }
        return order;
    }

    /** The edges with these numbers, in this order. */
    public Edges select(int[] order) {
        return new Edges(
                directed,
                Permutations.select(sources, order),
                Permutations.select(targets, order),
                labels == null ? null : labels.select(order),
                weights == null ? null : Permutations.select(weights, order));
    }

    /** Whether two edges are listed with the same source and the same target. */
    public boolean areParallel(int first, int second) {
        return sources[first] == sources[second] && targets[first] == targets[second];
    }

    private int compareParallel(int first, int second) {
        int byLabel = Long.compare(labelHash(first), labelHash(second));
        return byLabel != 0 ? byLabel : Double.compare(weight(first) + 0.0, weight(second) + 0.0);
    }
}

package io.graphkin.matching.edit;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Pairs the edges that join matched nodes: equal ones first, then those of one label, and then any. */
final class EdgeMatching {
    private EdgeMatching() {}

    /** A matching of edge numbers. */
    static NodeMatching of(Graph a, Graph b, NodeMatching nodes, EditScript.Options options, Execution execution) {
        boolean directed = a.directed() && b.directed();
        // The unmatched nodes of a all get one number that b does not have.
        int[] images = Arrays.stream(nodes.targets())
                .map(node -> node == NodeMatching.NONE ? b.size() : node)
                .toArray();
        Edges first = renumbered(a.edges(), images, directed, options);
        Edges second = renumbered(b.edges(), Permutations.identity(b.size()), directed, options);
        int[] inFirst = first.sortedOrder(b.size() + 1);
        execution.checkpoint();
        int[] inSecond = second.sortedOrder(b.size());

        IntBinaryOperator byEnds = (i, j) -> first.sources()[i] != second.sources()[j]
                ? Integer.compare(first.sources()[i], second.sources()[j])
                : Integer.compare(first.targets()[i], second.targets()[j]);
        IntBinaryOperator byLabel = then(byEnds, (i, j) -> Long.compare(first.labelHash(i), second.labelHash(j)));
        IntBinaryOperator byWeight =
                then(byLabel, (i, j) -> Double.compare(first.weight(i) + 0.0, second.weight(j) + 0.0));
        NodeMatching matching = NodeMatching.empty(first.count(), second.count());
        boolean[] isTaken = new boolean[second.count()];
        for (IntBinaryOperator order :
                options.substitutesEdges() ? List.of(byWeight, byLabel, byEnds) : List.of(byWeight, byLabel)) {
            execution.checkpoint();
            for (int i = 0, j = 0; i < inFirst.length && j < inSecond.length; ) {
                int sign = order.applyAsInt(inFirst[i], inSecond[j]);
                if (sign == 0) {
                    matching.targets()[inFirst[i]] = inSecond[j];
                    isTaken[inSecond[j]] = true;
                }
                i += sign <= 0 ? 1 : 0;
                j += sign >= 0 ? 1 : 0;
            }
            inFirst = Arrays.stream(inFirst)
                    .filter(edge -> matching.targets()[edge] == NodeMatching.NONE)
                    .toArray();
            inSecond = Arrays.stream(inSecond).filter(edge -> !isTaken[edge]).toArray();
        }
        return matching;
    }

    private static IntBinaryOperator then(IntBinaryOperator first, IntBinaryOperator second) {
        return (i, j) -> {
            int sign = first.applyAsInt(i, j);
            return sign != 0 ? sign : second.applyAsInt(i, j);
        };
    }

    /** An undirected edge starts at its lower end. */
    private static Edges renumbered(Edges edges, int[] numbers, boolean directed, EditScript.Options options) {
        int[] from = Permutations.select(numbers, edges.sources());
        int[] to = Permutations.select(numbers, edges.targets());
        for (int edge = 0; !directed && edge < from.length; edge++) {
            int lower = Math.min(from[edge], to[edge]);
            to[edge] = Math.max(from[edge], to[edge]);
            from[edge] = lower;
        }
        return new Edges(
                directed,
                from,
                to,
                options.edgeLabels() ? edges.labels() : null,
                options.weights() ? edges.weights() : null);
    }
}

package io.graphkin.matching.edit;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.matching.NodeMatching;
import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;

/** Matches two graphs without their names, with as few edits as it can find. Labels, features and weights all count. */
public final class StructuralMatching {
    /** Small graphs are searched for about a second. Large ones may take this many more steps for each node and edge. */
    private static final long STEPS_PER_ELEMENT = 30_000;

    private static final long MIN_STEPS = 250_000_000;

    private StructuralMatching() {}

    private static MatchingSolver solver(Graph a, Graph b) {
        long elements =
                (long) a.size() + b.size() + a.edges().count() + b.edges().count();
        return new MatchingSolver(
                EditCosts.UNIT.gains(),
                MIN_STEPS
                        + (Math.max(a.size(), b.size()) > MatchingProblem.MAX_NODES
                                ? STEPS_PER_ELEMENT * elements
                                : 0));
    }

    /** Direction counts only if both graphs have it. */
    public static MatchingSolver.Result of(Graph a, Graph b, List<int[]> anchors, Execution execution) {
        boolean directed = a.directed() && b.directed();
        CanonicalItem first = CanonicalItem.of(Item.of(directed ? a : a.undirected()), execution);
        CanonicalItem second = CanonicalItem.of(Item.of(directed ? b : b.undirected()), execution);
        if (anchors.isEmpty() && first.hash().equals(second.hash())) {
            NodeMatching same = NodeMatching.identity(a.size(), b.size());
            boolean unmoved = EditScript.of(a, b, same, new EditScript.Options(true, true, true, true), execution)
                    .edits()
                    .isEmpty();
            return new MatchingSolver.Result(unmoved ? same : same.renumbered(first.order(), second.order()), 0, 0, 0);
        }
        return solver(a, b)
                .solve(
                        prepare(directed ? a : a.undirected(), execution),
                        prepare(directed ? b : b.undirected(), execution),
                        anchors,
                        execution);
    }

    private static EditGraph prepare(Graph graph, Execution execution) {
        long[] labels = graph.nodes().labelHashes();
        Matrix features = graph.nodes().features();
        for (int entry = 0; features != null && entry < features.values().length; entry++) {
            labels[entry / features.columns()] =
                    Hashes.pair(labels[entry / features.columns()], Hashes.of(features.values()[entry]));
        }
        Edges edges = graph.edges();
        return EditGraph.of(
                graph, labels, edge -> Hashes.pair(edges.labelHash(edge), Hashes.of(edges.weight(edge))), execution);
    }

    public static Workload workload(Graph a, Graph b) {
        var copies = new Workload(0, 3 * (a.bytes() + b.bytes()));
        return solver(a, b)
                .workload(a, b)
                .plus(EditGraph.workload(a))
                .plus(EditGraph.workload(b))
                .plus(copies);
    }
}

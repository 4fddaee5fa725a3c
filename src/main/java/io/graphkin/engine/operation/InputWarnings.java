package io.graphkin.engine.operation;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.method.Configured;
import io.graphkin.method.ItemField;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds what in a request's items may not mean what the caller thinks. Each kind is reported once. */
final class InputWarnings {
    private final Inputs inputs;
    private final List<CanonicalItem> items;
    private final List<String> warnings = new ArrayList<>();

    private InputWarnings(Inputs inputs, List<CanonicalItem> items) {
        this.inputs = inputs;
        this.items = items;
    }

    static List<String> of(Configured configured, Inputs inputs, List<CanonicalItem> items) {
        var found = new InputWarnings(inputs, items);
        found.warnings.addAll(configured.method().warnings());
        List<Set<ItemField>> read =
                items.stream().map(configured.method()::reads).toList();
        for (ItemField field : ItemField.values()) {
            IntPredicate has = index -> field.isIn(items.get(index));
            IntPredicate reads = index -> read.get(index).contains(field);
            found.report(has.and(reads.negate()), configured.name() + " ignored " + field.jsonName());
            boolean isLabels = field == ItemField.NODE_LABELS || field == ItemField.EDGE_LABELS;
            if (isLabels && IntStream.range(0, items.size()).anyMatch(has.and(reads))) {
                IntPredicate couldHave =
                        index -> field == ItemField.NODE_LABELS || ItemField.EDGES.isIn(items.get(index));
                found.report(
                        reads.and(has.negate()).and(couldHave),
                        "Only some items have " + field.jsonName() + ", so none will match those missing");
            }
        }
        found.report(
                index -> read.get(index).contains(ItemField.EDGES) && listsEveryEdgeTwice(items.get(index)),
                "An undirected edge should be listed once, but every edge is listed twice, and so counts twice,");
        return found.warnings;
    }

    private void report(IntPredicate applies, String finding) {
        int[] indices = IntStream.range(0, items.size()).filter(applies).toArray();
        if (indices.length > 0) {
            String more = indices.length == 1 ? "" : " and " + (indices.length - 1) + " more";
            warnings.add(finding + " in " + inputs.pointers().apply(indices[0]) + more + ".");
        }
    }

    /** Canonical edges are sorted, so twins stand side by side. */
    private static boolean listsEveryEdgeTwice(CanonicalItem item) {
        if (!(item.content() instanceof Graph graph)
                || graph.directed()
                || graph.edges().count() % 2 != 0) {
            return false;
        }
        Edges edges = graph.edges();
        for (int edge = 0; edge < edges.count(); edge += 2) {
            if (!edges.areParallel(edge, edge + 1) || edges.labelHash(edge) != edges.labelHash(edge + 1)) {
                return false;
            }
        }
        return edges.count() > 0;
    }
}

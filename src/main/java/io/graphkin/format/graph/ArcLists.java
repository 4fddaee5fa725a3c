package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tidies lists of arcs from formats that write an undirected edge once in each direction. */
final class ArcLists {
    private ArcLists() {}

    /** Keeps the first of each set of arcs with equal ends, label and weight. */
    static Edges withoutRepeats(Edges arcs, int nodeCount) {
        int[] order = arcs.sortedOrder(nodeCount);
        int[] kept = IntStream.range(0, order.length)
                .filter(k -> k == 0 || !same(arcs, order[k], arcs, order[k - 1]))
                .map(k -> order[k])
                .sorted()
                .toArray();
        return arcs.select(kept);
    }

    /** The undirected edges, if every arc has its reverse with the same label and weight; else null. */
    static @Nullable Edges pairedUp(Edges arcs, int nodeCount) {
        var reversed = new Edges(
                true, /* sources= */ arcs.targets(), /* targets= */ arcs.sources(), arcs.labels(), arcs.weights());
        int[] order = arcs.sortedOrder(nodeCount);
        int[] reversedOrder = reversed.sortedOrder(nodeCount);
        if (!IntStream.range(0, order.length).allMatch(k -> same(arcs, order[k], reversed, reversedOrder[k]))) {
            return null;
        }
        Edges half = arcs.select(IntStream.range(0, arcs.count())
                .filter(arc -> arcs.sources()[arc] <= arcs.targets()[arc])
                .toArray());
        return new Edges(false, half.sources(), half.targets(), half.labels(), half.weights());
    }

    private static boolean same(Edges these, int one, Edges those, int other) {
        return these.sources()[one] == those.sources()[other]
                && these.targets()[one] == those.targets()[other]
                && these.labelHash(one) == those.labelHash(other)
                && these.weight(one) == those.weight(other);
    }
}

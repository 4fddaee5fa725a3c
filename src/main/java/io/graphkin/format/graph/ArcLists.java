package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.format.file.ReadContext;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cleans up lists of arcs from formats that write an undirected edge once in each direction. */
final class ArcLists {
    private ArcLists() {}

    /** Keeps the first of each set of arcs with equal ends, label and weight. */
    static Edges withoutDuplicates(Edges arcs, int nodeCount) {
        int[] order = arcs.sortedOrder(nodeCount);
        var repeats = new BitSet();
        for (int k = 1; k < order.length; k++) {
            if (areEqual(arcs, order[k], arcs, order[k - 1])) {
                repeats.set(order[k]);
            }
        }
        return repeats.isEmpty()
                ? arcs
                : arcs.select(IntStream.range(0, order.length)
                        .filter(arc -> !repeats.get(arc))
                        .toArray());
    }

    /** The undirected edges, if every arc has its reverse with the same label and weight; else null. */
    static @Nullable Edges toUndirected(Edges arcs, int nodeCount) {
        var reversed = new Edges(
                true, /* sources= */ arcs.targets(), /* targets= */ arcs.sources(), arcs.labels(), arcs.weights());
        int[] order = arcs.sortedOrder(nodeCount);
        int[] reversedOrder = reversed.sortedOrder(nodeCount);
        if (!IntStream.range(0, order.length).allMatch(k -> areEqual(arcs, order[k], reversed, reversedOrder[k]))) {
            return null;
        }
        Edges half = arcs.select(IntStream.range(0, arcs.count())
                .filter(arc -> arcs.sources()[arc] <= arcs.targets()[arc])
                .toArray());
        return new Edges(false, half.sources(), half.targets(), half.labels(), half.weights());
    }

    private static boolean areEqual(Edges these, int one, Edges those, int other) {
        return these.sources()[one] == those.sources()[other]
                && these.targets()[one] == those.targets()[other]
                && these.labelHash(one) == those.labelHash(other)
                && these.weight(one) == those.weight(other);
    }

    /** Whether some two edges join the same nodes and are listed in opposite directions. */
    static boolean hasAntiparallelArcs(Edges edges) {
        var seen = new LongOpenHashSet(edges.count());
        return IntStream.range(0, edges.count())
                .filter(edge -> edges.sources()[edge] != edges.targets()[edge])
                .anyMatch(edge -> {
                    seen.add((long) edges.sources()[edge] << 32 | edges.targets()[edge]);
                    return seen.contains((long) edges.targets()[edge] << 32 | edges.sources()[edge]);
                });
    }

    /** The arcs, followed by the reverses of those that {@code bothWays} picks, loops apart. */
    static Edges withReverses(Edges arcs, IntPredicate bothWays) {
        IntStream doubled = IntStream.range(0, arcs.count())
                .filter(bothWays.and(arc -> arcs.sources()[arc] != arcs.targets()[arc]));
        Edges all = arcs.select(
                IntStream.concat(IntStream.range(0, arcs.count()), doubled).toArray());
        for (int arc = arcs.count(); arc < all.count(); arc++) {
            int source = all.sources()[arc];
            all.sources()[arc] = all.targets()[arc];
            all.targets()[arc] = source;
        }
        return all;
    }

    /**
     * An undirected graph is often saved with each edge in both directions, and each such pair is then merged. {@code stated}
     * says that the file or an option has settled the direction.
     */
    static Edges mergeOpposite(Edges edges, int nodeCount, boolean stated, ReadContext readContext) {
        if (edges.directed()) {
            return edges;
        }
        Edges paired = toUndirected(edges, nodeCount);
        if (paired != null && paired.count() < edges.count()) {
            readContext.warn(
                    "Every edge is listed in both directions, and each such pair was read as one undirected edge.");
            return paired;
        } else if (!stated && hasAntiparallelArcs(edges)) {
            readContext.warn(
                    "Some pairs are listed in both directions, and were read as parallel edges. If these are arcs, set the option directed.");
        }
        return edges;
    }
}

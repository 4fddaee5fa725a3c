package io.graphkin.data;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an item is made of: some number of elements (nodes or points) and what relates them. */
public sealed interface Content permits Graph, PointSet, DistanceMatrix {
    /** The three forms of content, named as in requests. */
    enum Form {
        GRAPH,
        POINTS,
        DISTANCES
    }

    Form form();

    /**
     * Applies the function that fits this form. Code that must handle every form calls this, or switches on {@link
     * #form} in an expression without a default, so that it stops compiling when a form is added.
     */
    default <R extends @Nullable Object> R match(
            Function<Graph, R> ifGraph, Function<PointSet, R> ifPoints, Function<DistanceMatrix, R> ifDistances) {
        return switch (form()) {
            case GRAPH -> ifGraph.apply((Graph) this);
            case POINTS -> ifPoints.apply((PointSet) this);
            case DISTANCES -> ifDistances.apply((DistanceMatrix) this);
        };
    }

    /** The number of nodes or points; at least 1. */
    int size();

    /** Roughly the memory held. */
    double bytes();

    /** The same content with element {@code order[i]} renumbered to {@code i}. */
    Content reordered(int[] order);
}

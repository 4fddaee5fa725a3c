package io.graphkin.data;

/** What an item is made of: some number of elements (nodes or points) and what relates them. */
public sealed interface Content permits Graph, PointSet, DistanceMatrix {
    /** The three forms of content, named as in requests. */
    enum Form {
        GRAPH,
        POINTS,
        DISTANCES
    }

    Form form();

    /** The number of nodes or points; at least 1. */
    int size();

    /** Roughly the memory held. */
    double bytes();

    /** The same content with element {@code order[i]} renumbered to {@code i}. */
    Content reordered(int[] order);
}

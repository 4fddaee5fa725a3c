package io.graphkin.method.binding;

/** Where a method's points must lie, or what its graphs must be. */
public enum Domain {
    ANYWHERE,
    SPHERE,
    CIRCLE,
    /** On places that the items share, so that they differ only in their masses. */
    BINS,
    /** On the nodes of one graph, which the items share. */
    NODES,
    /** Graphs that are molecules, or are labelled with elements and bonds. */
    MOLECULES,
    /** Graphs whose nodes are matched by their names. */
    NAMED
}

package io.graphkin.method.binding;

/** Where the points that a method takes must lie. */
public enum Domain {
    ANYWHERE,
    SPHERE,
    CIRCLE,
    /** On places that the items share, so that they differ only in their masses. */
    BINS,
    /** On the nodes of one graph, which the items share. */
    NODES
}

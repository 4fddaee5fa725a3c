package io.graphkin.kernel.wl;

/** What a node's new label stands for in the extended Weisfeiler-Lehman test. */
public enum Relabelling {
    /** Its direct neighbours. */
    NEIGHBOURS,
    /** The tree of all shortest paths from it. */
    DAG,
    /** The labels round it, each with its distance. */
    DISTANCE,
    /** For each node round it, the least sequence of labels on a shortest path there. */
    MIN_PATH
}

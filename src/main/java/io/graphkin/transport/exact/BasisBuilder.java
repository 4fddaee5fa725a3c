package io.graphkin.transport.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Builds an initial basis by exhausting the mass of one node after another, and attaching each as a child of a node
 * that is still open, that is, not yet attached. It uses real arcs only, so no large artificial cost swamps the
 * precision of small ones. Nodes are numbered as in {@link BasisTree}.
 */
final class BasisBuilder {
    private final int columns;
    private final int[] parent;

    /** Each node's remaining mass. Once the node is attached, this is the flow on the arc to its parent. */
    private final double[] remaining;

    private final IntArrayList childrenFirst;

    /** {@code supplies} holds the columns' masses and then the rows'. Columns without mass are attached at once. */
    BasisBuilder(int columns, double[] supplies) {
        this.columns = columns;
        parent = new int[supplies.length];
        remaining = supplies.clone();
        childrenFirst = new IntArrayList(supplies.length);
        for (int column = 0; column < columns; column++) {
            if (supplies[column] == 0) {
                attach(column, columns);
            }
        }
    }

    /** On a tie the column runs out first, so that only rows are attached by arcs without flow. */
    boolean runsOutFirst(int node, int other) {
        return node < columns ? remaining[node] <= remaining[other] : remaining[node] < remaining[other];
    }

    /** Makes {@code node} a child of {@code other}, and sends all its remaining mass along that arc. */
    void attach(int node, int other) {
        parent[node] = other;
        // Pivots compare flows by their bits, so a mass of -0.0 must not become a flow of -0.0.
        remaining[node] = Math.abs(remaining[node]);
        remaining[other] = Math.max(0, remaining[other] - remaining[node]);
        childrenFirst.add(node);
    }

    /** The root is the one column still open, which absorbs the rounding of the masses. */
    BasisTree toTree(int root) {
        parent[root] = BasisTree.NO_PARENT;
        childrenFirst.add(root);
        return BasisTree.of(columns, parent, remaining, childrenFirst.elements());
    }
}

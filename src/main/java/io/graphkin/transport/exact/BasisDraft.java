package io.graphkin.transport.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Builds a first basis by exhausting one node after another and hanging each from one that is still open. It uses real
 * arcs only, so no artificial cost swamps the precision of small ones. Nodes are numbered as in {@link BasisTree}.
 */
final class BasisDraft {
    private final int columns;
    private final int[] parent;

    /** What a node had left when it was hung is the flow on its arc. */
    private final double[] left;

    private final IntArrayList childrenFirst;

    /** {@code supplies} holds what the columns take and then what the rows give. Columns without mass are hung at once. */
    BasisDraft(int columns, double[] supplies) {
        this.columns = columns;
        parent = new int[supplies.length];
        left = supplies.clone();
        childrenFirst = new IntArrayList(supplies.length);
        for (int column = 0; column < columns; column++) {
            if (supplies[column] == 0) {
                hang(column, columns);
            }
        }
    }

    /** On a tie the column runs out, so that only rows hang by empty arcs. */
    boolean runsOutFirst(int node, int other) {
        return node < columns ? left[node] <= left[other] : left[node] < left[other];
    }

    /** Sends all that {@code node} has left along its arc to {@code other}. */
    void hang(int node, int other) {
        parent[node] = other;
        // Pivots compare flows by their bits, so a mass of -0.0 must not become one.
        left[node] = Math.abs(left[node]);
        left[other] = Math.max(0, left[other] - left[node]);
        childrenFirst.add(node);
    }

    /** The root is the one column still open, which absorbs the rounding of the masses. */
    BasisTree toTree(int root) {
        parent[root] = BasisTree.NO_PARENT;
        childrenFirst.add(root);
        return BasisTree.of(columns, parent, left, childrenFirst.elements());
    }
}

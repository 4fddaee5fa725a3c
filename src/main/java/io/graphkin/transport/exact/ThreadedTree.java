package io.graphkin.transport.exact;

/**
 * A large basis in which many arcs have no flow, as between equal numbers of equal masses. The nodes are linked in preorder
 * in a ring, the thread, and a subtree is the run of deeper nodes that follows its top. So a pivot costs only the subtree that
 * it moves, which is small in such a basis. Where all arcs have flow, subtrees are large and a {@link PreorderTree} is faster.
 *
 * <p>Reference: Ahuja, Magnanti and Orlin, Network Flows (1993), section 11.3.
 */
final class ThreadedTree extends BasisTree {
    /** With fewer nodes, the block copies of a {@link PreorderTree} are faster than following links. */
    static final int MIN_NODES = 300;

    private final int root;
    private final int[] next;
    private final int[] previous;
    private final int[] depth;
    private final int[] order;

    ThreadedTree(int columns, int[] parent, double[] flow, int[] childrenFirst) {
        super(columns, parent, flow);
        root = childrenFirst[parent.length - 1];
        next = new int[parent.length];
        previous = new int[parent.length];
        depth = new int[parent.length];
        order = new int[parent.length];
        link(root, root);
        for (int k = parent.length - 2; k >= 0; k--) {
            int node = childrenFirst[k];
            depth[node] = depth[parent[node]] + 1;
            insertAfter(parent[node], node, node);
        }
    }

    private void link(int first, int second) {
        next[first] = second;
        previous[second] = first;
    }

    private void insertAfter(int node, int head, int tail) {
        link(tail, next[node]);
        link(node, head);
    }

    @Override
    int[] parentsFirst() {
        order[0] = root;
        for (int k = 1; k < order.length; k++) {
            order[k] = next[order[k - 1]];
        }
        return order;
    }

    /** Climbs from {@code other} and walks the subtree in step, since either may be the far shorter way. */
    @Override
    boolean subtreeContains(int node, int other) {
        int climbing = other;
        for (int walking = next[node]; depth[climbing] > depth[node]; walking = next[walking]) {
            if (depth[walking] <= depth[node]) {
                return false;
            } else if (walking == other) {
                return true;
            }
            climbing = parent[climbing];
        }
        return climbing == node;
    }

    /**
     * If the row hangs by an arc without flow, that arc leaves and no flow moves, so the rest of the cycle is not needed. With
     * equal masses, nine pivots in ten are such.
     */
    @Override
    void findCycle(int rowNode, int column) {
        if (flow[rowNode] == 0 && !subtreeContains(rowNode, column)) {
            cycle[0] = rowNode;
            rowSideLength = 1;
            cycleLength = 1;
            return;
        }
        int ofRow = rowNode;
        int ofColumn = column;
        int columnSideLength = 0;
        rowSideLength = 0;
        while (ofRow != ofColumn) {
            if (depth[ofRow] >= depth[ofColumn]) {
                cycle[rowSideLength++] = ofRow;
                ofRow = parent[ofRow];
            } else {
                order[columnSideLength++] = ofColumn;
                ofColumn = parent[ofColumn];
            }
        }
        System.arraycopy(order, 0, cycle, rowSideLength, columnSideLength);
        cycleLength = rowSideLength + columnSideLength;
    }

    /** Each node of the stem, the path whose arcs are reversed, is followed by its old subtree without its old child's. */
    @Override
    void moveSubtree(int top, int newTop, int newParent, double shift) {
        int before = previous[cycle[top]];
        int child = NO_PARENT;
        int afterChild = NO_PARENT;
        int tail = NO_PARENT;
        for (int k = newTop; k <= top; k++) {
            int node = cycle[k];
            int oldDepth = depth[node];
            int deepening = depth[newParent] + 1 + (k - newTop) - oldDepth;
            if (k > newTop) {
                link(tail, node);
            }
            int at = node;
            do {
                depth[at] += deepening;
                shift(at, shift);
                tail = at;
                at = next[at];
                if (at == child) {
                    at = afterChild;
                    link(tail, at);
                }
            } while (depth[at] > oldDepth);
            child = node;
            afterChild = at;
        }
        link(before, afterChild);
        insertAfter(newParent, cycle[newTop], tail);
    }
}

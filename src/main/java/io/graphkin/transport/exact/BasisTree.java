package io.graphkin.transport.exact;

/**
 * A basis of the transport problem: a spanning tree over the columns (nodes {@code 0..m-1}) and the rows (nodes
 * {@code m..m+n-1}). Each node but the root holds the flow and cost of the arc to its parent.
 *
 * <p>Nodes are kept in preorder in one array, so a subtree is a range: ancestry is a comparison, and moving a subtree
 * is a few block copies. The tree stays strongly feasible (only rows hang by empty arcs), which rules out cycling
 * (Cunningham, 1976). Columns without mass are the exception; they stay leaves, as they are never priced.
 */
final class BasisTree {
    static final int NO_PARENT = -1;

    /** A sweep over all nodes costs as much as renumbering this many, and one more for every {@link #SWEEP_GAIN}. */
    private static final int LEAST_SWEPT = 64;

    private static final int SWEEP_GAIN = 8;

    final int columns;
    final int[] parent;
    final double[] flow;
    final double[] cost;
    final double[] potentials;
    final int[] preorder;
    private final int[] place;
    private final int[] size;
    private final int[] moving;

    /** {@code childrenFirst} lists every node before its parent, so the root comes last. */
    BasisTree(int columns, int[] parent, double[] flow, int[] childrenFirst) {
        int count = parent.length;
        this.columns = columns;
        this.parent = parent;
        this.flow = flow;
        cost = new double[count];
        potentials = new double[count];
        preorder = new int[count];
        place = new int[count];
        size = new int[count];
        moving = new int[count];
        for (int k = 0; k < count - 1; k++) {
            int node = childrenFirst[k];
            size[parent[node]] += ++size[node];
        }
        int root = childrenFirst[count - 1];
        size[root] = count;
        preorder[0] = root;
        int[] nextFree = moving;
        nextFree[root] = 1;
        for (int k = count - 2; k >= 0; k--) {
            int node = childrenFirst[k];
            place[node] = nextFree[parent[node]];
            preorder[place[node]] = node;
            nextFree[parent[node]] += size[node];
            nextFree[node] = place[node] + 1;
        }
    }

    /** The row at one end of the arc that {@code node} hangs by. */
    int rowOf(int node) {
        return Math.max(node, parent[node]) - columns;
    }

    /** The column at the other end. */
    int columnOf(int node) {
        return Math.min(node, parent[node]);
    }

    /** Brings an arc into the basis, sending as much flow round its cycle as fits. */
    void pivot(int row, int column, double arcCost) {
        int rowNode = columns + row;
        // Flow falls on arcs that rows hang by on the row's side, and that columns hang by on the column's side.
        // Among equals, the last one met on a walk from the apex in the direction of the flow leaves.
        double amount = Double.POSITIVE_INFINITY;
        int leaving = rowNode;
        int apex = rowNode;
        for (int target = place[column];
                Integer.compareUnsigned(target - place[apex], size[apex]) >= 0;
                apex = parent[apex]) {
            if (apex >= columns && flow[apex] < amount) {
                amount = flow[apex];
                leaving = apex;
            }
        }
        for (int node = column; node != apex; node = parent[node]) {
            if (node < columns && flow[node] <= amount) {
                amount = flow[node];
                leaving = node;
            }
        }
        if (amount > 0) {
            pushUp(rowNode, apex, -amount);
            pushUp(column, apex, amount);
        }
        double reducedCost = arcCost - potentials[column] - potentials[rowNode];
        if (leaving >= columns) {
            rehang(leaving, rowNode, column, apex, reducedCost);
            reverseStem(leaving, rowNode, column, amount, arcCost);
        } else {
            rehang(leaving, column, rowNode, apex, -reducedCost);
            reverseStem(leaving, column, rowNode, amount, arcCost);
        }
    }

    private void pushUp(int from, int apex, double amount) {
        double signed = from >= columns ? amount : -amount;
        for (int node = from; node != apex; node = parent[node]) {
            flow[node] += signed;
            signed = -signed;
        }
    }

    /**
     * Moves the subtree of {@code top}, turned so that {@code newTop} is its root, to just after {@code newParent} in
     * the preorder. The potentials of its rows rise by {@code shift} and those of its columns fall by as much.
     */
    private void rehang(int top, int newTop, int newParent, int apex, double shift) {
        int count = size[top];
        int from = place[top];
        int copied = copyOut(place[newTop], size[newTop], 0);
        for (int child = newTop; child != top; child = parent[child]) {
            int node = parent[child];
            int afterChild = place[child] + size[child];
            copied = copyOut(place[node], place[child] - place[node], copied);
            copied = copyOut(afterChild, place[node] + size[node] - afterChild, copied);
        }
        for (int k = 0; k < count; k++) {
            int node = moving[k];
            // Flips the sign for columns without a branch, which would be mispredicted half the time.
            long sign = (long) (node - columns) & Long.MIN_VALUE;
            potentials[node] += Double.longBitsToDouble(Double.doubleToRawLongBits(shift) ^ sign);
        }
        for (int node = parent[top]; node != apex; node = parent[node]) {
            size[node] -= count;
        }
        for (int node = newParent; node != apex; node = parent[node]) {
            size[node] += count;
        }

        int after = place[newParent] + 1;
        int to = after <= from ? after : after - count;
        if (after <= from) {
            slide(after, from, count);
        } else {
            slide(from + count, after, -count);
        }
        System.arraycopy(moving, 0, preorder, to, count);
        renumber(to, to + count);
    }

    /** Moves a range of the preorder. For a long one, a sweep over all nodes is quicker, since it is vectorised. */
    private void slide(int from, int to, int distance) {
        System.arraycopy(preorder, from, preorder, from + distance, to - from);
        if (to - from < LEAST_SWEPT + place.length / SWEEP_GAIN) {
            renumber(from + distance, to + distance);
            return;
        }
        int[] places = place;
        for (int node = 0; node < places.length; node++) {
            int outside = ((places[node] - from) | (to - 1 - places[node])) >> 31;
            places[node] += distance & ~outside;
        }
    }

    private int copyOut(int from, int count, int copied) {
        System.arraycopy(preorder, from, moving, copied, count);
        return copied + count;
    }

    private void renumber(int from, int to) {
        for (int k = from; k < to; k++) {
            place[preorder[k]] = k;
        }
    }

    /** Turns the path from {@code newTop} up to {@code top} upside down and hangs it by the entering arc. */
    private void reverseStem(int top, int newTop, int newParent, double arcFlow, double arcCost) {
        int total = size[top];
        int above = newParent;
        int sizeAbove = 0;
        double carriedFlow = arcFlow;
        double carriedCost = arcCost;
        for (int node = newTop; above != top; ) {
            int oldParent = parent[node];
            int oldSize = size[node];
            double oldFlow = flow[node];
            double oldCost = cost[node];
            parent[node] = above;
            size[node] = total - sizeAbove;
            flow[node] = carriedFlow;
            cost[node] = carriedCost;
            above = node;
            sizeAbove = oldSize;
            carriedFlow = oldFlow;
            carriedCost = oldCost;
            node = oldParent;
        }
    }
}

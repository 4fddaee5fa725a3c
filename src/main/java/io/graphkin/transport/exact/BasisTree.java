package io.graphkin.transport.exact;

import java.util.Arrays;

/**
 * A basis of the transport problem: a spanning tree over the columns (nodes {@code 0..m-1}) and the rows (nodes
 * {@code m..m+n-1}). Each node but the root holds the flow and cost of the arc to its parent. The subclasses differ
 * in how they represent subtrees.
 *
 * <p>The tree stays strongly feasible (only rows are attached to their parents by arcs without flow), which rules out
 * cycling (Cunningham, 1976). Columns without mass are the exception; they stay leaves, as they are never priced.
 */
abstract sealed class BasisTree permits BitsetTree, PreorderTree, ThreadedTree {
    static final int NO_PARENT = -1;

    final int columns;
    final int[] parent;
    final double[] flow;
    final double[] cost;
    final double[] potentials;

    /** The nodes whose arcs form the cycle of the pivot in progress: first from the row up, then from the column up. */
    final int[] cycle;

    int rowSideLength;
    int cycleLength;

    BasisTree(int columns, int[] parent, double[] flow) {
        this.columns = columns;
        this.parent = parent;
        this.flow = flow;
        cost = new double[parent.length];
        potentials = new double[parent.length];
        cycle = new int[parent.length];
    }

    /** {@code childrenFirst} lists every node before its parent, so the root comes last. */
    static BasisTree of(int columns, int[] parent, double[] flow, int[] childrenFirst) {
        if (parent.length <= BitsetTree.MAX_NODES) {
            return new BitsetTree(columns, parent, flow, childrenFirst);
        }
        boolean degenerate =
                4 * Arrays.stream(flow).filter(amount -> amount == 0).count() > parent.length;
        return degenerate && parent.length >= ThreadedTree.MIN_NODES
                ? new ThreadedTree(columns, parent, flow, childrenFirst)
                : new PreorderTree(columns, parent, flow, childrenFirst);
    }

    /** All nodes, each after its parent. The array is valid until the next pivot. */
    abstract int[] parentsFirst();

    /** Whether {@code other} is in the subtree of {@code node}. */
    abstract boolean subtreeContains(int node, int other);

    /**
     * Updates the subtrees for a pivot that re-roots the subtree of {@code cycle[top]} at {@code cycle[newTop]} and
     * attaches it to {@code newParent}. Calls {@link #shift} on each of its nodes.
     */
    abstract void moveSubtree(int top, int newTop, int newParent, double shift);

    /** The row of the arc between {@code node} and its parent. */
    final int rowOf(int node) {
        return Math.max(node, parent[node]) - columns;
    }

    /** The column of the arc between {@code node} and its parent. */
    final int columnOf(int node) {
        return Math.min(node, parent[node]);
    }

    /** Brings an arc into the basis, sending as much flow round its cycle as fits. */
    final void pivot(int row, int column, double arcCost) {
        int rowNode = columns + row;
        findCycle(rowNode, column);
        int leaving = findLeaving();
        double amount = flow[cycle[leaving]];
        if (amount > 0) {
            pushFlow(amount);
        }
        double reducedCost = arcCost - potentials[column] - potentials[rowNode];
        boolean onRowSide = leaving < rowSideLength;
        int newTop = onRowSide ? 0 : rowSideLength;
        int newParent = onRowSide ? column : rowNode;
        moveSubtree(leaving, newTop, newParent, onRowSide ? reducedCost : -reducedCost);
        for (int k = leaving; k > newTop; k--) {
            setParent(cycle[k], cycle[k - 1], flow[cycle[k - 1]], cost[cycle[k - 1]]);
        }
        setParent(cycle[newTop], newParent, amount, arcCost);
    }

    /** Fills {@link #cycle}, at least as far as the arc that will leave if no flow moves. */
    void findCycle(int rowNode, int column) {
        int length = 0;
        int apex = rowNode;
        for (; !subtreeContains(apex, column); apex = parent[apex]) {
            cycle[length++] = apex;
        }
        rowSideLength = length;
        for (int node = column; node != apex; node = parent[node]) {
            cycle[length++] = node;
        }
        cycleLength = length;
    }

    /**
     * Finds the leaving arc, as an index into the cycle. Flow decreases on every second arc of each side, starting with
     * the first. Among those with minimum flow, the one that leaves is the last on a walk from the apex in the
     * direction of the flow.
     */
    private int findLeaving() {
        // Flows are not negative, so their bits order as they do, and longs can be compared without a branch.
        long min = Long.MAX_VALUE;
        int leaving = 0;
        for (int k = 0; k < rowSideLength; k += 2) {
            long amount = Double.doubleToRawLongBits(flow[cycle[k]]);
            leaving += (k - leaving) & (int) ((amount - min) >> 63);
            min += (amount - min) & ((amount - min) >> 63);
        }
        for (int k = rowSideLength; k < cycleLength; k += 2) {
            long amount = Double.doubleToRawLongBits(flow[cycle[k]]);
            leaving += (k - leaving) & ~(int) ((min - amount) >> 63);
            min += (amount - min) & ((amount - min) >> 63);
        }
        return leaving;
    }

    private void pushFlow(double amount) {
        for (int k = 0; k < cycleLength; k++) {
            // Flow decreases above rows on the row's side of the cycle, and above columns on the column's side.
            flow[cycle[k]] += withSignOf((cycle[k] - columns) ^ (k - rowSideLength), amount);
        }
    }

    /** A row's potential rises by {@code shift}, and a column's falls by as much. */
    final void shift(int node, double shift) {
        potentials[node] += withSignOf(node - columns, shift);
    }

    /** Negates the value if {@code sign} is negative, without a branch, which would be mispredicted half the time. */
    private static double withSignOf(int sign, double value) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value) ^ ((long) sign & Long.MIN_VALUE));
    }

    private void setParent(int node, int newParent, double arcFlow, double arcCost) {
        parent[node] = newParent;
        flow[node] = arcFlow;
        cost[node] = arcCost;
    }
}

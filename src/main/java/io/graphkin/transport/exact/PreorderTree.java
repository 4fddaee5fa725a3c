package io.graphkin.transport.exact;

/**
 * A basis of any size. Nodes are kept in preorder in one array, so a subtree is a range: ancestry is a comparison, and
 * moving a subtree is a few block copies.
 */
final class PreorderTree extends BasisTree {
    /** A vectorised sweep over all n nodes costs as much as renumbering {@code MIN_SWEPT + n / SWEEP_SPEEDUP}. */
    private static final int MIN_SWEPT = 64;

    private static final int SWEEP_SPEEDUP = 8;

    private final int[] preorder;
    private final int[] position;
    private final int[] size;
    private final int[] moving;

    PreorderTree(int columns, int[] parent, double[] flow, int[] childrenFirst) {
        super(columns, parent, flow);
        int count = parent.length;
        preorder = new int[count];
        position = new int[count];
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
            position[node] = nextFree[parent[node]];
            preorder[position[node]] = node;
            nextFree[parent[node]] += size[node];
            nextFree[node] = position[node] + 1;
        }
    }

    @Override
    int[] parentsFirst() {
        return preorder;
    }

    @Override
    boolean subtreeContains(int node, int other) {
        return Integer.compareUnsigned(position[other] - position[node], size[node]) < 0;
    }

    /** In the preorder, the subtree moves to just after its new parent. */
    @Override
    void moveSubtree(int top, int newTop, int newParent, double shift) {
        int count = size[cycle[top]];
        int from = position[cycle[top]];
        int copied = copyOut(position[cycle[newTop]], size[cycle[newTop]], 0);
        for (int k = newTop; k < top; k++) {
            int child = cycle[k];
            int node = cycle[k + 1];
            int afterChild = position[child] + size[child];
            copied = copyOut(position[node], position[child] - position[node], copied);
            copied = copyOut(afterChild, position[node] + size[node] - afterChild, copied);
        }
        for (int k = 0; k < count; k++) {
            shift(moving[k], shift);
        }
        resize(top, newTop, count);
        int after = position[newParent] + 1;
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
        if (to - from < MIN_SWEPT + position.length / SWEEP_SPEEDUP) {
            renumber(from + distance, to + distance);
            return;
        }
        int[] positions = position;
        for (int node = 0; node < positions.length; node++) {
            int outside = ((positions[node] - from) | (to - 1 - positions[node])) >> 31;
            positions[node] += distance & ~outside;
        }
    }

    private int copyOut(int from, int count, int copied) {
        System.arraycopy(preorder, from, moving, copied, count);
        return copied + count;
    }

    private void renumber(int from, int to) {
        for (int k = from; k < to; k++) {
            position[preorder[k]] = k;
        }
    }

    /** The side of the cycle that the subtree was on loses its {@code count} nodes, and the other gains them. */
    private void resize(int top, int newTop, int count) {
        int rowSideGain = top < rowSideLength ? -count : count;
        for (int k = 0; k < rowSideLength; k++) {
            size[cycle[k]] += rowSideGain;
        }
        for (int k = rowSideLength; k < cycleLength; k++) {
            size[cycle[k]] -= rowSideGain;
        }
        // Along the stem, the path whose arcs are reversed, each node gets all that was not below its old child.
        for (int k = top; k > newTop; k--) {
            size[cycle[k]] = -size[cycle[k - 1]];
        }
        size[cycle[newTop]] = count;
    }
}

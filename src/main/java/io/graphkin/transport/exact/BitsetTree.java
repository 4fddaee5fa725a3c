package io.graphkin.transport.exact;

import io.graphkin.math.Permutations;

/** A basis of few nodes, as between two molecules. A subtree is a set of bits, so a pivot touches only its cycle. */
final class BitsetTree extends BasisTree {
    static final int MAX_NODES = 2 * Long.SIZE;

    /** Each node's subtree in two words: the nodes below 64, then the others. */
    private final long[] subtrees;

    private final int[] order;
    private boolean isOrdered = true;

    BitsetTree(int columns, int[] parent, double[] flow, int[] childrenFirst) {
        super(columns, parent, flow);
        subtrees = new long[2 * parent.length];
        order = new int[parent.length];
        for (int k = 0; k < order.length; k++) {
            int node = childrenFirst[k];
            order[order.length - 1 - k] = node;
            subtrees[2 * node + node / Long.SIZE] |= 1L << node;
            if (parent[node] != NO_PARENT) {
                subtrees[2 * parent[node]] |= subtrees[2 * node];
                subtrees[2 * parent[node] + 1] |= subtrees[2 * node + 1];
            }
        }
    }

    /** A parent has fewer nodes outside its subtree than its child has. */
    @Override
    int[] parentsFirst() {
        if (!isOrdered) {
            int[] outside = new int[order.length];
            for (int node = 0; node < outside.length; node++) {
                outside[node] =
                        order.length - Long.bitCount(subtrees[2 * node]) - Long.bitCount(subtrees[2 * node + 1]);
            }
            System.arraycopy(Permutations.sortByKey(order, outside, order.length), 0, order, 0, order.length);
            isOrdered = true;
        }
        return order;
    }

    @Override
    boolean subtreeContains(int node, int other) {
        return (subtrees[2 * node + (other >> 6)] & (1L << other)) != 0;
    }

    @Override
    void moveSubtree(int top, int newTop, int newParent, double shift) {
        isOrdered = false;
        long low = subtrees[2 * cycle[top]];
        long high = subtrees[2 * cycle[top] + 1];
        // One side of the cycle loses the subtree and the other gains it. Along the stem, the path whose arcs are
        // reversed, each node gets all of the subtree that was not below its old child.
        for (int k = 0; k < cycleLength; k++) {
            subtrees[2 * cycle[k]] ^= low;
            subtrees[2 * cycle[k] + 1] ^= high;
        }
        for (int k = top; k > newTop; k--) {
            subtrees[2 * cycle[k]] = subtrees[2 * cycle[k - 1]];
            subtrees[2 * cycle[k] + 1] = subtrees[2 * cycle[k - 1] + 1];
        }
        subtrees[2 * cycle[newTop]] = low;
        subtrees[2 * cycle[newTop] + 1] = high;
        for (long rest = low; rest != 0; rest &= rest - 1) {
            shift(Long.numberOfTrailingZeros(rest), shift);
        }
        for (long rest = high; rest != 0; rest &= rest - 1) {
            shift(Long.SIZE + Long.numberOfTrailingZeros(rest), shift);
        }
    }
}

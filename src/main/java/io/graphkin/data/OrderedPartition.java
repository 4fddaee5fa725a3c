package io.graphkin.data;

import io.graphkin.math.Permutations;

/** Nodes in an order, cut into consecutive cells. A cell is identified by the position where it starts. */
final class OrderedPartition {
    final int[] nodes;
    final int[] positions;
    final int[] cellOf;

    /** At the first position of each cell, the position after its last. */
    final int[] ends;

    int cellCount;

    /** All nodes in one cell. */
    OrderedPartition(int size) {
        this(Permutations.identity(size), Permutations.identity(size), new int[size], new int[size], 1);
        ends[0] = size;
    }

    private OrderedPartition(int[] nodes, int[] positions, int[] cellOf, int[] ends, int cellCount) {
        this.nodes = nodes;
        this.positions = positions;
        this.cellOf = cellOf;
        this.ends = ends;
        this.cellCount = cellCount;
    }

    OrderedPartition copy() {
        return new OrderedPartition(nodes.clone(), positions.clone(), cellOf.clone(), ends.clone(), cellCount);
    }

    int size(int cell) {
        return ends[cell] - cell;
    }

    /** Swaps a node with the one at {@code position}. */
    void move(int node, int position) {
        int displaced = nodes[position];
        nodes[positions[node]] = displaced;
        positions[displaced] = positions[node];
        nodes[position] = node;
        positions[node] = position;
    }
}

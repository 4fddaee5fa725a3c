package io.graphkin.data;

import io.graphkin.math.Permutations;

/** Nodes in an order, cut into consecutive cells. A cell is identified by the position where it starts. */
final class Partition {
    final int[] nodes;
    final int[] places;
    final int[] cellOf;

    /** At the first position of each cell, the position after its last. */
    final int[] ends;

    int cellCount;

    /** All nodes in one cell. */
    Partition(int size) {
        this(Permutations.identity(size), Permutations.identity(size), new int[size], new int[size], 1);
        ends[0] = size;
    }

    private Partition(int[] nodes, int[] places, int[] cellOf, int[] ends, int cellCount) {
        this.nodes = nodes;
        this.places = places;
        this.cellOf = cellOf;
        this.ends = ends;
        this.cellCount = cellCount;
    }

    Partition copy() {
        return new Partition(nodes.clone(), places.clone(), cellOf.clone(), ends.clone(), cellCount);
    }

    int size(int cell) {
        return ends[cell] - cell;
    }

    /** Swaps a node with the one at {@code position}. */
    void move(int node, int position) {
        int displaced = nodes[position];
        nodes[places[node]] = displaced;
        places[displaced] = places[node];
        nodes[position] = node;
        places[node] = position;
    }
}

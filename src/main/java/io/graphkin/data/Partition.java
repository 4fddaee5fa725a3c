package io.graphkin.data;

import io.graphkin.math.Permutations;

/** Nodes in an order, cut into cells. A cell is named by the place where it starts. */
final class Partition {
    final int[] nodes;
    final int[] places;
    final int[] cellOf;

    /** For the first place of each cell, the place after its last. */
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

    /** Swaps a node with the one at {@code place}. */
    void move(int node, int place) {
        int displaced = nodes[place];
        nodes[places[node]] = displaced;
        places[displaced] = places[node];
        nodes[place] = node;
        places[node] = place;
    }
}

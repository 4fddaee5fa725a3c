package io.graphkin.data;

import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Colour refinement: splits the cells of a partition until it is equitable, that is, until the nodes of each cell have
 * the same links into every cell. Every choice depends on positions and hashes, never on node numbers.
 *
 * <p>Cost: only new cells act as splitters, and the largest part of a split cell is skipped (Hopcroft's rule), so all
 * refinements of one partition together visit O((n + m) log n) links. O(n) memory.
 *
 * <p>Reference: McKay and Piperno, Practical graph isomorphism II (2014).
 */
final class ColourRefinement {
    /** The links of the structure being ordered. */
    interface Links {
        /** Calls {@link ColourRefinement#touch} once for each link of {@code node}, with a hash of the link. */
        void touchNeighbours(int node, ColourRefinement colourRefinement);
    }

    private final Links links;
    private final CheckpointCounter progress;
    private final long[] signatures;
    private final boolean[] isTouched;
    private final IntArrayList touchedNodes = new IntArrayList();
    private final IntArrayList touchedCells = new IntArrayList();
    private final int[] touchedInCell;
    private final IntArrayList splitters = new IntArrayList();
    private final boolean[] isSplitter;
    private long trace;

    ColourRefinement(int size, Links links, Execution execution) {
        this.links = links;
        progress = new CheckpointCounter(execution);
        signatures = new long[size];
        isTouched = new boolean[size];
        touchedInCell = new int[size];
        isSplitter = new boolean[size];
    }

    /** The coarsest stable partition that separates different colours. */
    OrderedPartition equitablePartition(long[] colours) {
        var partition = new OrderedPartition(colours.length);
        addSplitter(0);
        for (int node = 0; node < colours.length; node++) {
            touch(node, colours[node]);
        }
        refine(partition);
        return partition;
    }

    /** Gives a node a cell of its own and refines. Returns a hash of all the splits that followed. */
    long individualise(OrderedPartition partition, int node) {
        trace = 0;
        touch(node, 1);
        refine(partition);
        return trace;
    }

    long trace() {
        return trace;
    }

    /** Adds the hash of a link from the present splitter to the node's signature, by which its cell is split. */
    void touch(int node, long link) {
        if (!isTouched[node]) {
            isTouched[node] = true;
            signatures[node] = 0;
            touchedNodes.add(node);
        }
        signatures[node] += link;
        progress.add(1);
    }

    private void refine(OrderedPartition partition) {
        splitTouchedCells(partition);
        while (!splitters.isEmpty()) {
            int cell = splitters.popInt();
            isSplitter[cell] = false;
            if (partition.cellCount < signatures.length) {
                for (int position = cell; position < partition.ends[cell]; position++) {
                    links.touchNeighbours(partition.nodes[position], this);
                }
                splitTouchedCells(partition);
            }
        }
    }

    private void splitTouchedCells(OrderedPartition partition) {
        for (int i = 0; i < touchedNodes.size(); i++) {
            int node = touchedNodes.getInt(i);
            int cell = partition.cellOf[node];
            isTouched[node] = false;
            if (partition.size(cell) == 1) {
                trace += Hashes.pair(cell, signatures[node]);
                continue;
            }
            if (touchedInCell[cell]++ == 0) {
                touchedCells.add(cell);
            }
            partition.move(node, partition.ends[cell] - touchedInCell[cell]);
        }
        Arrays.sort(touchedCells.elements(), 0, touchedCells.size());
        for (int i = 0; i < touchedCells.size(); i++) {
            split(partition, touchedCells.getInt(i));
        }
        touchedNodes.clear();
        touchedCells.clear();
    }

    /** Splits a cell whose touched nodes stand at its end into the untouched and one part per signature. */
    private void split(OrderedPartition partition, int cell) {
        int[] nodes = partition.nodes;
        int end = partition.ends[cell];
        int firstTouched = end - touchedInCell[cell];
        touchedInCell[cell] = 0;
        IntArrays.quickSort(nodes, firstTouched, end, (a, b) -> {
            progress.add(1);
            return Long.compare(signatures[a], signatures[b]);
        });
        int part = cell;
        for (int position = firstTouched; position < end; position++) {
            int node = nodes[position];
            if (position > cell && (position == firstTouched || signatures[node] != signatures[nodes[position - 1]])) {
                partition.ends[part] = position;
                partition.cellCount++;
                part = position;
            }
            partition.positions[node] = position;
            partition.cellOf[node] = part;
            trace = Hashes.pair(trace + part, signatures[node]);
        }
        partition.ends[part] = end;

        int skipped = cell;
        for (part = cell; !isSplitter[cell] && part < end; part = partition.ends[part]) {
            skipped = partition.size(part) > partition.size(skipped) ? part : skipped;
        }
        for (part = cell; part < end; part = partition.ends[part]) {
            if (part != skipped) {
                addSplitter(part);
            }
        }
    }

    private void addSplitter(int cell) {
        isSplitter[cell] = true;
        splitters.add(cell);
    }
}

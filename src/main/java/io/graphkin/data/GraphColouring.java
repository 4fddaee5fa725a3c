package io.graphkin.data;

import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;

/**
 * An equitable partition of a graph's nodes, which can be refined further. Its cells stand at the same positions in any
 * renumbered copy of the graph. For one thread.
 */
public final class GraphColouring {
    private final ColourRefinement refinement;
    private final OrderedPartition partition;

    private GraphColouring(ColourRefinement refinement, OrderedPartition partition) {
        this.refinement = refinement;
        this.partition = partition;
    }

    public static GraphColouring of(Graph graph, Execution execution) {
        long[] colours = new long[graph.size()];
        ColourRefinement refinement = refinement(graph, colours, execution);
        return new GraphColouring(refinement, refinement.equitablePartition(colours));
    }

    /** Adds each node's label, features and loops to its colour, and returns the refinement by the graph's edges. */
    static ColourRefinement refinement(Graph graph, long[] colours, Execution execution) {
        Matrix features = graph.nodes().features();
        for (int node = 0; node < colours.length; node++) {
            colours[node] = Hashes.pair(colours[node], graph.nodes().labelHash(node));
            for (int axis = 0; features != null && axis < features.columns(); axis++) {
                colours[node] = Hashes.pair(colours[node], Hashes.of(features.get(node, axis)));
            }
        }
        Edges edges = graph.edges();
        long[] edgeColours = new long[edges.count()];
        for (int edge = 0; edge < edgeColours.length; edge++) {
            edgeColours[edge] = Hashes.pair(edges.labelHash(edge), Hashes.of(edges.weight(edge)));
            if (edges.sources()[edge] == edges.targets()[edge]) {
                colours[edges.sources()[edge]] += edgeColours[edge];
            }
        }
        ColourRefinement.Links links = (node, colourRefinement) -> {
            Adjacency out = graph.out();
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                colourRefinement.touch(out.neighbours()[arc], edgeColours[out.edges()[arc]]);
            }
            Adjacency in = graph.in();
            for (int arc = in.start(node); graph.directed() && arc < in.end(node); arc++) {
                colourRefinement.touch(in.neighbours()[arc], Hashes.mix(edgeColours[in.edges()[arc]]));
            }
        };

        return new ColourRefinement(colours.length, links, execution);
    }

    public GraphColouring copy() {
        return new GraphColouring(refinement, partition.copy());
    }

    /** Gives the node at a position a cell of its own, and refines. Returns a hash of all the splits that followed. */
    public long individualise(int position) {
        return refinement.individualise(partition, partition.nodes[position]);
    }

    /** A hash of the splits of the latest refinement. */
    public long trace() {
        return refinement.trace();
    }

    public int cellCount() {
        return partition.cellCount;
    }

    /** Of the cell that starts at this position. */
    public int cellSize(int start) {
        return partition.size(start);
    }

    /** The nodes by position. The array must not be changed. */
    public int[] nodes() {
        return partition.nodes;
    }
}

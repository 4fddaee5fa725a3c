package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph with nodes numbered from 0. In an undirected graph, {@link #out} and {@link #in} are one object. */
public final class Graph implements Content {
    private final Nodes nodes;
    private final Edges edges;
    private final Adjacency out;
    private final Adjacency in;
    private final @Nullable Molecule molecule;
    private final @Nullable SmartsPattern pattern;

    public Graph(Nodes nodes, Edges edges) {
        this(nodes, edges, null);
    }

    /** {@code molecule} is the one whose atoms and bonds these are. */
    public Graph(Nodes nodes, Edges edges, @Nullable Molecule molecule) {
        this(nodes, edges, molecule, null);
    }

    private Graph(Nodes nodes, Edges edges, @Nullable Molecule molecule, @Nullable SmartsPattern pattern) {
        this.molecule = molecule;
        this.pattern = pattern;
        for (int edge = 0; edge < edges.count(); edge++) {
            requireNode(edges.sources()[edge], nodes.count(), edge, 0);
            requireNode(edges.targets()[edge], nodes.count(), edge, 1);
        }
        this.nodes = nodes;
        this.edges = edges;
        out = Adjacency.of(nodes.count(), edges.sources(), edges.targets(), !edges.directed());
        in = edges.directed() ? Adjacency.of(nodes.count(), edges.targets(), edges.sources(), false) : out;
    }

    private static void requireNode(int node, int count, int edge, int end) {
        if (node < 0 || node >= count) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    "Edge " + edge + " names node " + node + ", but the nodes are numbered 0 to " + (count - 1) + ".",
                    "/edges/" + edge + "/" + end);
        }
    }

    /** Roughly the memory that a graph of this size holds, features apart. */
    public static double bytes(double nodeCount, double edgeCount) {
        return 300 + 20 * nodeCount + 40 * edgeCount;
    }

    public Nodes nodes() {
        return nodes;
    }

    public Edges edges() {
        return edges;
    }

    public @Nullable Molecule molecule() {
        return molecule;
    }

    public @Nullable SmartsPattern pattern() {
        return pattern;
    }

    public Graph withPattern(SmartsPattern newPattern) {
        return new Graph(nodes, edges, null, newPattern);
    }

    public boolean directed() {
        return edges.directed();
    }

    public Adjacency out() {
        return out;
    }

    public Adjacency in() {
        return in;
    }

    @Override
    public Form form() {
        return Form.GRAPH;
    }

    @Override
    public int size() {
        return nodes.count();
    }

    @Override
    public double bytes() {
        Matrix features = nodes.features();
        return bytes(size(), edges.count())
                + (features == null ? 0 : (double) features.bytes())
                + (molecule == null ? 0 : molecule.bytes())
                + (pattern == null ? 0 : pattern.smarts().length() + 4.0 * size());
    }

    @Override
    public Graph reordered(int[] order) {
        return new Graph(
                nodes.select(order),
                edges.renumbered(Permutations.inverse(order)),
                molecule == null ? null : molecule.reordered(order),
                pattern == null ? null : pattern.reordered(order));
    }

    /** The summed weights of the edges from each node to each. */
    public Matrix adjacencyMatrix() {
        Matrix matrix = Matrix.zeros(size(), size());
        for (int node = 0; node < size(); node++) {
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                matrix.add(node, out.neighbours()[arc], edges.weight(out.edges()[arc]));
            }
        }
        return matrix;
    }

    /** The same edges without their direction. */
    public Graph undirected() {
        return directed()
                ? new Graph(nodes, new Edges(false, edges.sources(), edges.targets(), edges.labels(), edges.weights()))
                : this;
    }

    /** The subgraph on these nodes, which are renumbered in this order. */
    public Graph inducedSubgraph(int[] kept) {
        int[] newNumber = new int[size()];
        Arrays.fill(newNumber, -1);
        for (int i = 0; i < kept.length; i++) {
            newNumber[kept[i]] = i;
        }
        Edges inside = edges.select(IntStream.range(0, edges.count())
                .filter(edge -> newNumber[edges.sources()[edge]] >= 0 && newNumber[edges.targets()[edge]] >= 0)
                .toArray());
        return new Graph(nodes.select(kept), inside.renumbered(newNumber));
    }

    /** The graph with every edge turned round. */
    public Graph reversed() {
        return directed()
                ? new Graph(nodes, new Edges(true, edges.targets(), edges.sources(), edges.labels(), edges.weights()))
                : this;
    }
}

package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.support.Names;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An item in an order that depends on its content and not on its numbering. Methods see only this form.
 *
 * <p>The hash covers the reordered content but for the names of nodes and the structure of a molecule, which few methods
 * read. So equal hashes always mean the same item to all others. The converse nearly
 * always holds; see {@link CanonicalOrder}.
 *
 * @param givenMasses the caller's masses, reordered but not scaled; null for uniform
 * @param order for each canonical position, the caller's number of the element there
 */
public record CanonicalItem(Content content, double @Nullable [] givenMasses, ContentHash hash, int[] order) {
    public static CanonicalItem of(Item item, Execution execution) {
        int[] order = CanonicalOrder.of(item, execution);
        execution.checkpoint();
        Content content = item.content().reordered(order);
        execution.checkpoint();
        double[] masses = item.masses() == null ? null : Permutations.select(item.masses(), order);
        return new CanonicalItem(content, masses, hash(content, masses), order);
    }

    /** Skips the reordering, for content that the service computed itself in a reproducible order. */
    public static CanonicalItem inGivenOrder(Content content, double[] masses) {
        return new CanonicalItem(content, masses, hash(content, masses), Permutations.identity(content.size()));
    }

    private static ContentHash hash(Content content, double @Nullable [] masses) {
        Digest digest =
                new Digest().add(Names.of(content.form())).add(content.size()).add(masses);
        return content.match(
                        graph -> addGraph(digest, graph),
                        points -> digest.add(points.coordinates()),
                        matrix -> digest.add(matrix.distances()))
                .finish();
    }

    private static Digest addGraph(Digest digest, Graph graph) {
        Edges edges = graph.edges();
        digest.add(graph.nodes().labels()).add(graph.nodes().features());
        return digest.add(edges.directed())
                .add(edges.sources())
                .add(edges.targets())
                .add(edges.labels())
                .add(edges.weights());
    }

    public int size() {
        return content.size();
    }

    /** The masses, scaled to sum to 1. */
    public double[] masses() {
        return Masses.normalized(givenMasses, size());
    }

    /** The masses as they were sent; without any, equal ones that sum to 1. */
    public double[] unscaledMasses() {
        return givenMasses != null ? givenMasses : masses();
    }

    /** The content in the caller's order. */
    public Content contentInCallerOrder() {
        return content.reordered(Permutations.inverse(order));
    }

    /** The content, for methods that accept graphs only. */
    public Graph graph() {
        return (Graph) content;
    }

    /** The names of a graph's nodes. Without any, the caller's numbers stand in. */
    public List<String> nodeNames() {
        List<String> ids = graph().nodes().ids();
        return ids != null
                ? ids
                : Arrays.stream(order).mapToObj(String::valueOf).toList();
    }

    /** The subgraph on some nodes, in their present order, with the hash of what it holds. */
    public CanonicalItem inducedSubgraph(int[] kept) {
        Graph subgraph = graph().inducedSubgraph(kept);
        double[] masses = givenMasses == null ? null : Permutations.select(givenMasses, kept);
        return new CanonicalItem(subgraph, masses, hash(subgraph, masses), Permutations.select(order, kept));
    }

    /** Other content in the same order, with the hash of what it holds. */
    public CanonicalItem withContent(Content other) {
        return new CanonicalItem(other, givenMasses, hash(other, givenMasses), order);
    }

    /** The coordinates of points or the features of nodes, if there are any. */
    public @Nullable Matrix features() {
        return switch (content.form()) {
            case GRAPH -> graph().nodes().features();
            case POINTS -> ((PointSet) content).coordinates();
            case DISTANCES -> null;
        };
    }

    /** Puts one row per element back into the caller's order. */
    public Matrix inCallerOrder(Matrix rows) {
        return rows.selectRows(Permutations.inverse(order));
    }

    /** Puts one value per element back into the caller's order. */
    public double[] inCallerOrder(double[] values) {
        return Permutations.select(values, Permutations.inverse(order));
    }
}

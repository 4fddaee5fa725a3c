package io.graphkin.chemistry;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jgrapht.GraphMapping;
import org.jgrapht.alg.isomorphism.VF2GraphIsomorphismInspector;
import org.jgrapht.graph.SimpleGraph;

/** Finds which node of one graph of a molecule is which of another. Only elements and bonds are compared. */
final class AtomMapping {
    private AtomMapping() {}

    /** For each node of {@code from}, its node in {@code to}; empty if the graphs differ. Both have node labels. */
    static Optional<int[]> between(Graph from, Graph to, Execution execution) {
        if (from.edges().count() != to.edges().count()
                || (from.edges().labels() == null && from.edges().count() > 0)) {
            return Optional.empty();
        } else if (areWrittenAlike(from, to)) {
            return Optional.of(Permutations.identity(from.size()));
        }
        CanonicalItem first = CanonicalItem.of(Item.of(skeleton(from)), execution);
        CanonicalItem second = CanonicalItem.of(Item.of(skeleton(to)), execution);
        if (first.hash().equals(second.hash())) {
            return Optional.of(Permutations.select(second.order(), Permutations.inverse(first.order())));
        }
        return bySearch(from, to, execution);
    }

    private static boolean areWrittenAlike(Graph a, Graph b) {
        return Arrays.equals(a.nodes().labelHashes(), b.nodes().labelHashes())
                && Arrays.equals(a.edges().sources(), b.edges().sources())
                && Arrays.equals(a.edges().targets(), b.edges().targets())
                && IntStream.range(0, a.edges().count())
                        .allMatch(edge -> a.edges().labelHash(edge) == b.edges().labelHash(edge));
    }

    private static Graph skeleton(Graph graph) {
        Edges edges = graph.edges();
        return new Graph(
                new Nodes(graph.size(), graph.nodes().labels(), null, null),
                new Edges(false, edges.sources(), edges.targets(), edges.count() == 0 ? null : edges.labels(), null));
    }

    /** The canonical orders of two copies of a very regular cage may differ. */
    private static Optional<int[]> bySearch(Graph from, Graph to, Execution execution) {
        execution.reserve(20.0 * from.size() * from.size());
        Comparator<Integer> elements = (a, b) -> {
            execution.checkpoint();
            return Long.compare(from.nodes().labelHash(a), to.nodes().labelHash(b));
        };
        Comparator<Integer> bonds =
                (a, b) -> Long.compare(from.edges().labelHash(a), to.edges().labelHash(b));
        try {
            Iterator<GraphMapping<Integer, Integer>> mappings = new VF2GraphIsomorphismInspector<>(
                            simpleGraph(from), simpleGraph(to), elements, bonds)
                    .getMappings();
            if (!mappings.hasNext()) {
                return Optional.empty();
            }
            GraphMapping<Integer, Integer> mapping = mappings.next();
            return Optional.of(IntStream.range(0, from.size())
                    .map(node -> mapping.getVertexCorrespondence(node, true))
                    .toArray());
        } catch (IllegalArgumentException hasLoops) {
            return Optional.empty();
        }
    }

    private static SimpleGraph<Integer, Integer> simpleGraph(Graph graph) {
        var simple = new SimpleGraph<Integer, Integer>(null, null, false);
        IntStream.range(0, graph.size()).forEach(simple::addVertex);
        Edges edges = graph.edges();
        IntStream.range(0, edges.count())
                .forEach(edge -> simple.addEdge(edges.sources()[edge], edges.targets()[edge], edge));
        return simple;
    }
}

package io.graphkin.method.matching;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.matching.subgraph.IsomorphismSearch;
import io.graphkin.matching.subgraph.SearchOutcome;
import io.graphkin.math.Hashes;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.ScoreConsumer;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

@Spec(
        name = "isomorphism",
        summary = "Whether two graphs are the same but for the numbering of their nodes.",
        description = """
            1 if some matching of the nodes keeps all labels, edges and directions, else 0. Unlike equal hashes, it \
            decides even for highly regular graphs. In a search, all items with 1 are hits.""",
        reference = "McKay and Piperno, Practical graph isomorphism II (2014)",
        inputs = GRAPH,
        includes = Include.MATCHING,
        similarity = true,
        definite = false)
record GraphIsomorphism(EffortParams limit)
        implements ScreenedMethod<CanonicalItem>, MixedDirectionMethod<CanonicalItem> {
    /** The graph without what is ignored, which has a canonical order of its own. */
    @Override
    public CanonicalItem prepare(CanonicalItem item, Execution execution) {
        Graph graph = item.graph();
        Edges edges = graph.edges();
        var bare = new Graph(
                new Nodes(graph.size(), graph.nodes().labels(), null, null),
                new Edges(edges.directed(), edges.sources(), edges.targets(), edges.labels(), null));
        return CanonicalItem.of(Item.of(bare), execution);
    }

    @Override
    public Comparison compare(
            Prepared<CanonicalItem> a, Prepared<CanonicalItem> b, Set<Include> wanted, Execution execution) {
        CanonicalItem first = formAgainst(a, b, execution);
        CanonicalItem second = formAgainst(b, a, execution);
        SearchBudget budget = limit.budget(execution);
        SearchOutcome outcome = first.hash().equals(second.hash())
                ? new SearchOutcome(NodeMatching.identity(first.size(), second.size()), true)
                : IsomorphismSearch.find(first.graph(), second.graph(), budget, execution);
        NodeMatching found = outcome.matching();
        var renumbered = new SearchOutcome(
                found == null ? null : found.renumbered(first.order(), second.order()), outcome.isProved());
        return EffortParams.yesOrNo(renumbered, budget, wanted, NodeMatching.empty(first.size(), second.size()));
    }

    @Override
    public Screen<CanonicalItem> screen(List<CanonicalItem> items) {
        long[] invariants =
                items.stream().mapToLong(GraphIsomorphism::invariant).toArray();
        return new Screen<>() {
            @Override
            public void forEachCandidate(CanonicalItem query, double cutoff, ScoreConsumer found) {
                long wanted = invariant(query);
                IntStream.range(0, invariants.length)
                        .filter(item -> invariants[item] == wanted)
                        .forEach(item -> found.accept(item, 1));
            }

            @Override
            public long bytes() {
                return 8L * invariants.length;
            }
        };
    }

    /** A hash of the labels of the nodes, and of the edges with their ends. Direction plays no part. */
    private static long invariant(CanonicalItem item) {
        long[] labels = item.graph().nodes().labelHashes();
        Edges edges = item.graph().edges();
        return Arrays.stream(labels).sum()
                + IntStream.range(0, edges.count())
                        .mapToLong(edge -> Hashes.pair(
                                edges.labelHash(edge), labels[edges.sources()[edge]] + labels[edges.targets()[edge]]))
                        .sum();
    }

    @Override
    public boolean isYesOrNo() {
        return true;
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(true);
    }

    @Override
    public long bytes(CanonicalItem prepared) {
        return (long) prepared.content().bytes() + 4L * prepared.size();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return new Workload(
                3000 + 250.0 * (item.size() + item.graph().edges().count()),
                2000 + 3 * item.content().bytes());
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        boolean alike = a.size() == b.size()
                && a.graph().edges().count() == b.graph().edges().count();
        double elements = alike ? a.size() + a.graph().edges().count() : 0;
        return new Workload(300 + 300 * elements, 500 + 20.0 * (a.size() + b.size()) + 250 * elements);
    }
}

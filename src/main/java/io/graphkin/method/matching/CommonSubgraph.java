package io.graphkin.method.matching;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.matching.edit.CountFilter;
import io.graphkin.matching.edit.EditCosts;
import io.graphkin.matching.edit.EditGraph;
import io.graphkin.matching.edit.MatchingGains;
import io.graphkin.matching.edit.MatchingSolver;
import io.graphkin.matching.subgraph.CommonPart;
import io.graphkin.matching.subgraph.ConnectedEdgeSearch;
import io.graphkin.matching.subgraph.McSplit;
import io.graphkin.method.Bounds;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.ScoreConsumer;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

@Spec(
        name = "common-subgraph",
        summary = "The share of two graphs that their largest common subgraph makes up: a common scaffold.",
        description = """
            `s / (a + b - s)`, where `a`, `b` and `s` count the edges of the two graphs and of their largest common \
            subgraph, or with `induced` the nodes. The answer's `size` is `s`. Matched nodes and edges have equal labels and \
            directions, and edges connect whatever their direction. Two graphs without edges give 1 if their nodes' labels \
            are the same, else 0.
            With the defaults it is the subgraph of RDKit's `FindMCS` with `CompareOrderExact`. If `converged` is false, \
            the true value lies within `bounds`.""",
        reference =
                "McCreesh, Prosser and Trimble, A Partitioning Algorithm for Maximum Common Subgraph Problems (2017)",
        inputs = GRAPH,
        includes = Include.MATCHING,
        similarity = true,
        definite = false)
record CommonSubgraph(
        @Param(doc = "Whether the common subgraph must be in one piece.", orElse = "true")
        boolean connected,

        @Param(
                doc =
                        "Whether it must have all the edges among its nodes, in both graphs. Its size is then counted in nodes.",
                orElse = "false")
        boolean induced,

        EffortParams limit)
        implements ScreenedMethod<EditGraph>, MixedDirectionMethod<EditGraph> {
    @Override
    public EditGraph prepare(CanonicalItem item, Execution execution) {
        return EditGraph.of(item.graph(), true, execution);
    }

    @Override
    public Comparison compare(Prepared<EditGraph> a, Prepared<EditGraph> b, Set<Include> wanted, Execution execution) {
        return search(a, b, 0, wanted, execution).orElseThrow();
    }

    @Override
    public Optional<Comparison> compareWithin(
            Prepared<EditGraph> query, Prepared<EditGraph> item, double cutoff, Execution execution) {
        // s / (a + b - s) >= t exactly if s >= (a + b) t / (1 + t).
        double share = Math.max(0, cutoff) / (1 + Math.max(0, cutoff));
        return search(
                query,
                item,
                (int) Math.ceil(share * (count(query.form()) + count(item.form())) - 1e-6),
                Set.of(),
                execution);
    }

    private Optional<Comparison> search(
            Prepared<EditGraph> first,
            Prepared<EditGraph> second,
            int minSize,
            Set<Include> wanted,
            Execution execution) {
        EditGraph a = formAgainst(first, second, execution);
        EditGraph b = formAgainst(second, first, execution);
        SearchBudget budget = limit.budget(execution);
        CommonPart part;
        if (induced) {
            part = McSplit.find(a.links(), b.links(), connected, budget, execution);
        } else {
            part = connected
                    ? ConnectedEdgeSearch.find(a.links(), b.links(), b.symmetries(), minSize, budget)
                    : inPieces(a, b, budget, execution);
        }
        if (part.maxSize() < minSize) {
            return Optional.empty();
        }
        var bounds = new Bounds(value(part.size(), a, b), value(part.maxSize(), a, b));
        return Optional.of(Comparison.ofSearch(bounds.lower(), bounds, budget.spent())
                .withSize(part.size())
                .withMatching(wanted, part.matching()));
    }

    /** It is the matching that gains most if only equal edges gain, and unequal nodes lose more than all of those. */
    private CommonPart inPieces(EditGraph a, EditGraph b, SearchBudget budget, Execution execution) {
        var gains = new MatchingGains(0, -1.0 - count(a) - count(b), 1, 0, 0);
        MatchingSolver.Result result = new MatchingSolver(gains, limit.effort()).solve(a, b, List.of(), execution);
        budget.spend(result.steps());
        return new CommonPart(
                withoutLoneNodes(a.links(), b.links(), result.matching()), (int) result.gain(), (int) result.maxGain());
    }

    private static NodeMatching withoutLoneNodes(BundledGraph a, BundledGraph b, NodeMatching matching) {
        int[] targets = matching.targets();
        IntPredicate hasEdge = node -> a.loops(node).shared(b.loops(targets[node])) > 0
                || IntStream.range(a.starts()[node], a.starts()[node + 1])
                        .anyMatch(link -> targets[a.neighbours()[link]] != NodeMatching.NONE
                                && a.link(link)
                                                .shared(b.bundles()
                                                        .get(b.bundleBetween(
                                                                targets[node], targets[a.neighbours()[link]])))
                                        > 0);
        return new NodeMatching(
                IntStream.range(0, targets.length)
                        .map(node -> targets[node] != NodeMatching.NONE && hasEdge.test(node)
                                ? targets[node]
                                : NodeMatching.NONE)
                        .toArray(),
                b.size());
    }

    private int count(EditGraph graph) {
        return induced ? graph.size() : graph.links().edgeCount();
    }

    private double value(double size, EditGraph a, EditGraph b) {
        if (count(a) + count(b) > 0) {
            return size / (count(a) + count(b) - size);
        }
        return Arrays.equals(a.nodeLabels().keys(), b.nodeLabels().keys())
                        && Arrays.equals(a.nodeLabels().values(), b.nodeLabels().values())
                ? 1
                : 0;
    }

    @Override
    public Screen<EditGraph> screen(List<EditGraph> items) {
        var filter = new CountFilter(items);
        var counted = new MatchingGains(induced ? 1 : 0, 0, induced ? 0 : 1, 0, 0);
        return new Screen<>() {
            @Override
            public void forEachCandidate(EditGraph query, double cutoff, ScoreConsumer found) {
                double[] sizes = filter.maxGains(query, counted);
                for (int item = 0; item < sizes.length; item++) {
                    double most = value(sizes[item], query, items.get(item));
                    if (most >= cutoff) {
                        found.accept(item, most);
                    }
                }
            }

            @Override
            public long bytes() {
                return filter.bytes();
            }
        };
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(true);
    }

    @Override
    public long bytes(EditGraph prepared) {
        return prepared.bytes();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return EditGraph.workload(item.graph());
    }

    /** The search grows exponentially with the edges beyond those of a tree, and with the nodes unless it stays connected. */
    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        if (!connected && !induced) {
            return new MatchingSolver(EditCosts.UNIT.gains(), limit.effort()).workload(a.graph(), b.graph());
        }
        double nodes = Math.min(a.size(), b.size());
        double edges = Math.min(a.graph().edges().count(), b.graph().edges().count());
        double exponent = connected ? nodes / 10 + Math.max(0, edges - nodes) / 3 : nodes / 2;
        double elements = a.size()
                + b.size()
                + a.graph().edges().count()
                + b.graph().edges().count();
        return new Workload(
                100 * elements + limit.nanos(20.0 * a.size() * b.size() * Math.pow(2, exponent)),
                2000 + 200 * elements);
    }
}

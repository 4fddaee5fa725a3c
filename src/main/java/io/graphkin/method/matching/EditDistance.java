package io.graphkin.method.matching;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.edit.CountFilter;
import io.graphkin.matching.edit.EditCosts;
import io.graphkin.matching.edit.EditGraph;
import io.graphkin.matching.edit.EditScript;
import io.graphkin.matching.edit.MatchingSolver;
import io.graphkin.method.Bounds;
import io.graphkin.method.Comparison;
import io.graphkin.method.EditMethod;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.ScoreConsumer;
import io.graphkin.support.Workload;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.Set;

@Spec(
        name = "edit-distance",
        summary =
                "The least cost of the edits that turn one graph into the other: a number that the edits themselves explain.",
        description = """
            Nodes and edges may be inserted, deleted or given another label. Equal labels cost nothing, and the edges of a \
            deleted node are paid for too, as in networkx. Loops, parallel edges and direction count. It is symmetric \
            unless insertions and deletions cost differently.
            The value is exact if `converged` is true, which at the default `effort` is usual up to about 25 nodes, and \
            well beyond for similar graphs. Otherwise it is the cost of a real edit path, and the true distance lies within \
            `bounds`. Graphs of more than 300 nodes are aligned as networks, and are bounded only by their counts of labels \
            and degrees.""",
        reference =
                "Sanfeliu and Fu, A distance measure between attributed relational graphs for pattern recognition (1983)",
        inputs = GRAPH,
        includes = {Include.MATCHING, Include.EDITS})
record EditDistance(
        @Param(doc = "The cost of inserting a node.", orElse = "1", min = 0, max = 1e9)
        double nodeInsertion,

        @Param(doc = "The cost of deleting a node.", orElse = "1", min = 0, max = 1e9)
        double nodeDeletion,

        @Param(doc = "The cost of changing a node's label.", orElse = "1", min = 0, max = 1e9)
        double nodeSubstitution,

        @Param(doc = "The cost of inserting an edge.", orElse = "1", min = 0, max = 1e9)
        double edgeInsertion,

        @Param(doc = "The cost of deleting an edge.", orElse = "1", min = 0, max = 1e9)
        double edgeDeletion,

        @Param(doc = "The cost of changing an edge's label.", orElse = "1", min = 0, max = 1e9)
        double edgeSubstitution,

        @Param(
                doc = "Each pair of matched nodes also costs this times the Euclidean distance of their features.",
                orElse = "0",
                min = 0,
                max = 1e9)
        double featureWeight,

        @Param(doc = "Whether the labels of edges count.", orElse = "true")
        boolean edgeLabels,

        @Param(
                doc =
                        "Divide by the cost of deleting all of `a` and inserting all of `b`, which gives a value from 0 to 1.",
                orElse = "false")
        boolean normalize,

        EffortParams limit)
        implements ScreenedMethod<EditGraph>, MixedDirectionMethod<EditGraph>, EditMethod {
    /** Bounds are loosened by this share of the whole cost, so that rounding cannot rule out a tie. */
    private static final double SLACK = 1e-11;

    private EditCosts costs() {
        return new EditCosts(
                nodeInsertion,
                nodeDeletion,
                nodeSubstitution,
                edgeInsertion,
                edgeDeletion,
                edgeSubstitution,
                featureWeight);
    }

    private MatchingSolver solver() {
        return new MatchingSolver(costs().gains(), limit.effort());
    }

    @Override
    public EditGraph prepare(CanonicalItem item, Execution execution) {
        return EditGraph.of(item.graph(), edgeLabels, execution);
    }

    @Override
    public Comparison compare(Prepared<EditGraph> a, Prepared<EditGraph> b, Set<Include> wanted, Execution execution) {
        if (a.item().hash().equals(b.item().hash())) {
            return Comparison.ofSearch(0, new Bounds(0, 0), 0)
                    .withMatching(
                            wanted,
                            NodeMatching.identity(a.item().size(), b.item().size()));
        }
        MatchingSolver.Result result =
                solver().solve(formAgainst(a, b, execution), formAgainst(b, a, execution), List.of(), execution);
        return report(result, wholeCost(a, b)).withMatching(wanted, result.matching());
    }

    @Override
    public Optional<Comparison> compareWithin(
            Prepared<EditGraph> query, Prepared<EditGraph> item, double cutoff, Execution execution) {
        double whole = wholeCost(query, item);
        double floor = whole - cutoff * divisor(whole) - SLACK * whole;
        if (floor <= 0 || query.item().hash().equals(item.item().hash())) {
            return Optional.of(compare(query, item, Set.of(), execution));
        }
        MatchingSolver.Result result = solver().solve(
                        formAgainst(query, item, execution),
                        formAgainst(item, query, execution),
                        List.of(),
                        floor,
                        execution);
        return result.maxGain() < floor ? Optional.empty() : Optional.of(report(result, whole));
    }

    private double wholeCost(Prepared<EditGraph> a, Prepared<EditGraph> b) {
        return costs().ofDeleting(a.form()) + costs().ofInserting(b.form());
    }

    private double divisor(double whole) {
        return normalize && whole > 0 ? whole : 1;
    }

    private Comparison report(MatchingSolver.Result result, double whole) {
        double upper = cost(result.gain(), whole);
        return Comparison.ofSearch(upper, new Bounds(cost(result.maxGain(), whole), upper), result.steps());
    }

    /** The subtraction leaves noise in the last digits, so twelve are kept. */
    private double cost(double gain, double whole) {
        double cost = whole - gain;
        if (cost != Math.rint(cost)) {
            cost = BigDecimal.valueOf(cost)
                    .setScale(12 - (int) Math.ceil(Math.log10(whole)), RoundingMode.HALF_EVEN)
                    .doubleValue();
        }
        return Math.max(0, cost) / divisor(whole);
    }

    @Override
    public Screen<EditGraph> screen(List<EditGraph> items) {
        var filter = new CountFilter(items);
        EditCosts costs = costs();
        double[] insertions = items.stream().mapToDouble(costs::ofInserting).toArray();
        return new Screen<>() {
            @Override
            public void forEachCandidate(EditGraph query, double cutoff, ScoreConsumer found) {
                double[] gains = filter.maxGains(query, costs.gains());
                double deletion = costs.ofDeleting(query);
                for (int item = 0; item < gains.length; item++) {
                    double whole = deletion + insertions[item];
                    double least = (whole - gains[item] - SLACK * whole) / divisor(whole);
                    if (least <= cutoff) {
                        found.accept(item, least);
                    }
                }
            }

            @Override
            public long bytes() {
                return filter.bytes() + 8L * insertions.length;
            }
        };
    }

    @Override
    public EditScript.Options editOptions() {
        return new EditScript.Options(edgeLabels, costs().substitutesEdges(), false, featureWeight > 0);
    }

    @Override
    public boolean keepsSymmetry() {
        return costs().isSymmetric();
    }

    @Override
    public Space space(CanonicalItem item) {
        if (featureWeight > 0 && item.features() == null) {
            throw new Fault(Fault.Code.UNSUITABLE_ITEM, "featureWeight needs nodeFeatures, and this graph has none.");
        }
        return featureWeight > 0 ? ItemField.featureSpace(item) : Space.ANY;
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        Set<ItemField> fields = ItemField.labelledArcs(edgeLabels);
        if (featureWeight > 0) {
            fields.add(ItemField.NODE_FEATURES);
        }
        return fields;
    }

    @Override
    public long bytes(EditGraph prepared) {
        return prepared.bytes();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return EditGraph.workload(item.graph());
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return solver().workload(a.graph(), b.graph());
    }
}

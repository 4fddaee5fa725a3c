package io.graphkin.method.matching;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.matching.network.EdgeSet;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "edge-overlap",
        summary = "The share of their edges that two versions of a network have in common, by the names of the nodes.",
        description = """
            The Jaccard index of the two sets of edges. With weights it is the sum over the edges of the lesser weight, over \
            the sum of the greater. The weights of parallel edges add up. Two networks without edges give 1.""",
        reference = "Papadimitriou, Dasdan and Garcia-Molina, Web graph similarity for anomaly detection (2010)",
        inputs = GRAPH,
        domain = Domain.NAMED,
        similarity = true,
        definite = false)
record EdgeOverlap() implements NamedNodesMethod<EdgeSet>, MixedDirectionMethod<EdgeSet> {
    @Override
    public EdgeSet prepare(CanonicalItem item, Execution execution) {
        return new EdgeSet(item.graph().edges(), NamedNodesMethod.nameHashes(item), execution);
    }

    @Override
    public Comparison compare(Prepared<EdgeSet> a, Prepared<EdgeSet> b, Set<Include> wanted, Execution execution) {
        return Comparison.of(formAgainst(a, b, execution).jaccard(formAgainst(b, a, execution)));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.arcsAnd(ItemField.EDGE_WEIGHTS);
    }

    @Override
    public long bytes(EdgeSet prepared) {
        return prepared.bytes();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double edges = item.graph().edges().count();
        return new Workload(1000 + 80.0 * item.size() + 40 * edges, 500 + 110.0 * item.size() + 48 * edges);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return new Workload(
                50 + 6.0 * (a.graph().edges().count() + b.graph().edges().count()), 0);
    }
}

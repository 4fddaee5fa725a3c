package io.graphkin.method.matching;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.matching.network.NodeAffinities;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.Set;

@Spec(
        name = "deltacon",
        summary =
                "How alike the influence of each node on the others is in two versions of a network; a lost bridge counts most.",
        description = """
            `1 / (1 + d)`, where `d` is the Euclidean distance between the roots of the affinities \
            `(I + e^2 D - e A)^-1`, with `e = 1 / (1 + max degree)` for each network. Nodes are matched by name, and one that a \
            network lacks is isolated there. The affinities are summed over random `groups` of nodes, which can only raise \
            the value. It is exact if there are no more nodes than groups. Values fall as networks grow, so compare them \
            only between networks of about one size.""",
        reference = "Koutra, Vogelstein and Faloutsos, DeltaCon: A Principled Massive-Graph Similarity Function (2013)",
        inputs = GRAPH,
        domain = Domain.NAMED,
        similarity = true,
        definite = false)
record DeltaCon(
        @Param(
                doc = "The number of groups of nodes. The time grows in proportion to it.",
                orElse = "32",
                min = 1,
                max = 100_000)
        int groups,

        @Param(doc = "The seed of the groups.", orElse = "0")
        long seed)
        implements NamedNodesMethod<NodeAffinities> {
    private static final double USUAL_STEPS = 15;

    @Override
    public NodeAffinities prepare(CanonicalItem item, Execution execution) {
        return new NodeAffinities(item.graph(), NamedNodesMethod.nameHashes(item));
    }

    @Override
    public Comparison compare(
            Prepared<NodeAffinities> a, Prepared<NodeAffinities> b, Set<Include> wanted, Execution execution) {
        return Comparison.of(1 / (1 + NodeAffinities.distance(a.form(), b.form(), groups, seed, execution)));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES, ItemField.EDGE_WEIGHTS);
    }

    @Override
    public long bytes(NodeAffinities prepared) {
        return prepared.bytes();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double edges = item.graph().edges().count();
        double bytesPerEdge =
                (item.graph().directed() ? 24 : 0) + (item.graph().edges().weights() == null ? 0 : 24);
        return new Workload(1000 + 100.0 * item.size() + 10 * edges, 500 + 130.0 * item.size() + bytesPerEdge * edges);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double nodes = a.size() + b.size();
        double arcs = 2.0 * (a.graph().edges().count() + b.graph().edges().count());
        int cores = Math.min(groups, Runtime.getRuntime().availableProcessors());
        return new Workload(
                Math.min(groups, nodes) * USUAL_STEPS * (200 + 8 * nodes + 1.5 * arcs),
                2000 + nodes * (44 + 48.0 * cores) + 40 * Math.min(groups, nodes));
    }
}

package io.graphkin.method.matching;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.matching.network.NetworkPortrait;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "portrait-divergence",
        summary = "How differently two networks of any sizes are connected at all scales. It needs no names.",
        description = """
            The Jensen-Shannon divergence, in bits, between the two networks' distributions of (l, k): choose a pair of \
            connected nodes, where l is their distance in hops and k the number of nodes at that distance from the first. It \
            is 0 for isomorphic networks, and at most 1. Paths follow the direction of edges.""",
        reference = "Bagrow and Bollt, An information-theoretic, all-scales approach to comparing networks (2019)",
        inputs = GRAPH)
record PortraitDivergence() implements PairMethod<NetworkPortrait> {
    @Override
    public NetworkPortrait prepare(CanonicalItem item, Execution execution) {
        return new NetworkPortrait(item.graph(), execution);
    }

    @Override
    public Comparison compare(
            Prepared<NetworkPortrait> a, Prepared<NetworkPortrait> b, Set<Include> wanted, Execution execution) {
        return Comparison.of(a.form().divergence(b.form()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.arcsAnd();
    }

    @Override
    public long bytes(NetworkPortrait prepared) {
        return prepared.bytes();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double nodes = item.size();
        int cores = (int) Math.min(Math.ceil(nodes / 512), Runtime.getRuntime().availableProcessors());
        return new Workload(
                2000 + nodes * (100 + 2 * nodes + 0.5 * item.graph().edges().count()),
                2000 + 200 * nodes + cores * (40 * nodes + 400 * Math.min(nodes, 512)));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return new Workload(100 + 200.0 * (a.size() + b.size()), 0);
    }
}

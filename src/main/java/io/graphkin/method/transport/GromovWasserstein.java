package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.DISTANCES;
import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.Network;
import java.util.Set;

@Spec(
        name = "gromov-wasserstein",
        summary =
                "Matches shapes or graphs by their inner distances alone, so they may be rotated or lie in different spaces.",
        description = """
            `cost` is the sum of `(A_ik - B_jl)^2 T_ij T_kl` for the items' structures A and B, with no factor of a \
            half, as POT's `gromov_wasserstein2` gives it; `value` is its square root. Structures may be asymmetric. \
            The problem is not convex, so the result is an upper bound: the best local optimum found by conditional \
            gradient. Items with equal hashes get 0. `residual` is the duality gap of the last step.""",
        reference = "Peyré, Cuturi and Solomon, Gromov-Wasserstein Averaging of Kernel and Distance Matrices (2016)",
        inputs = {GRAPH, POINTS, DISTANCES},
        includes = Include.PLAN,
        upperBound = true)
record GromovWasserstein(GromovSearch search) implements PairMethod<Network> {
    @Override
    public Network prepare(CanonicalItem item, Execution execution) {
        return search.network(item, execution);
    }

    @Override
    public Comparison compare(Prepared<Network> a, Prepared<Network> b, Set<Include> wanted, Execution execution) {
        return search.compare(a.item(), b.item(), new GromovProblem(a.form(), b.form(), null, 1), wanted, execution);
    }

    @Override
    public Workload preparation(CanonicalItem item) {
        return search.preparation(item);
    }

    @Override
    public Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return search.comparison(a, b);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return search.reads();
    }

    @Override
    public long bytes(Network prepared) {
        return prepared.bytes();
    }
}

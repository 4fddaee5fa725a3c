package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Param;
import io.graphkin.method.Prepared;
import io.graphkin.method.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Metric;
import io.graphkin.transport.MismatchCosts;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.Network;
import java.util.Set;

@Spec(
        name = "fused-gromov-wasserstein",
        summary = "Matches the nodes of two graphs by what they are and how they connect, both at once.",
        description = """
            `cost` is `(1 - alpha) <T, M> + alpha GW(T)`, as POT's `fused_gromov_wasserstein2` gives it; `value` is \
            its square root. M is the squared Euclidean distance between features or coordinates; without any, it is \
            0 for equal labels and 1 for different ones. As with `gromov-wasserstein`, the result is an upper bound, \
            and items with equal hashes get 0.""",
        reference = "Vayer et al., Optimal Transport for Structured Data with Application on Graphs (2019)",
        inputs = {GRAPH, POINTS},
        includes = Include.PLAN,
        upperBound = true)
record FusedGromovWasserstein(
        @Param(doc = "The weight of the structure; the features get the rest.", orElse = "0.5", min = 0, max = 1)
        double alpha,

        GromovSearch search)
        implements PairMethod<FusedGromovWasserstein.Form> {
    /** An item's structure, and its features or labels. */
    record Form(Network network, Cloud nodes) {}

    @Override
    public Form prepare(CanonicalItem item, Execution execution) {
        Matrix features = item.features();
        Cloud nodes = features != null
                ? Cloud.of(features, item.masses())
                : MismatchCosts.cloud(new long[][] {item.graph().nodes().labelHashes()}, item.masses());
        return new Form(search.network(item, execution), nodes);
    }

    @Override
    public Comparison compare(Prepared<Form> a, Prepared<Form> b, Set<Include> wanted, Execution execution) {
        Costs costs = a.item().features() != null
                ? new PointCosts(a.form().nodes, b.form().nodes, Metric.EUCLIDEAN, 2)
                        .problem()
                        .costs()
                : new MismatchCosts(a.form().nodes, b.form().nodes);
        var problem = new GromovProblem(a.form().network, b.form().network, costs.toMatrix(execution), alpha);
        return search.compare(a.item(), b.item(), problem, wanted, execution);
    }

    @Override
    public Workload preparation(CanonicalItem item) {
        return search.preparation(item).plus(new Workload(0, 8.0 * item.size() * (width(item) + 1)));
    }

    @Override
    public Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double entries = (double) a.size() * b.size();
        return search.comparison(a, b).plus(new Workload(0.3 * entries * width(a), 16 * entries));
    }

    private static int width(CanonicalItem item) {
        Matrix features = item.features();
        return features == null ? 1 : features.columns();
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        Set<ItemField> fields = search.reads();
        fields.add(ItemField.describingNodes(item));
        return fields;
    }

    @Override
    public String space(CanonicalItem item) {
        return item.features() == null ? "no nodeFeatures" : "features of width " + width(item);
    }

    @Override
    public long bytes(Form prepared) {
        return prepared.network.bytes() + prepared.nodes.bytes();
    }
}

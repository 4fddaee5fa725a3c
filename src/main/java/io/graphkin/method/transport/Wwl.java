package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.wl.WeisfeilerLehman;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.node.WlPropagation;
import io.graphkin.method.points.GroundCost;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.MismatchCosts;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.bound.LabelHistogram;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Set;

@Spec(
        name = "wwl",
        summary =
                "Matches the nodes of two graphs by their neighbourhoods; finer than counting subtrees, and it takes continuous features.",
        description = """
            The 1-Wasserstein distance between the graphs' nodes. With `nodeFeatures`, nodes are the vectors of \
            `wl-propagation` at Euclidean distance; features are used as they are, so scale them first if their units \
            differ. Otherwise two nodes are as far apart as the share of levels 0 to `iterations` on which their \
            Weisfeiler-Lehman labels differ.""",
        reference = "Togninalli et al., Wasserstein Weisfeiler-Lehman Graph Kernels (2019)",
        inputs = GRAPH,
        includes = {Include.PLAN, Include.POTENTIALS})
record Wwl(
        @Param(
                doc = "The number of rounds of feature propagation or, for graphs without `nodeFeatures`, of "
                        + "relabelling.",
                orElse = "3",
                min = 0,
                max = 1000)
        int iterations,

        @Param(
                doc = "Whether Weisfeiler-Lehman relabelling tells edges apart by their labels. The paper does "
                        + "not.",
                orElse = "false")
        boolean edgeLabels)
        implements BoundedMethod<Cloud> {
    private WlPropagation propagation() {
        return new WlPropagation(iterations);
    }

    @Override
    public Cloud prepare(CanonicalItem item, Execution execution) {
        if (item.features() != null) {
            return Cloud.of(propagation().prepare(item, execution), item.masses());
        }
        return MismatchCosts.cloud(
                new WeisfeilerLehman(iterations, edgeLabels).labels(item.graph(), execution), item.masses());
    }

    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        Problem problem = a.item().features() != null
                ? new PointCosts(a.form(), b.form(), Metric.EUCLIDEAN, 1).problem()
                : new Problem(
                        new MismatchCosts(a.form(), b.form()),
                        a.form().masses(),
                        b.form().masses());
        return Comparison.of(ExactSolver.UNLIMITED.solve(problem, execution), 1, wanted);
    }

    @Override
    public Sketch sketch(Prepared<Cloud> item, Execution execution) {
        return item.item().features() != null
                ? CloudSketch.of(item.form(), new GroundCost(1, Metric.EUCLIDEAN))
                : new LabelSketch(LabelHistogram.of(item.form()));
    }

    private double width(CanonicalItem item) {
        return item.features() != null ? propagation().width(item) : iterations + 1;
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return new Workload(
                10 * width(item) * (item.size() + 2.0 * item.graph().edges().count()), 24 * width(item) * item.size());
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return a.features() != null
                ? ExactSolver.workload(a.size(), b.size(), width(a))
                : ExactSolver.mismatchCostsWorkload(a.size(), b.size(), width(a));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        Set<ItemField> fields = ItemField.arcsAnd(ItemField.MASSES, ItemField.describingNodes(item));
        if (item.features() != null) {
            fields.add(ItemField.EDGE_WEIGHTS);
        } else if (edgeLabels) {
            fields.add(ItemField.EDGE_LABELS);
        }
        return fields;
    }

    @Override
    public Space space(CanonicalItem item) {
        return propagation().space(item);
    }

    @Override
    public long bytes(Cloud prepared) {
        return prepared.bytes();
    }
}

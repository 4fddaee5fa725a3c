package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.SharedSubtree;
import io.graphkin.kernel.wl.WeisfeilerLehman;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;

@Spec(
        name = "wl-optimal-assignment",
        summary =
                "Pairs the nodes of two graphs by how deep their subtrees agree; often more accurate than `wl-subtree`.",
        description = """
            The sum over the Weisfeiler-Lehman labels of levels 0 to `iterations` of the lesser count, as GraKeL's \
            `WeisfeilerLehmanOptimalAssignment`, from which it differs as `wl-subtree` does. Features are the counts \
            in unary. `explanation` lists the 20 shared subtrees that pair the most nodes.""",
        reference =
                "Kriege, Giscard and Wilson, On Valid Optimal Assignment Kernels and Applications to Graph Classification (2016)",
        inputs = GRAPH,
        includes = Include.EXPLANATION)
record WlOptimalAssignment(
        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS, orElse = "true") boolean edgeLabels)
        implements FeatureMethod {
    private static final int MAX_EXPLAINED_SUBTREES = 20;

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new WeisfeilerLehman(iterations, edgeLabels)
                .subtreeCounts(item.graph(), execution)
                .unary(execution);
    }

    @Override
    public List<SharedSubtree> explain(CanonicalItem a, CanonicalItem b, double divisor, Execution execution) {
        var relabelling = new WeisfeilerLehman(iterations, edgeLabels);
        return SharedSubtree.topContributors(
                relabelling, a.graph(), b.graph(), Math::min, divisor, MAX_EXPLAINED_SUBTREES, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return KernelWorkloads.relabelling(item.graph(), iterations)
                .repeated(2)
                .plus(KernelWorkloads.unaryCoding(item.size(), iterations));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

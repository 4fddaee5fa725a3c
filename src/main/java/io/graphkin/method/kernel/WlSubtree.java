package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;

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
        name = "wl-subtree",
        summary = "Counts the neighbourhoods that two graphs share: the fast first choice for labelled graphs.",
        description = """
            Every node is relabelled by its subtree of depth 0 to `iterations`, and the kernel is the dot product of \
            the label counts, as in GraKeL's `WeisfeilerLehman` with a vertex histogram. Unlike GraKeL, it reads edge \
            labels by default, counts in- and out-neighbours separately, and counts each parallel edge. Unlabelled \
            nodes all share one label. Some graphs look alike to it, such as a hexagon and two triangles.

            `explanation` lists the 20 shared subtrees that weigh most. Feature keys are 64-bit hashes of subtrees.""",
        reference = "Shervashidze et al., Weisfeiler-Lehman Graph Kernels (2011)",
        inputs = GRAPH,
        includes = Include.EXPLANATION)
record WlSubtree(
        @Param(
                doc = "The number of rounds of relabelling, which is the depth of the deepest subtrees.",
                orElse = "3",
                min = 0,
                max = 1000)
        int iterations,

        @Param(
                doc = "Whether to return the cosine of the feature vectors, so that a graph scores 1 against itself.",
                orElse = "true")
        boolean normalize,

        @Param(doc = EDGE_LABELS, orElse = "true") boolean edgeLabels)
        implements FeatureMethod {
    private static final int MAX_EXPLAINED_SUBTREES = 20;

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new WeisfeilerLehman(iterations, edgeLabels).subtreeCounts(item.graph(), execution);
    }

    @Override
    public List<SharedSubtree> explain(CanonicalItem a, CanonicalItem b, double divisor, Execution execution) {
        return SharedSubtree.topContributors(
                new WeisfeilerLehman(iterations, edgeLabels),
                a.graph(),
                b.graph(),
                (first, second) -> first * second,
                divisor,
                MAX_EXPLAINED_SUBTREES,
                execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return KernelWorkloads.relabelling(item.graph(), iterations);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

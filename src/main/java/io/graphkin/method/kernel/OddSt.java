package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;
import static io.graphkin.method.kernel.KernelDocs.LAMBDA;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.RADIUS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.ExtendedRelabelling;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "odd-st",
        summary = "Counts every subtree of every shortest-path neighbourhood.",
        description = """
            `wl-ddk` without relabelling. It is not GraKeL's `OddSth`, which has no `lambda`, counts a node once \
            however many paths reach it, and depends on the numbering.""",
        reference = "Da San Martino, Navarin and Sperduti, A Tree-Based Kernel for Graphs (2012)",
        inputs = GRAPH)
record OddSt(
        @Param(doc = RADIUS, orElse = "3", min = 1, max = 10)
        int radius,

        @Param(doc = LAMBDA, orElse = "1", min = 1e-3, max = 10)
        double lambda,

        @Param(
                doc = "Whether to include radius 0, and let equal subtrees match across different radii.",
                orElse = "false")
        boolean pooled,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS, orElse = "false") boolean edgeLabels)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new ExtendedRelabelling(item.graph(), edgeLabels, execution)
                .subtrees(radius, 0, pooled)
                .weighted(lambda, normalize);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return KernelWorkloads.ballVisitsUpTo(item.graph(), radius).repeated(2);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

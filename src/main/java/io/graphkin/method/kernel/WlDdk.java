package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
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
        name = "wl-ddk",
        summary = "Counts every subtree of every shortest-path neighbourhood, after each round of relabelling.",
        description = """
            For each radius and level of `wl-ns-ddk`, every pair of equal complete subtrees in two nodes' trees of \
            shortest paths adds `lambda` to the power of its size. This follows the paper, not its authors' library. \
            Without `normalize`, a value too large for a double is refused; the cosine is always in range. In a \
            directed graph, paths may use an edge either way, and its direction is part of its label.""",
        reference =
                "Da San Martino, Navarin and Sperduti, Graph Kernels exploiting Weisfeiler-Lehman Graph Isomorphism Test Extensions",
        inputs = GRAPH)
record WlDdk(
        @Param(doc = RADIUS, orElse = "2", min = 1, max = 10)
        int radius,

        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = LAMBDA, orElse = "1", min = 1e-3, max = 10)
        double lambda,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS, orElse = "false") boolean edgeLabels)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new ExtendedRelabelling(item.graph(), edgeLabels, execution)
                .subtrees(radius, iterations, false)
                .weighted(lambda, normalize);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        // The features claim their own memory as they are found.
        return KernelWorkloads.ballVisitsUpTo(item.graph(), radius).repeated(2 * (iterations + 1.0));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.RADIUS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.Relabelling;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "wl-ns-ddk",
        summary = "Counts the shortest-path neighbourhoods that two graphs share.",
        description = """
            `extended-wl` with the `dag` relabelling. At radius 1 it equals `wl-subtree` on graphs without loops.""",
        reference =
                "Da San Martino, Navarin and Sperduti, Graph Kernels exploiting Weisfeiler-Lehman Graph Isomorphism Test Extensions",
        inputs = GRAPH)
record WlNsDdk(
        @Param(doc = RADIUS, orElse = "2", min = 1, max = 10)
        int radius,

        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS, orElse = "false") boolean edgeLabels)
        implements FeatureMethod {
    private ExtendedWl extended() {
        return new ExtendedWl(Relabelling.DAG, radius, iterations, normalize, edgeLabels, null);
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return extended().prepare(item, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return extended().forecastPreparation(item);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

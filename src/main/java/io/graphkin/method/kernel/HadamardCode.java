package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS_AS_NODES;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.MATCH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.Match;
import io.graphkin.kernel.SparseVector;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "hadamard-code",
        summary = "Relabels nodes by adding Hadamard codes, which tells apart the same nodes as `label-aggregate`.",
        description = """
            Hadamard codes are an invertible transform of one-hot vectors, so this is the same kernel as `label-\
            aggregate`. It equals GraKeL's `HadamardCode`, whose `n_iter` is `iterations + 1`. The paper's \
            experiments used `min`.""",
        reference =
                "Kataoka and Inokuchi, Experimental Evaluation of Graph Classification with Hadamard Code Graph Kernels",
        inputs = GRAPH)
record HadamardCode(
        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = MATCH, orElse = "dot") Match match,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS_AS_NODES, orElse = "false") boolean edgeLabels)
        implements FeatureMethod {
    private LabelAggregate equivalent() {
        return new LabelAggregate(iterations, match, normalize, edgeLabels);
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return equivalent().prepare(item, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return equivalent().forecastPreparation(item);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

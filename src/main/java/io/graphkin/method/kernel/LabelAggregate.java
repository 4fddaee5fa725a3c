package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS_AS_NODES;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.MATCH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.kernel.Match;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.code.EdgeSubdivision;
import io.graphkin.kernel.code.LabelAggregation;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "label-aggregate",
        summary =
                "Like `wl-subtree` but slightly coarser: a node is known by the label counts summed over its surroundings.",
        description = """
            A node's label starts as a one-hot vector, and each round adds its neighbours' vectors; in a directed \
            graph, out- and in-neighbours count separately. Levels 0 to `iterations` are summed. Vectors are \
            compared by a 61-bit fingerprint, so no alphabet is needed and nothing overflows.""",
        reference =
                "Kataoka and Inokuchi, Experimental Evaluation of Graph Classification with Hadamard Code Graph Kernels",
        inputs = GRAPH)
record LabelAggregate(
        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = MATCH, orElse = "dot") Match match,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS_AS_NODES, orElse = "false") boolean edgeLabels)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        Graph graph = EdgeSubdivision.of(item.graph(), edgeLabels);
        return match.of(LabelAggregation.fingerprints(graph, iterations, execution), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return KernelWorkloads.codeRelabelling(item.graph(), iterations, edgeLabels);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

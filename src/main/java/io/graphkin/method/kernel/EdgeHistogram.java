package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.Set;

@Spec(
        name = "edge-histogram",
        summary = "Counts edge labels and nothing else.",
        description = """
            The dot product of the label counts. An undirected edge counts once in each direction, as in GraKeL's \
            `EdgeHistogram` when it is given both.""",
        reference = "Sugiyama and Borgwardt, Halting in Random Walk Kernels (2015)",
        inputs = GRAPH)
record EdgeHistogram(
        @Param(doc = NORMALIZE, orElse = "true") boolean normalize) implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        Graph graph = item.graph();
        return SparseVector.counting(
                Arrays.stream(graph.out().edges())
                        .mapToLong(graph.edges()::labelHash)
                        .toArray(),
                execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return new Workload(
                100.0 * item.graph().edges().count(),
                48.0 * item.graph().edges().count());
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.arcsAnd(ItemField.EDGE_LABELS);
    }
}

package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.Set;

@Spec(
        name = "vertex-histogram",
        summary = "Counts node labels and nothing else: the baseline that a structural kernel must beat.",
        description = """
            The dot product of the label counts, as GraKeL's `VertexHistogram`.""",
        reference = "Sugiyama and Borgwardt, Halting in Random Walk Kernels (2015)",
        inputs = GRAPH)
record VertexHistogram(
        @Param(doc = NORMALIZE, orElse = "true") boolean normalize) implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return SparseVector.counting(item.graph().nodes().labelHashes(), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return new Workload(50.0 * item.size(), 24.0 * item.size());
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.NODE_LABELS);
    }
}

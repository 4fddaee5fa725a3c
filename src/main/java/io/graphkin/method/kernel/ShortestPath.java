package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.path.ShortestPathFeatures;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "shortest-path",
        summary = "Counts pairs of nodes by their labels and their distance, and so sees long-range shape.",
        description = """
            A feature is the two labels and the distance of an ordered pair of different nodes with a path between \
            them, as in GraKeL's `ShortestPath`. Edge weights are lengths; unlike GraKeL, distances that agree to \
            about 12 digits count as equal.""",
        reference = "Borgwardt and Kriegel, Shortest-Path Kernels on Graphs (2005)",
        inputs = GRAPH)
record ShortestPath(
        @Param(doc = "Whether nodes with different labels count as different.", orElse = "true")
        boolean nodeLabels,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return ShortestPathFeatures.of(item.graph(), nodeLabels, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double n = item.size();
        Edges edges = item.graph().edges();
        if (edges.weights() == null) {
            return new Workload(n * (15 * n + 8.0 * edges.count()), 40 * n);
        }
        // Dijkstra's queue may hold an entry for each edge, and nearly every length is a feature of its own.
        return new Workload(n * (250 * n + 15.0 * edges.count()), 40 * n).plus(WorkingMemory.of(32.0 * edges.count()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return nodeLabels
                ? ItemField.arcsAnd(ItemField.EDGE_WEIGHTS, ItemField.NODE_LABELS)
                : ItemField.arcsAnd(ItemField.EDGE_WEIGHTS);
    }
}

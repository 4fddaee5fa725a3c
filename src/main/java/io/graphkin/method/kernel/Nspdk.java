package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.RADIUS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.BallSizes;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.NspdkFeatures;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "nspdk",
        summary = "Counts pairs of neighbourhoods by their distance; strong on molecules.",
        description = """
            A feature is a radius r, a distance d and the hashes of the radius-r neighbourhoods of two nodes at \
            distance d. The features of each (r, d) are scaled to length 1, so the kernel is a sum of cosines. \
            Neighbourhoods are hashed by colour refinement from their root, which unlike GraKeL's \
            `NeighborhoodSubgraphPairwiseDistance` does not depend on the numbering, so the values differ from \
            GraKeL's.""",
        reference = "Costa and De Grave, Fast Neighborhood Subgraph Pairwise Distance Kernel (2010)",
        inputs = GRAPH)
record Nspdk(
        @Param(doc = RADIUS, orElse = "3", min = 0, max = 10)
        int radius,

        @Param(
                doc = "The largest distance, in hops, between the roots of a pair of neighbourhoods.",
                orElse = "4",
                min = 0,
                max = 20)
        int distance,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS, orElse = "true") boolean edgeLabels)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new NspdkFeatures(radius, distance).of(item.graph(), edgeLabels, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        Graph graph = item.graph();
        Workload hashing = KernelWorkloads.ballVisitsUpTo(graph, radius);
        double[] arcs = BallSizes.estimatedArcs(graph, distance);
        // A ball has about as many nodes as the next smaller one has arcs. Each is counted as a pair at every radius.
        double pairs = graph.size() + Math.min((double) graph.size() * graph.size(), arcs[Math.max(0, distance - 1)]);
        return hashing.then(KernelWorkloads.ballVisits(graph, arcs[distance]).repeated(0.2))
                .plus(new Workload(150 * (radius + 1) * pairs, 0))
                .plus(WorkingMemory.of(8.0 * (radius + 4) * graph.size()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}

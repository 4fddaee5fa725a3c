package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.SEED;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.grid.PropagationFeatures;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "propagation",
        summary = "Lets labels diffuse along the edges and counts the nodes whose label mixtures are alike.",
        description = """
            In each round a node's distribution over labels becomes the weighted mean of its out-neighbours'; a node \
            without any keeps its own. Rounds 0 to `iterations` are binned by a hash that is sensitive to total \
            variation. The hash comes from `seed` and the labels themselves, so the values are not those of GraKeL's \
            `Propagation`, whose `t_max` is `iterations + 1`.""",
        reference = "Neumann et al., Propagation Kernels: Efficient Graph Kernels from Propagated Information (2016)",
        inputs = GRAPH)
record PropagationKernel(
        @Param(
                doc = "The number of steps by which the labels diffuse along the edges.",
                orElse = "4",
                min = 0,
                max = 100)
        int iterations,

        @Param(
                doc = "The width of the bins that label distributions are hashed into; wider ones match more loosely.",
                orElse = "0.01",
                min = 1e-9)
        double binWidth,

        @Param(doc = SEED, orElse = "0") long seed,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new PropagationFeatures(iterations, binWidth, seed).of(item.graph(), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        Graph graph = item.graph();
        double rounds = iterations + 1.0;
        double arcs = graph.out().edges().length;
        // Each round averages one projection for every round.
        return KernelWorkloads.counting(graph.size(), rounds)
                .plus(new Workload(rounds * (graph.size() + arcs) * (10 + rounds), 0))
                .plus(WorkingMemory.of(graph.size() * (100 + 16 * rounds) + 8 * arcs));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.arcsAnd(ItemField.NODE_LABELS, ItemField.EDGE_WEIGHTS);
    }
}

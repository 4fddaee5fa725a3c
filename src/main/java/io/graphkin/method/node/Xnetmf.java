package io.graphkin.method.node;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.ItemField;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;

@Spec(
        name = "xnetmf",
        summary = "Node vectors that describe a node's structural role within one graph.",
        description = """
            `inetmf`, fitted on the graph itself. The paper draws landmarks from the whole batch, which would make a \
            graph's vectors depend on the others; to compare vectors across graphs, fit `inetmf`.""",
        reference = "Heimann, Shen, Safavi and Koutra, REGAL: Representation Learning-based Graph Alignment (2018)",
        inputs = GRAPH)
record Xnetmf(
        @Param(
                doc = "The number of landmark nodes, which is the length of each node's vector.",
                orElse = "100",
                min = 1,
                max = 1000)
        int landmarks,

        @Param(doc = "The random seed that chooses the landmark nodes.", orElse = "0")
        long seed)
        implements NodeEmbedding {
    private Inetmf unfitted() {
        return new Inetmf(landmarks, seed, Weights.NONE);
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return new Inetmf(landmarks, seed, unfitted().fit(Corpus.of(List.of(item)), execution))
                .prepare(item, execution);
    }

    @Override
    public double width(CanonicalItem item) {
        return landmarks;
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return unfitted().forecastFit(List.of(item)).then(unfitted().forecastPreparation(item));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return unfitted().reads(item);
    }

    @Override
    public List<String> warnings() {
        return List.of("xnetmf vectors are comparable only within one graph; fit inetmf to compare across graphs.");
    }
}

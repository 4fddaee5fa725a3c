package io.graphkin.method.node;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.TransitionMatrix;
import io.graphkin.data.WorkingMemory;
import io.graphkin.math.Matrix;
import io.graphkin.method.ItemField;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

/** The node embedding that {@code rgm} and {@code laplacian-mean-map} use by default. */
@Spec(
        name = "return-probability",
        summary = "Node vectors that describe a node's surroundings by how a random walk comes back to it.",
        description = """
            Entry s is the probability that a walk from the node is there again after s steps. The walk follows out-\
            edges in proportion to their weights, and stays where it has none.""",
        reference =
                "Heimann, Safavi and Koutra, Distribution of Node Embeddings as Multiresolution Features for Graphs",
        inputs = GRAPH)
public record ReturnProbability(
        @Param(
                doc = "The length of the longest walk, which is also the length of each node's vector.",
                orElse = "50",
                min = 1,
                max = 1000)
        int steps,

        @Param(
                doc = "Whether to add a loop to every node, so that a walk on a bipartite graph can return after "
                        + "an odd number of steps.",
                orElse = "true")
        boolean selfLoops)
        implements NodeEmbedding {
    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return new TransitionMatrix(item.graph(), selfLoops).returnProbabilities(steps, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double n = item.size();
        return new Workload(steps * n * (n + 2.0 * item.graph().edges().count()), 8 * n * steps)
                .plus(WorkingMemory.of(1040 * n + 16.0 * item.graph().edges().count()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.arcsAnd(ItemField.EDGE_WEIGHTS);
    }

    @Override
    public double width(CanonicalItem item) {
        return steps;
    }
}

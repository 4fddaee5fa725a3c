package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.TaskParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.supervised.FlowPoolNetwork;
import io.graphkin.neural.supervised.SupervisedNetwork;
import io.graphkin.support.Workload;
import io.graphkin.transport.entropic.Sinkhorn;

@Spec(
        name = "flowpool-gnn",
        summary = "One graph convolution, pooled by `flowpool` and trained through the flow.",
        description = """
                The graph is summarised by `size` points that flow towards its nodes' vectors, and the embedding lists \
                their coordinates. The gradient includes how each transport plan changes with its costs. The thesis \
                takes 2,000 short steps of the flow; the defaults take a few long ones.""",
        reference = "Simou, Graph Representation Learning with Optimal Transport: Analysis and Applications (2022)",
        inputs = GRAPH,
        defaults = {"batchSize=8", "rate=0.01"})
record FlowpoolGnn(
        @Param(
                doc = "The length of the vector that the convolution gives each node.",
                orElse = "3",
                min = 1,
                max = 1024)
        int dimension,

        @Param(doc = "The number of points that summarise a graph.", orElse = "10", min = 1, max = 200)
        int size,

        @Param(
                doc = "The weight of the entropy term in the Sinkhorn divergence; larger values give smoother plans.",
                orElse = "0.2",
                min = 1e-3)
        double epsilon,

        @Param(
                doc = "The fraction of the way to its target that a summary point moves in one step of the flow.",
                orElse = "0.5",
                min = 0,
                max = 1)
        double fraction,

        @Param(doc = "The number of steps of the flow.", orElse = "10", min = 1, max = 10_000)
        int steps,

        TaskParams taskParams,
        TrainingParams trainingParams,
        Weights weights)
        implements SupervisedMethod {
    @Override
    public SupervisedNetwork network() {
        return new FlowPoolNetwork(dimension, size, epsilon, fraction, steps, trainingParams.seed());
    }

    @Override
    public double length(CanonicalItem item) {
        return (double) size * dimension;
    }

    @Override
    public Workload forwardWorkload(CanonicalItem item) {
        double rows = (double) item.size() + size;
        return NetworkWorkloads.denseLayers(rows, size + dimension, 4.0 * steps)
                .plus(Sinkhorn.workload(rows, size, 1).repeated(steps / 2.0))
                .plus(NetworkWorkloads.inputLayer(item, dimension));
    }
}

package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Param;
import io.graphkin.method.Spec;
import io.graphkin.method.Weights;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.neural.node.Convolution;
import io.graphkin.neural.node.NeighbourhoodAutoencoder;
import io.graphkin.neural.training.Course;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Matching;

@Spec(
        name = "nwr-gae",
        summary = "Node vectors that reflect features, degree and structural role, learnt without targets.",
        description = """
                A node's vector must rebuild its own inputs, its degree, and the distribution of its neighbours' states at \
                each layer; a weight of 0 drops that term. Each graph is an example, and is normalised by itself. This follows \
                the paper, from which the authors' code departs. Vectors of separate models are unrelated.""",
        reference = "Tang, Yang and Li, Graph Auto-Encoder via Neighborhood Wasserstein Reconstruction (2022)",
        inputs = GRAPH,
        defaults = "rate=0.005")
record NwrGae(
        @Param(doc = "The kind of layer.", orElse = "gcn") Convolution encoder,

        @Param(doc = "How many there are.", orElse = "4", min = 1, max = 100)
        int layers,

        @Param(doc = "The length of the vectors.", orElse = "64", min = 2, max = 4096)
        int width,

        @Param(doc = "The most neighbours that are drawn for a node in a step.", orElse = "5", min = 1, max = 100)
        int samples,

        @Param(doc = "How they are paired with the decoder's.", orElse = "hungarian")
        Matching matching,

        @Param(doc = "Of the mean squared error in the node's own first state.", orElse = "1", min = 0, max = 1e6)
        double featureWeight,

        @Param(doc = "Of the squared error in its degree.", orElse = "0.01", min = 0, max = 1e6)
        double degreeWeight,

        @Param(doc = "Of the mean squared error in its neighbours' states.", orElse = "1", min = 0, max = 1e6)
        double neighbourWeight,

        Lessons lessons,
        Weights weights)
        implements NodeEmbedding, CodedMethod<Matrix> {
    NeighbourhoodAutoencoder network() {
        return new NeighbourhoodAutoencoder(
                encoder,
                layers,
                width,
                samples,
                matching,
                new NeighbourhoodAutoencoder.Terms(featureWeight, degreeWeight, neighbourWeight));
    }

    @Override
    public Course<?> course(Corpus corpus, Execution execution) {
        InputCoder coder = InputCoder.fit(corpus.training(), false, execution);
        return new Course<>(network(), coder.encode(corpus.items(), execution), corpus.heldOut(), coder.toWeights());
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return network().vectors(trained(), coder().encode(item, execution), execution);
    }

    @Override
    public double width(CanonicalItem item) {
        return width;
    }

    private Workload encoding(CanonicalItem item) {
        return NeuralMethod.layers(item.size(), width, 2.0 * layers + 2).plus(CodedMethod.inputs(item, width));
    }

    @Override
    public Workload pass(CanonicalItem item) {
        return encoding(item)
                .plus(NeuralMethod.layers(
                        Math.min(CodedMethod.arcs(item), (double) samples * item.size()), width, 2.0 * layers));
    }

    @Override
    public Workload preparation(CanonicalItem item) {
        return NeuralMethod.serving(encoding(item), (double) item.size() * width);
    }
}

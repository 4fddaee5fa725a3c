package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.node.GraphConvolution;
import io.graphkin.neural.node.NeighbourhoodAutoencoder;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.assignment.Matching;
import java.util.Optional;

@Spec(
        name = "nwr-gae",
        summary = "Node vectors that reflect features, degree and structural role, learnt without targets.",
        description = """
                An autoencoder: from a node's vector it must reconstruct the node's own inputs, its degree, and the \
                distribution of its neighbours' states at each layer. A weight of 0 drops that term from the loss. \
                Each graph is one training example, and is normalised on its own. This follows the paper, from which \
                the authors' code departs. Vectors from separately trained models cannot be compared.""",
        reference = "Tang, Yang and Li, Graph Auto-Encoder via Neighborhood Wasserstein Reconstruction (2022)",
        inputs = GRAPH,
        defaults = "rate=0.005",
        example = """
                {"epochs": 200, "featureWeight": 10, "weightDecay": 0.0003}""")
record NwrGae(
        @Param(
                doc =
                        "The kind of graph layer in the encoder: graph convolution, graph isomorphism network, or GraphSAGE.",
                orElse = "gcn")
        GraphConvolution encoder,

        @Param(doc = "The number of layers in the encoder.", orElse = "4", min = 1, max = 100)
        int layers,

        @Param(doc = "The length of each node's vector.", orElse = "64", min = 2, max = 4096)
        int width,

        @Param(
                doc = "The largest number of neighbours that are sampled for a node in one training step.",
                orElse = "5",
                min = 1,
                max = 100)
        int samples,

        @Param(
                doc = "How the sampled neighbours are paired with those that the decoder predicts.",
                orElse = "hungarian")
        Matching matching,

        @Param(
                doc = "The weight in the loss of the mean squared error in the node's own initial state.",
                orElse = "1",
                min = 0,
                max = 1e6)
        double featureWeight,

        @Param(
                doc = "The weight in the loss of the squared error in the node's degree.",
                orElse = "0.01",
                min = 0,
                max = 1e6)
        double degreeWeight,

        @Param(
                doc = "The weight in the loss of the mean squared error in the neighbours' states.",
                orElse = "1",
                min = 0,
                max = 1e6)
        double neighbourWeight,

        TrainingParams trainingParams,
        Weights weights)
        implements NodeEmbedding, EncodedInputMethod<Matrix> {
    NeighbourhoodAutoencoder network() {
        return new NeighbourhoodAutoencoder(
                encoder,
                layers,
                width,
                samples,
                matching,
                new NeighbourhoodAutoencoder.LossWeights(featureWeight, degreeWeight, neighbourWeight));
    }

    @Override
    public TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        InputEncoder inputEncoder = InputEncoder.fit(corpus.training(), false, execution);
        return new TrainingSetup<>(
                network(), inputEncoder.encode(corpus.items(), execution), corpus.heldOut(), inputEncoder.toWeights());
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return network().vectors(trained(), inputEncoder().encode(item, execution), execution);
    }

    @Override
    public double width(CanonicalItem item) {
        return width;
    }

    private Workload encoderWorkload(CanonicalItem item) {
        return NetworkWorkloads.denseLayers(item.size(), width, 2.0 * layers + 2)
                .plus(NetworkWorkloads.inputLayer(item, width));
    }

    @Override
    public Workload forwardWorkload(CanonicalItem item) {
        return encoderWorkload(item)
                .plus(NetworkWorkloads.denseLayers(
                        Math.min(NetworkWorkloads.arcCount(item), (double) samples * item.size()),
                        width,
                        2.0 * layers));
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return NetworkWorkloads.inference(encoderWorkload(item), (double) item.size() * width);
    }

    /** A graph convolution mixes a node's own features with its neighbours', which on Texas leaves no more than the largest class. */
    @Override
    public Optional<String> itemWarning(CanonicalItem item) {
        if (encoder == GraphConvolution.GCN && weights.isEmpty() && item.features() != null) {
            return Optional.of(
                    "Set params.encoder to sage unless linked nodes tend to be alike: gcn averages over neighbours, which can hide the nodeFeatures");
        }
        return EncodedInputMethod.super.itemWarning(item);
    }
}

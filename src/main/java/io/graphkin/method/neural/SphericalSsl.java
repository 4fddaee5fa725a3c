package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.AugmentationParams;
import io.graphkin.method.neural.params.SetEncoderParams;
import io.graphkin.method.neural.params.SlicedLossParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.unsupervised.SelfSupervisedNetwork;
import io.graphkin.neural.unsupervised.SphericalSslNetwork;

@Spec(
        name = "spherical-ssl",
        summary =
                "Learns, without targets, to embed vectors, point sets or graphs as unit vectors that cover the sphere and change little when an item is perturbed.",
        description = """
                Training makes two views, or randomly perturbed copies, of each item. The loss is the mean squared \
                distance between their embeddings, plus `weight` times the mean squared `spherical-sliced-wasserstein` \
                distance of each batch of views from the uniform distribution.""",
        reference = "Bonet et al., Spherical Sliced-Wasserstein (2023)",
        inputs = {POINTS, GRAPH},
        defaults = {"epochs=30", "batchSize=128", "dimension=10"})
record SphericalSsl(
        @Param(
                doc = "The weight in the loss of the distance from the uniform distribution on the sphere.",
                orElse = "20",
                min = 0,
                max = 1e6)
        double weight,

        SlicedLossParams slices,
        SetEncoderParams setEncoderParams,
        AugmentationParams augmentation,
        TrainingParams trainingParams,
        Weights weights)
        implements SelfSupervisedMethod {
    @Override
    public SelfSupervisedNetwork network(InputEncoder inputEncoder) {
        return new SphericalSslNetwork(
                setEncoderParams.network(), inputEncoder, augmentation.augmenter(), weight, slices.sphericalLoss());
    }

    @Override
    public double length(CanonicalItem item) {
        return setEncoderParams.dimension();
    }
}

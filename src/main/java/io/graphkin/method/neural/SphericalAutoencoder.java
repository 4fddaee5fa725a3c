package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.MlpParams;
import io.graphkin.method.neural.params.SlicedLossParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.points.PointSource;
import io.graphkin.neural.unsupervised.Autoencoder;
import io.graphkin.support.Workload;

@Spec(
        name = "spherical-autoencoder",
        summary =
                "Encodes vectors as points that cover a sphere evenly, so that any point on it decodes to something like the data.",
        description = """
                An item is represented by the mean of its points, so to encode a vector of your own, send it as a \
                single point. The loss is the mean squared reconstruction error of a standardised entry, plus `weight` \
                times the squared `spherical-sliced-wasserstein` distance of the codes from the uniform distribution. \
                The paper uses cross-entropy on pixels for the first term.""",
        reference = "Bonet et al., Spherical Sliced-Wasserstein (2023)",
        inputs = {POINTS, GRAPH},
        defaults = "batchSize=256")
record SphericalAutoencoder(
        @Param(
                doc = "The length of a code, which is a unit vector and the embedding.",
                orElse = "3",
                min = 2,
                max = 2048)
        int dimension,

        @Param(
                doc = "The weight in the loss of the distance from the uniform distribution on the sphere.",
                orElse = "10",
                min = 0,
                max = 1e6)
        double weight,

        SlicedLossParams slicedLossParams,
        MlpParams mlpParams,
        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements AutoencoderMethod {
    @Override
    public Autoencoder network() {
        return new Autoencoder(
                mlpParams.layers(),
                mlpParams.width(),
                dimension,
                Autoencoder.Target.SPHERE,
                weight,
                slicedLossParams.sphericalLoss(),
                slicedLossParams.wassersteinLoss());
    }

    @Override
    public Workload lossWorkload(double length) {
        return slicedLossParams.workload();
    }
}

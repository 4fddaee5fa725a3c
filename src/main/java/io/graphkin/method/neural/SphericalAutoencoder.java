package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Param;
import io.graphkin.method.Spec;
import io.graphkin.method.Weights;
import io.graphkin.method.points.PointSource;
import io.graphkin.neural.unsupervised.Autoencoder;

@Spec(
        name = "spherical-autoencoder",
        summary =
                "Codes vectors as points that cover a sphere evenly, so that any point of it decodes to something like the data.",
        description = """
                The vector is the mean of the item's points, so send one point for a vector of your own. The loss is the mean \
                squared error of a standardised entry, where the paper has cross-entropy on pixels, plus `weight` times the \
                squared `spherical-sliced-wasserstein` of the codes from the uniform distribution.""",
        reference = "Bonet et al., Spherical Sliced-Wasserstein (2023)",
        inputs = {POINTS, GRAPH},
        defaults = "batchSize=256")
record SphericalAutoencoder(
        @Param(doc = "The coordinates of a code.", orElse = "3", min = 2, max = 2048)
        int dimension,

        @Param(doc = "Of the distance from the uniform distribution.", orElse = "10", min = 0, max = 1e6)
        double weight,

        Slices slices,
        Perceptron perceptron,
        PointSource points,
        Lessons lessons,
        Weights weights)
        implements AutoencoderMethod {
    @Override
    public Autoencoder network() {
        return new Autoencoder(perceptron.layers(), perceptron.width(), dimension, true, weight, slices.onSphere());
    }
}

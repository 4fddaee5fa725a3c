package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Param;
import io.graphkin.method.Spec;
import io.graphkin.method.Weights;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.sliced.GromovSlicing;
import io.graphkin.neural.unsupervised.Autoencoder;

@Spec(
        name = "gw-autoencoder",
        summary = "Codes vectors in fewer dimensions, and keeps the shape of their distribution.",
        description = """
                The vector is the mean of the item's points, so send one point for a vector of your own. The loss is the mean \
                squared error of a standardised entry, plus `weight` times the `sliced-gromov-wasserstein` cost between a \
                batch's codes and its vectors. The paper's learnt prior is left out.""",
        reference = "Sarkar et al., Relation-Aware Slicing in Cross-Domain Alignment (2025)",
        inputs = {POINTS, GRAPH},
        defaults = "batchSize=256")
record GwAutoencoder(
        @Param(doc = "The coordinates of a code.", orElse = "2", min = 1, max = 2048)
        int dimension,

        @Param(doc = "Of the Gromov-Wasserstein term.", orElse = "0.01", min = 0, max = 1e6)
        double weight,

        @Param(doc = "As in `sliced-gromov-wasserstein`.", orElse = "relation-aware")
        GromovSlicing slicing,

        Slices slices,
        Perceptron perceptron,
        PointSource points,
        Lessons lessons,
        Weights weights)
        implements AutoencoderMethod {
    @Override
    public Autoencoder network() {
        return new Autoencoder(
                perceptron.layers(), perceptron.width(), dimension, false, weight, slices.gromov(slicing));
    }
}

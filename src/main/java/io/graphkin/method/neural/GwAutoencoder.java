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
import io.graphkin.method.sliced.GromovSlicing;
import io.graphkin.neural.unsupervised.Autoencoder;
import io.graphkin.support.Workload;

@Spec(
        name = "gw-autoencoder",
        summary = "Encodes vectors in fewer dimensions, and keeps the shape of their distribution.",
        description = """
                An item is represented by the mean of its points, so to encode a vector of your own, send it as a \
                single point. The loss is the mean squared reconstruction error of a standardised entry, plus `weight` \
                times the `sliced-gromov-wasserstein` cost between a batch's codes and its input vectors. A third \
                network learns the distribution of the codes, which `/v1/sample` draws from and decodes.""",
        reference = "Sarkar et al., Relation-Aware Slicing in Cross-Domain Alignment (2025)",
        inputs = {POINTS, GRAPH},
        defaults = "batchSize=256",
        version = 2)
record GwAutoencoder(
        @Param(doc = "The length of a code, which is the embedding.", orElse = "2", min = 1, max = 2048)
        int dimension,

        @Param(doc = "The weight of the Gromov-Wasserstein term in the loss.", orElse = "0.01", min = 0, max = 1e6)
        double weight,

        @Param(
                doc =
                        "How the directions of the slices are drawn and their costs combined, as in `sliced-gromov-wasserstein`.",
                orElse = "relation-aware")
        GromovSlicing slicing,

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
                Autoencoder.Target.INPUTS,
                weight,
                slicedLossParams.gromovLoss(slicing),
                slicedLossParams.wassersteinLoss());
    }

    @Override
    public Workload lossWorkload(double length) {
        return slicedLossParams.workload().repeated(2);
    }
}

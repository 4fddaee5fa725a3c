package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.LossParams;
import io.graphkin.method.neural.params.MlpParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.SphereMethod;
import io.graphkin.neural.unsupervised.Autoencoder;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;

@Spec(
        name = "autoencoder",
        summary =
                "Encodes vectors in fewer dimensions and generates new ones, with a distance of your choice to shape the codes.",
        description = """
                An item is represented by the mean of its points, so to encode a vector of your own, send it as a single \
                point. The loss is the mean squared reconstruction error of a standardised entry, plus `weight` times the \
                `cost` of `loss` between a batch's codes and `target`. `/v1/sample` decodes codes that are drawn from that \
                target or, for `inputs`, from a prior that a third network learns.""",
        reference = "Kolouri, Pope, Martin and Rohde, Sliced Wasserstein Auto-Encoders (2019)",
        inputs = {POINTS, GRAPH},
        defaults = "batchSize=256")
record GeneralAutoencoder(
        @Param(doc = "The length of a code, which is the embedding.", orElse = "8", min = 1, max = 2048)
        int dimension,

        @Param(
                doc =
                        "What the codes are compared with: a standard normal sample, a uniform sample of the sphere, on which they "
                                + "then lie, or the input vectors, for which the loss must be a Gromov-Wasserstein distance.",
                orElse = "gaussian")
        Autoencoder.Target target,

        @Param(doc = "The weight of that distance in the loss.", orElse = "1", min = 0, max = 1e6)
        double weight,

        LossParams lossParams,
        MlpParams mlpParams,
        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements AutoencoderMethod {
    GeneralAutoencoder {
        if (lossParams.method() instanceof SphereMethod && target != Autoencoder.Target.SPHERE) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "A spherical loss needs codes on the sphere; set target to sphere.",
                    "/target");
        }
    }

    @Override
    public Autoencoder network() {
        return new Autoencoder(
                mlpParams.layers(),
                mlpParams.width(),
                dimension,
                target,
                weight,
                lossParams.pointSetLoss(),
                new LossParams(null).pointSetLoss());
    }

    @Override
    public Workload lossWorkload(double length) {
        return lossParams.workload(
                trainingParams.batchSize(),
                target == Autoencoder.Target.INPUTS ? Math.max(length, dimension) : dimension);
    }
}

package io.graphkin.method.neural.params;

import io.graphkin.method.binding.Param;
import io.graphkin.neural.unsupervised.Generator;
import io.graphkin.neural.unsupervised.PointSetLoss;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import org.jspecify.annotations.Nullable;

/** The parameters of a {@link Generator}. */
public record GeneratorParams(
        @Param(
                doc = "The dimension of the generated points. By default it is that of the training points.",
                min = 1,
                max = 4096)
        @Nullable
        Integer dimension,

        @Param(
                doc = "The dimension of the Gaussian noise that the generator starts from.",
                orElse = "32",
                min = 1,
                max = 4096)
        int noise,

        @Param(
                doc = "The weight in the loss of the samples' mean L1 norm, which keeps them near the origin.",
                orElse = "0",
                min = 0,
                max = 1e6)
        double penalty,

        @Param(
                doc =
                        "The number of further coordinates that a second network adds to all points before they are compared. It "
                                + "learns to raise the loss, and so shows the generator where it is wrong. It needs the training points' dimension.",
                orElse = "0",
                min = 0,
                max = 1024)
        int adversary,

        MlpParams perceptron) {
    public int dimensionFor(int ofTrainingPoints) {
        return dimension != null ? dimension : ofTrainingPoints;
    }

    public Generator network(int ofTrainingPoints, boolean spherical, PointSetLoss loss) {
        int outputs = dimensionFor(ofTrainingPoints);
        if ((adversary > 0 || spherical) && outputs != ofTrainingPoints) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "An adversary or a spherical loss needs the training points' dimension; leave dimension out.",
                    "/params/dimension");
        }
        return new Generator(
                noise, perceptron.layers(), perceptron.width(), outputs, penalty, spherical, adversary, loss);
    }

    /** A forecast for one generated point of this dimension. */
    public Workload pointWorkload(double outputs) {
        int passes = adversary > 0 ? 3 : 1;
        return new Workload(
                passes * perceptron.forwardWorkload(1000).nanos() / 1000 + 100.0 * noise,
                passes * perceptron.forwardWorkload(1).bytes() + 16.0 * (noise + outputs + adversary));
    }
}

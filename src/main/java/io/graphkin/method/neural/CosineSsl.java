package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Method;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.AugmentationParams;
import io.graphkin.method.neural.params.SetEncoderParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.unsupervised.CosineSslNetwork;
import io.graphkin.neural.unsupervised.SelfSupervisedNetwork;
import java.util.Map;
import java.util.Set;

@Spec(
        name = "cosine-ssl",
        summary =
                "Learns unit vectors for vectors, point sets or graphs without targets, by SimCLR or SimSiam under the cosine similarity.",
        description = """
                It trains as `twd-simclr` and `twd-simsiam` do, but compares two views by the cosine of their vectors. These \
                are the baselines of those methods. The distance between two embeddings is the root of `2 - 2 cosine`.""",
        reference = "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH},
        defaults = {"epochs=30", "batchSize=48", "weightDecay=0.0001", "validationShare=0"})
record CosineSsl(
        @Param(
                doc =
                        "`simclr` pushes different items apart; `simsiam` only predicts one view of an item from another.",
                orElse = "simclr")
        Scheme scheme,

        @Param(doc = "The temperature of the contrastive loss of `simclr`.", orElse = "0.07", min = 1e-3)
        double tau,

        SetEncoderParams setEncoderParams,
        AugmentationParams augmentation,
        TrainingParams trainingParams,
        Weights weights)
        implements SelfSupervisedMethod {
    enum Scheme {
        SIMCLR,
        SIMSIAM
    }

    @Override
    public SelfSupervisedNetwork network(InputEncoder inputEncoder) {
        return new CosineSslNetwork(
                setEncoderParams.network(),
                inputEncoder,
                augmentation.augmenter(),
                scheme == Scheme.SIMCLR ? tau : null);
    }

    @Override
    public double length(CanonicalItem item) {
        return setEncoderParams.dimension();
    }

    @Override
    public Set<String> unusedParams() {
        return Method.unless(Map.of("tau", scheme == Scheme.SIMCLR));
    }
}

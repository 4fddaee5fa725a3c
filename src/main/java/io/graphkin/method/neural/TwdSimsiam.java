package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Spec;
import io.graphkin.method.Weights;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.neural.unsupervised.SelfSupervised;
import io.graphkin.neural.unsupervised.TreeContrast;

@Spec(
        name = "twd-simsiam",
        summary = "As `twd-simclr`, but each view only predicts its partner, so small batches will do.",
        description = """
                Nothing pushes items apart, so training can collapse, and with `softmax` it does in the paper. The loss \
                cannot tell that from success, so there is no validation by default; check that distances vary.""",
        reference = "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH},
        defaults = {
            "epochs=30",
            "batchSize=48",
            "optimizer=sgd",
            "rate=0.03",
            "weightDecay=0.00005",
            "validationShare=0"
        })
record TwdSimsiam(Histogram histogram, Encoder encoder, Augmentation augmentation, Lessons lessons, Weights weights)
        implements TreeMethod {
    TwdSimsiam {
        histogram.requireSuits(encoder);
    }

    @Override
    public SelfSupervised network(InputCoder coder) {
        return new TreeContrast(
                encoder.network(), coder, augmentation.views(), histogram.head(), null, histogram.jeffrey());
    }
}

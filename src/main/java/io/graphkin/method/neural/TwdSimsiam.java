package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Weights;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.AugmentationParams;
import io.graphkin.method.neural.params.SetEncoderParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.neural.params.TreeHeadParams;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.unsupervised.SelfSupervisedNetwork;
import io.graphkin.neural.unsupervised.TreeWassersteinSslNetwork;

@Spec(
        name = "twd-simsiam",
        summary =
                "Learns a tree-Wasserstein distance like `twd-simclr`, but only by predicting one view of an item from another, so small batches are enough.",
        description = """
                Nothing pushes different items apart, so training can collapse them all to one embedding; in the paper \
                it does with `softmax`. The loss cannot tell a collapse from success, so there is no validation by \
                default. Check that the distances vary.""",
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
record TwdSimsiam(
        TreeHeadParams treeHeadParams,
        SetEncoderParams setEncoderParams,
        AugmentationParams augmentation,
        TrainingParams trainingParams,
        Weights weights)
        implements TreeWassersteinSslMethod {
    TwdSimsiam {
        treeHeadParams.requireCompatible(setEncoderParams);
    }

    @Override
    public SelfSupervisedNetwork network(InputEncoder inputEncoder) {
        return new TreeWassersteinSslNetwork(
                setEncoderParams.network(),
                inputEncoder,
                augmentation.augmenter(),
                treeHeadParams.head(),
                null,
                treeHeadParams.jeffrey());
    }
}

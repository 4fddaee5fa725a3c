package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.AugmentationParams;
import io.graphkin.method.neural.params.SetEncoderParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.neural.params.TreeHeadParams;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.unsupervised.SelfSupervisedNetwork;
import io.graphkin.neural.unsupervised.TreeWassersteinSslNetwork;

@Spec(
        name = "twd-simclr",
        summary =
                "Learns a tree-Wasserstein distance between vectors, point sets or graphs, without targets, by contrasting random views.",
        description = """
                Training makes two views, or randomly perturbed copies, of each item, and pulls them together while \
                pushing other items away. An encoder and a `map` give each item a histogram on the leaves of a tree. \
                The embedding is the mass below each edge times its length, and the L1 distance between embeddings is the \
                tree-Wasserstein distance. Send a vector as a set of one point.""",
        reference = "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH},
        defaults = {"epochs=30", "batchSize=48", "weightDecay=0.0001"})
record TwdSimclr(
        @Param(doc = "The temperature of the contrastive loss.", orElse = "0.07", min = 1e-3)
        double tau,

        TreeHeadParams treeHeadParams,
        SetEncoderParams setEncoderParams,
        AugmentationParams augmentation,
        TrainingParams trainingParams,
        Weights weights)
        implements TreeWassersteinSslMethod {
    TwdSimclr {
        treeHeadParams.requireCompatible(setEncoderParams);
    }

    @Override
    public SelfSupervisedNetwork network(InputEncoder inputEncoder) {
        return new TreeWassersteinSslNetwork(
                setEncoderParams.network(),
                inputEncoder,
                augmentation.augmenter(),
                treeHeadParams.head(),
                tau,
                treeHeadParams.jeffrey());
    }
}

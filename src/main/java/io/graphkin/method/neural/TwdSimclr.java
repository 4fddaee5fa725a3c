package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Param;
import io.graphkin.method.Spec;
import io.graphkin.method.Weights;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.neural.unsupervised.SelfSupervised;
import io.graphkin.neural.unsupervised.TreeContrast;

@Spec(
        name = "twd-simclr",
        summary =
                "Learns a tree-Wasserstein distance between vectors, point sets or graphs, without targets, by contrasting random views.",
        description = """
                Training makes two views, or randomly perturbed copies, of each item, and pulls them together while \
                pushing other items away. An encoder and a `map` give each item a histogram on the leaves of a tree. \
                The embedding is half the mass below each edge, and the L1 distance between embeddings is the \
                tree-Wasserstein distance. Send a vector as a set of one point.""",
        reference = "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH},
        defaults = {"epochs=30", "batchSize=48", "weightDecay=0.0001"})
record TwdSimclr(
        @Param(doc = "The temperature of the contrastive loss.", orElse = "0.07", min = 1e-3)
        double tau,

        Histogram histogram,
        Encoder encoder,
        Augmentation augmentation,
        Lessons lessons,
        Weights weights)
        implements TreeMethod {
    TwdSimclr {
        histogram.requireSuits(encoder);
    }

    @Override
    public SelfSupervised network(InputCoder inputEncoder) {
        return new TreeContrast(
                encoder.network(), inputEncoder, augmentation.views(), histogram.head(), tau, histogram.jeffrey());
    }
}

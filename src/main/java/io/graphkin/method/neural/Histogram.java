package io.graphkin.method.neural;

import io.graphkin.method.Param;
import io.graphkin.neural.unsupervised.TreeHead;
import org.jspecify.annotations.Nullable;

/** The parameters of a {@link TreeHead}, and the weight of the divergence between its histograms. */
record Histogram(
        @Param(doc = "As in `simplex-embedding`; `arcface` learns its keys.", orElse = "arcface-dct")
        TreeHead.Map map,

        @Param(
                doc = "Of the softmax. By default 1, or 0.1 for the `arcface` maps; too low a one stops learning.",
                min = 1e-3)
        @Nullable
        Double temperature,

        @Param(doc = "For `sem`; it must divide `dimension`.", orElse = "8", min = 1, max = 2048)
        int blocks,

        @Param(
                doc = "The inner nodes of the tree, which must divide `dimension`; 0 gives total variation.",
                orElse = "0",
                min = 0,
                max = 2048)
        int clusters,

        @Param(doc = "The weight of the Jeffrey divergence between two views.", orElse = "0.1", min = 0, max = 1e6)
        double jeffrey) {
    TreeHead head() {
        return new TreeHead(
                map,
                temperature != null ? temperature : map == TreeHead.Map.SOFTMAX || map == TreeHead.Map.SEM ? 1 : 0.1,
                blocks,
                clusters);
    }

    void requireSuits(Encoder encoder) {
        NeuralMethod.requireDivisor("blocks", map == TreeHead.Map.SEM ? blocks : 1, "dimension", encoder.dimension());
        NeuralMethod.requireDivisor("clusters", Math.max(1, clusters), "dimension", encoder.dimension());
    }
}

package io.graphkin.method.neural.params;

import io.graphkin.method.binding.Param;
import io.graphkin.neural.unsupervised.TreeHead;
import org.jspecify.annotations.Nullable;

/** The parameters of a {@link TreeHead}, and the weight of the divergence between its histograms. */
public record TreeHeadParams(
        @Param(
                doc =
                        "How the encoder's vector becomes a histogram, as in `simplex-embedding`; `arcface` also learns its key vectors.",
                orElse = "arcface-dct")
        TreeHead.Map map,

        @Param(
                doc =
                        "The temperature of the softmax that makes the histogram. By default it is 1, or 0.1 for the `arcface` maps. Too low a value stops learning.",
                min = 1e-3)
        @Nullable
        Double temperature,

        @Param(
                doc =
                        "The number of blocks that get a softmax of their own when `map` is `sem`. It must divide `dimension`.",
                orElse = "8",
                min = 1,
                max = 2048)
        int blocks,

        @Param(
                doc =
                        "The number of inner nodes of the tree, which must divide `dimension`. With 0 the tree is a star, and the distance is total variation.",
                orElse = "0",
                min = 0,
                max = 2048)
        int clusters,

        @Param(
                doc = "The weight in the loss of the Jeffrey divergence between the two views of an item.",
                orElse = "0.1",
                min = 0,
                max = 1e6)
        double jeffrey) {
    public TreeHead head() {
        double defaultTemperature = switch (map) {
            case SOFTMAX, SEM -> 1;
            case ARCFACE_DCT, ARCFACE_PE, ARCFACE -> 0.1;
        };
        return new TreeHead(map, temperature != null ? temperature : defaultTemperature, blocks, clusters);
    }

    public void requireCompatible(SetEncoderParams encoder) {
        NetworkShapeChecks.requireDivisor(
                "blocks", map == TreeHead.Map.SEM ? blocks : 1, "dimension", encoder.dimension());
        NetworkShapeChecks.requireDivisor("clusters", Math.max(1, clusters), "dimension", encoder.dimension());
    }
}

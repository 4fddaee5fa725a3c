package io.graphkin.method.neural.params;

import io.graphkin.method.binding.Param;
import io.graphkin.neural.input.ViewAugmenter;

/** The parameters of {@link ViewAugmenter}. */
public record AugmentationParams(
        @Param(
                doc =
                        "The fraction that is dropped at random from each view (a perturbed copy of an item): of a graph's edges and node inputs, of a set's points, or of the entries of a single point.",
                orElse = "0.1",
                min = 0,
                max = 0.9)
        double drop,

        @Param(
                doc =
                        "The standard deviation of the noise added to a view's coordinates and features, as a fraction of their spread.",
                orElse = "0.1",
                min = 0,
                max = 100)
        double jitter,

        @Param(
                doc =
                        "An item that is a single point is multiplied by a random factor between 1 - `stretch` and 1 + `stretch`.",
                orElse = "0",
                min = 0,
                max = 1)
        double stretch,

        @Param(
                doc =
                        "If above 0, an item that is a single point is read as an image with rows of this length, and is shifted at random by up to a pixel each way.",
                orElse = "0",
                min = 0,
                max = 100_000)
        int imageWidth) {
    public ViewAugmenter augmenter() {
        return new ViewAugmenter(drop, jitter, stretch, imageWidth);
    }
}

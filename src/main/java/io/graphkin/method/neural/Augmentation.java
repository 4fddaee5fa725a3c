package io.graphkin.method.neural;

import io.graphkin.method.Param;
import io.graphkin.neural.input.Views;

/** The parameters of {@link Views}. */
record Augmentation(
        @Param(
                doc =
                        "The share that a view loses: of a graph's edges and labels, of a set's points, or of the entries of a single point.",
                orElse = "0.1",
                min = 0,
                max = 0.9)
        double drop,

        @Param(
                doc = "The noise on a view's coordinates and features, as a share of their spread.",
                orElse = "0.1",
                min = 0,
                max = 100)
        double jitter,

        @Param(doc = "A single point is scaled by up to this much more or less than 1.", orElse = "0", min = 0, max = 1)
        double stretch,

        @Param(
                doc = "If above 0, a single point is an image with rows of this length, and moves by up to a pixel.",
                orElse = "0",
                min = 0,
                max = 100_000)
        int imageWidth) {
    Views views() {
        return new Views(drop, jitter, stretch, imageWidth);
    }
}

package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.Pooling;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;

@Spec(
        name = "mean-pool",
        summary =
                "The mean of an item's points or node vectors: the simplest embedding, and a baseline for the others.",
        description = "The mean is weighted by the masses.",
        reference = "Zaheer et al., Deep Sets (2017)",
        inputs = {POINTS, GRAPH})
record MeanPool(PointSource points) implements EmbeddingMethod, PointMethod<double[]> {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        return Pooling.mean(points.of(item, execution), item.masses());
    }

    @Override
    public double length(CanonicalItem item) {
        return points.dimension(item);
    }
}

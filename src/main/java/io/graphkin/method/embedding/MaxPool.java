package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.Pooling;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import java.util.Set;

@Spec(
        name = "max-pool",
        summary =
                "The greatest value on each axis of an item's points or node vectors, which shows whether a feature occurs at all.",
        description = "Masses play no part.",
        reference = "Qi et al., PointNet (2017)",
        inputs = {POINTS, GRAPH})
record MaxPool(PointSource points) implements EmbeddingMethod, PointMethod<double[]> {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        return Pooling.max(points.of(item, execution));
    }

    @Override
    public double length(CanonicalItem item) {
        return points.dimension(item);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        Set<ItemField> fields = points.reads(item);
        fields.remove(ItemField.MASSES);
        return fields;
    }
}

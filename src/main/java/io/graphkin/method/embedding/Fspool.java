package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.WorkingMemory;
import io.graphkin.embedding.Pooling;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "fspool",
        summary = "Evenly spaced quantiles of each coordinate: a sliced embedding along the axes alone.",
        description =
                "Each coordinate is sorted, and read by linear interpolation at `quantiles` even steps from its least value to its greatest.",
        reference = "Zhang, Hare and Prügel-Bennett, FSPool (2020), without weights, as in Lu et al., SLOSH",
        inputs = {POINTS, GRAPH})
record Fspool(
        @Param(doc = "The number of quantiles taken of each coordinate.", orElse = "64", min = 2, max = 100_000)
        int quantiles,

        PointSource points)
        implements EmbeddingMethod, PointMethod<double[]> {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        return Pooling.quantiles(points.of(item, execution), quantiles, execution);
    }

    @Override
    public double length(CanonicalItem item) {
        return quantiles * points.dimension(item);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return points.workload(item)
                .repeated(3)
                .plus(new Workload(5 * length(item), 16 * length(item)))
                .plus(WorkingMemory.of(48.0 * item.size()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        Set<ItemField> fields = points.reads(item);
        fields.remove(ItemField.MASSES);
        return fields;
    }
}

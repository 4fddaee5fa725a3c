package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.WorkingMemory;
import io.graphkin.embedding.Pooling;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

@Spec(
        name = "gem-pooling",
        summary =
                "The first few generalised means of each coordinate: a short vector, and a baseline for set retrieval.",
        description =
                "For q from 1 to `powers`, each coordinate's `(mean of x^q)^(1/q)` under the masses. A negative mean keeps its sign.",
        reference = "Lu et al., SLOSH: Set LOcality Sensitive Hashing via Sliced-Wasserstein Embeddings",
        inputs = {POINTS, GRAPH})
record GemPooling(
        @Param(
                doc =
                        "The highest power q; there is one generalised mean of each coordinate for each q from 1 to this.",
                orElse = "4",
                min = 1,
                max = 64)
        int powers,

        PointSource points)
        implements EmbeddingMethod, PointMethod<double[]> {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        return Pooling.powerMeans(points.of(item, execution), item.masses(), powers, execution);
    }

    @Override
    public double length(CanonicalItem item) {
        return powers * points.dimension(item);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return points.workload(item)
                .plus(new Workload(length(item) * (40 + 3.0 * item.size()), 8 * length(item)))
                .plus(WorkingMemory.of(32.0 * item.size()));
    }
}

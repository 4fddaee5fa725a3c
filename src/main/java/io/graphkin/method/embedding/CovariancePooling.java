package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import java.util.stream.IntStream;

@Spec(
        name = "covariance-pooling",
        summary = "The covariance of an item's points as a vector, which ignores where they lie.",
        description = """
                The rows of `C + ridge tr(C) I`, one after another. C has the divisor n - 1, or with masses w \
                `1 - sum of w^2`; that of a single point is 0.""",
        reference = "Lu et al., SLOSH: Set LOcality Sensitive Hashing via Sliced-Wasserstein Embeddings",
        inputs = {POINTS, GRAPH})
record CovariancePooling(
        @Param(
                doc = "The share of the covariance's trace that is added to each entry of its diagonal.",
                orElse = "1e-4",
                min = 0,
                max = 1e6)
        double ridge,

        PointSource points)
        implements EmbeddingMethod, PointMethod<double[]> {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = points.cloud(item, execution);
        cloud.requirePowersInRange(cloud, 4);
        Matrix covariance = cloud.covariance(execution);
        double divisor = 1 - Vectors.dot(cloud.masses(), cloud.masses());
        double trace = IntStream.range(0, cloud.dimension())
                .mapToDouble(axis -> covariance.get(axis, axis))
                .sum();
        Vectors.addScaled(ridge * trace, Matrix.identity(cloud.dimension()).values(), covariance.values());
        return Vectors.scaled(covariance.values(), divisor > 0 ? 1 / divisor : 0);
    }

    @Override
    public double length(CanonicalItem item) {
        return Math.pow(points.dimension(item), 2);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return points.workload(item)
                .repeated(4)
                .plus(new Workload(
                        length(item) * item.size(), 24 * length(item) + 16.0 * item.size() * points.dimension(item)));
    }
}

package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.QuantileRule;
import io.graphkin.transport.sliced.SlicedEmbedding;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "sliced-wasserstein-embedding",
        summary = "A fixed-length vector for a point set of any size, whose distances approximate sliced Wasserstein.",
        description = """
            The vector holds M = `quantiles` quantiles along each of L directions, divided by `sqrt(L M)`. When both \
            sets have M points of equal mass, the distance between vectors is exactly `sliced-wasserstein` on the same \
            directions; under `bin-mean` it is never more. Vectors are comparable only under the same parameters.""",
        reference = "Lu et al., SLOSH: Set LOcality Sensitive Hashing via Sliced-Wasserstein Embeddings",
        inputs = {POINTS, GRAPH})
record SlicedWassersteinEmbedding(
        ProjectionParams projections,

        @Param(
                doc = "The number of quantiles taken along each direction. By default 64, or the number of rows "
                        + "of `reference`.",
                min = 1,
                max = 100_000)
        @Nullable
        Integer quantiles,

        @Param(
                doc = "How the quantiles are computed. `bin-mean` averages the quantile function over equal bins. "
                        + "`interpolated` is the paper's rule, which extrapolates when there are fewer points than "
                        + "quantiles.",
                orElse = "bin-mean")
        QuantileRule quantileRule,

        @Param(
                doc = "A point set, with one point per row, that is embedded as the zero vector. It shifts all "
                        + "vectors alike, so it changes no distance.")
        @Nullable
        Matrix reference,

        PointSource points)
        implements EmbeddingMethod, PointMethod<double[]> {
    private static final int DEFAULT_QUANTILES = 64;

    SlicedWassersteinEmbedding {
        if (reference != null && quantiles != null && quantiles != reference.rows()) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "quantiles is " + quantiles + " but reference has " + reference.rows()
                            + " rows; leave quantiles out.",
                    "/quantiles");
        }
    }

    private int quantileCount() {
        if (reference != null) {
            return reference.rows();
        }
        return quantiles != null ? quantiles : DEFAULT_QUANTILES;
    }

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Cloud origin = reference == null ? null : Cloud.of(reference, Masses.normalized(null, reference.rows()));
        return new SlicedEmbedding(
                        projections.toDirections(), projections.count(), quantileCount(), quantileRule, origin)
                .embed(points.cloud(item, execution), execution);
    }

    @Override
    public double length(CanonicalItem item) {
        return (double) projections.count() * quantileCount();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double nanos = 2 * projections.slicingNanos((double) item.size() + quantileCount(), points.dimension(item));
        return points.workload(item).plus(new Workload(nanos, 8 * length(item) + 100.0 * item.size()));
    }

    @Override
    public Space space(CanonicalItem item) {
        projections.requireDimension(points.dimension(item));
        ProjectionParams.requireWidth("reference", reference, points.dimension(item));
        return points.space(item);
    }

    @Override
    public List<String> warnings() {
        return projections.warnings();
    }

    @Override
    public Map<String, Object> derivedParams() {
        return Map.of("projections", projections.count(), "quantiles", quantileCount());
    }
}

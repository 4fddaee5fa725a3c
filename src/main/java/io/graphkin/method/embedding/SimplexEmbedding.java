package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.Pooling;
import io.graphkin.embedding.SimplexMap;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.support.Workload;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "simplex-embedding",
        summary =
                "Turns a vector into a histogram, for use as the `histogram` of `tree-wasserstein` or `total-variation`.",
        description = """
            The vector f is the mean of the item's points, so send one point to map a vector of your own. `softmax` \
            takes `softmax(f / temperature)`. `sem` does so within each of `blocks` equal parts, which weigh the \
            same. The `arcface` maps take the softmax of the cosines between f and fixed keys, and so ignore its \
            length: the basis of the discrete cosine transform, or positional encodings, which need an even \
            dimension.""",
        reference = "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH})
record SimplexEmbedding(
        @Param(doc = "How the vector becomes a histogram.", orElse = "softmax")
        SimplexMap map,

        @Param(
                doc = "The temperature of the softmax; a lower one gives a more peaked histogram. By default 1, "
                        + "or 0.1 for the `arcface` maps.",
                min = 1e-100)
        @Nullable
        Double temperature,

        @Param(
                doc =
                        "The number of equal parts that the map `sem` cuts the vector into; it must divide the dimension.",
                orElse = "2",
                min = 1,
                max = 1e9)
        int blocks,

        PointSource points)
        implements EmbeddingMethod, PointMethod<double[]> {
    private double chosenTemperature() {
        if (temperature != null) {
            return temperature;
        }
        return map.usesKeys() ? 0.1 : 1;
    }

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        return map.apply(
                Pooling.mean(points.of(item, execution), item.masses()), chosenTemperature(), blocks, execution);
    }

    @Override
    public double length(CanonicalItem item) {
        return points.dimension(item);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return points.workload(item)
                .plus(new Workload(length(item) * (map.usesKeys() ? 50 * length(item) : 20), 40 * length(item)));
    }

    @Override
    public Space space(CanonicalItem item) {
        int divisor = switch (map) {
            case SEM -> blocks;
            case ARCFACE_PE -> 2;
            case SOFTMAX, ARCFACE_DCT -> 1;
        };
        if (length(item) % divisor != 0) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have dimension " + (long) length(item) + ", but " + Names.of(map)
                            + " needs a multiple of " + divisor + ".");
        }
        return points.space(item);
    }

    @Override
    public Map<String, Object> derivedParams() {
        return Map.of("temperature", chosenTemperature());
    }

    @Override
    public Set<String> unusedParams() {
        return map == SimplexMap.SEM ? Set.of() : Set.of("blocks");
    }
}

package io.graphkin.method.tree;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Space;
import io.graphkin.method.points.PointMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method that sees every item as masses on bins: its own points, or the entries of an embedding of it. */
interface HistogramMethod extends PairMethod<Cloud>, PointMethod<Cloud> {
    String HISTOGRAM_DOC =
            "An embedding whose vector is the item's histogram, such as `simplex-embedding`, or `mean-pool` for an item that is one row of "
                    + "counts. It is scaled to sum to 1. Without it, the points are the bins and `masses` the histogram.";

    @Nullable
    EmbeddingMethod histogram();

    /** The bin that each entry of an embedding with {@code count} entries stands for. */
    default int[] bins(int count) {
        return Permutations.identity(count);
    }

    @Override
    default Cloud prepare(CanonicalItem item, Execution execution) {
        EmbeddingMethod histogram = histogram();
        if (histogram == null) {
            return points().cloud(item, execution);
        }
        double[] counts = histogram.prepare(item, execution);
        if (Arrays.stream(counts).anyMatch(count -> count < 0) || Vectors.maxAbs(counts) == 0) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its embedding is no histogram: an entry is negative, or all are 0. Try simplex-embedding.");
        }
        double[] bins = Arrays.stream(bins(counts.length)).asDoubleStream().toArray();
        return Cloud.of(new Matrix(bins.length, 1, bins), Masses.normalized(counts, counts.length));
    }

    /** The number of entries of the item's histogram. */
    default double size(CanonicalItem item) {
        EmbeddingMethod histogram = histogram();
        return histogram != null ? histogram.length(item) : item.size();
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        EmbeddingMethod histogram = histogram();
        return histogram != null
                ? histogram.forecastPreparation(item).plus(new Workload(10 * size(item), 24 * size(item)))
                : points().workload(item);
    }

    /** A forecast of finding which bins two items share. */
    default Workload binAlignmentWorkload(CanonicalItem a, CanonicalItem b) {
        double size = size(a) + size(b);
        double width = histogram() != null ? 1 : points().dimension(a);
        return new Workload(size * (25 * Math.log(size) + 10 * width), size * (40 + 24 * width));
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        EmbeddingMethod histogram = histogram();
        return histogram != null ? histogram.reads(item) : points().reads(item);
    }

    @Override
    default Space space(CanonicalItem item) {
        EmbeddingMethod histogram = histogram();
        return histogram != null ? histogram.space(item) : points().space(item);
    }

    @Override
    default Optional<String> itemWarning(CanonicalItem item) {
        EmbeddingMethod histogram = histogram();
        return histogram != null ? histogram.itemWarning(item) : PointMethod.super.itemWarning(item);
    }

    @Override
    default Set<String> unusedParams() {
        return histogram() != null ? Set.of("nodeEmbedding") : Set.of();
    }

    @Override
    default long bytes(Cloud prepared) {
        return prepared.bytes();
    }
}

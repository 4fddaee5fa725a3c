package io.graphkin.operation.index;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.embedding.Pooling;
import io.graphkin.format.blob.BlobReader;
import io.graphkin.format.blob.BlobWriter;
import io.graphkin.math.Matrix;
import io.graphkin.math.Medians;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.points.PointMethod;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What an index took from its collection when it was built, and keeps for good. A blob starts with its format version.
 *
 * @param space where its items lie
 * @param center what is taken off a vector before it is hashed; empty if the method gives no dense vectors
 * @param width of a p-stable cell
 */
record IndexFit(Space space, double[] center, double width) {
    private static final int VERSION = 1;

    /** A cell this many times as wide as neighbours are apart holds both with a chance of 0.8. */
    private static final double WIDTH_OVER_GAP = 4;

    private static final int PROBES = 64;
    private static final int K_MEANS_ROUNDS = 20;

    /** From a sample of the collection, whose largest space it takes. */
    static IndexFit of(PreparedItems<?> sample, ConfiguredMethod method, IndexOptions options, Execution execution) {
        var largest = sample.bySpace().entrySet().stream()
                .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                .orElseThrow(() -> new Fault(
                        Fault.Code.UNSUITABLE_ITEM,
                        sample.reason() == null
                                ? "The collection is empty; add items first."
                                : method.name() + " can take none of the items. " + sample.reason()));
        if (!(method.method() instanceof EmbeddingMethod embedding)) {
            return new IndexFit(largest.getKey(), new double[0], 0);
        }
        List<double[]> vectors = largest.getValue().stream()
                .map(entry -> (double[]) entry.prepared().form())
                .toList();
        List<CanonicalItem> items = largest.getValue().stream()
                .map(entry -> entry.prepared().item())
                .toList();
        double[] center = new double[vectors.get(0).length];
        switch (options.reference()) {
            case NONE -> {}
            case MEAN -> vectors.forEach(vector -> Vectors.addScaled(1.0 / vectors.size(), vector, center));
            case DATA ->
                Vectors.addScaled(1, vectors.get(new SeededRandom(options.seed(), 0).nextInt(vectors.size())), center);
            default ->
                Vectors.addScaled(
                        1, embedding.prepare(reference(items, embedding, options, execution), execution), center);
        }
        return new IndexFit(largest.getKey(), center, cellWidth(options, vectors, execution));
    }

    private static double cellWidth(IndexOptions options, List<double[]> vectors, Execution execution) {
        if (!(options instanceof StableHashOptions stable)) {
            return 0;
        }
        Double given = stable.width();
        return given != null ? given : WIDTH_OVER_GAP * gap(vectors, execution);
    }

    int dimension() {
        return center.length;
    }

    double[] centered(double[] vector) {
        double[] centered = vector.clone();
        Vectors.addScaled(-1, center, centered);
        return centered;
    }

    /** As many points as the median item has. */
    private static CanonicalItem reference(
            List<CanonicalItem> items, EmbeddingMethod method, IndexOptions options, Execution execution) {
        if (!(method instanceof PointMethod<?>)
                || !items.stream().allMatch(item -> item.content() instanceof PointSet)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "This reference is a set of points, and suits only collections of them; use mean.",
                    "/options/reference");
        }
        int size = Medians.of(items, CanonicalItem::size);
        var random = new SeededRandom(options.seed(), 0);
        IntFunction<Matrix> pooled = count -> Matrix.zeros(count, 0).mapRows(unused -> {
            Matrix points =
                    requireNonNull(items.get(random.nextInt(items.size())).features());
            return points.row(random.nextInt(points.rows()));
        });
        Matrix points = pooled.apply(size);
        if (options.reference() == IndexOptions.Reference.K_MEANS) {
            points = Pooling.kMeans(
                    pooled.apply(16 * size), Vectors.filled(16 * size, 1), points, K_MEANS_ROUNDS, execution);
        } else {
            Arrays.setAll(
                    points.values(),
                    unused -> options.reference() == IndexOptions.Reference.UNIFORM
                            ? random.nextDouble()
                            : random.nextGaussian());
        }
        return CanonicalItem.of(Item.of(new PointSet(points)), execution);
    }

    /** The median distance from a vector to the nearest different one. */
    private static double gap(List<double[]> vectors, Execution execution) {
        List<Double> gaps = execution.map(
                PROBES,
                (probe, worker) -> vectors.stream()
                        .mapToDouble(other -> Vectors.distance(vectors.get(probe * vectors.size() / PROBES), other))
                        .filter(distance -> distance > 0)
                        .min()
                        .orElse(1));
        return gaps.stream().sorted().toList().get(PROBES / 2);
    }

    byte[] toBytes() {
        var out = new BlobWriter();
        out.varint(VERSION);
        out.text(space.key());
        out.doubles(center);
        out.doubles(new double[] {width});
        return out.toBytes();
    }

    static IndexFit of(byte[] blob) {
        var in = new BlobReader(blob);
        in.requireVersion(VERSION, "An index");
        return new IndexFit(Space.ofKey(in.text()), in.doubles(), in.doubles()[0]);
    }
}

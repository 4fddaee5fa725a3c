package io.graphkin.method.kernel.grid;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.SEED;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.grid.RandomBinningFeatures;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.node.ReturnProbability;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Optional;
import java.util.stream.IntStream;

@Spec(
        name = "rgm",
        summary = "Counts the node embeddings that fall in the cells of random grids, from coarse to fine.",
        description = """
            Level l has a random grid whose cells are about `scale / 2^l` wide, and its counts are multiplied by \
            `2^((l - levels) / 2)`. With `masses`, the dot product estimates the sum over levels of `2^(l - levels)` \
            times `laplacian-mean-map` at gamma `2^(l + 1) / scale`. A graph without features is embedded by \
            `return-probability`.""",
        reference =
                "Heimann, Safavi and Koutra, Distribution of Node Embeddings as Multiresolution Features for Graphs",
        inputs = {GRAPH, POINTS},
        example = """
                {"labels": "wl", "normalize": false}""")
record Rgm(
        @Param(
                doc = "The number of the finest level; each level from 0 halves the width of the cells.",
                orElse = "4",
                min = 0,
                max = 30)
        int levels,

        @Param(
                doc = "The number of random grids at each level; more give a less noisy estimate.",
                orElse = "1",
                min = 1,
                max = 10_000)
        int repeats,

        @Param(
                doc = "The range of the coordinates, which is about the width of a cell at level 0.",
                orElse = "1",
                min = 1e-100)
        double scale,

        @Param(doc = "Whether each point counts by its mass instead of as 1.", orElse = "false")
        boolean masses,

        @Param(doc = SEED, orElse = "0") long seed,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        Labelling labelling,
        PointSource points)
        implements FeatureMethod, PointKernel<SparseVector> {
    @Override
    public NodeEmbedding defaultEmbedding() {
        return new ReturnProbability(50, true);
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new RandomBinningFeatures(levels, repeats, scale, seed)
                .counts(
                        pointSource(item).of(item, execution),
                        masses ? item.masses() : Vectors.filled(item.size(), 1),
                        labelling.of(item, execution),
                        execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double cells = (double) item.size() * (levels + 1) * labelling.count() * repeats;
        return pointSource(item)
                .workload(item)
                .plus(new Workload(
                        (60 + 3 * pointSource(item).dimension(item)) * cells
                                + 100.0
                                        * repeats
                                        * (levels + 1)
                                        * labelling.count()
                                        * pointSource(item).dimension(item),
                        24 * cells));
    }

    @Override
    public Optional<String> itemWarning(CanonicalItem item) {
        Matrix features = pointSource(item).embeds(item) ? null : item.features();
        Optional<String> general = PointKernel.super.itemWarning(item);
        if (general.isPresent() || features == null) {
            return general;
        }
        double range = IntStream.range(0, features.columns())
                .mapToObj(axis -> Loops.ACTIVE.minAndMax(features.column(axis), 0, features.rows()))
                .mapToDouble(ends -> ends[1] - ends[0])
                .max()
                .orElse(0);
        return range > 2 * scale
                ? Optional.of(
                        "Set params.scale to about the range of the coordinates: even the coarsest cells are much narrower than that")
                : Optional.empty();
    }
}

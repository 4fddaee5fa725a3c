package io.graphkin.method.kernel.grid;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.grid.KernelMeanEmbedding;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.node.ReturnProbability;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "laplacian-mean-map",
        summary = "The exact kernel that `rgm` estimates: the mean similarity of all pairs of node embeddings.",
        description = """
            The mean, under the masses, of `exp(-gamma |x - y|_1)` over all pairs of points; with labels, pairs \
            count once for each labelling in which theirs are equal. A graph without features is embedded by \
            `return-probability`.""",
        reference =
                "Heimann, Safavi and Koutra, Distribution of Node Embeddings as Multiresolution Features for Graphs",
        inputs = {GRAPH, POINTS},
        similarity = true)
record LaplacianMeanMap(
        @Param(
                doc =
                        "The rate at which the similarity of two points, `exp(-gamma |x - y|_1)`, falls with their distance.",
                orElse = "2",
                min = 1e-100)
        double gamma,

        @Param(
                doc = "Whether to normalise the kernel to a cosine, so that an item scores 1 against itself.",
                orElse = "true")
        boolean normalize,

        Labelling labelling,
        PointSource points)
        implements PairMethod<KernelMeanEmbedding>, PointKernel<KernelMeanEmbedding> {
    @Override
    public NodeEmbedding defaultEmbedding() {
        return new ReturnProbability(50, true);
    }

    @Override
    public boolean masses() {
        return true;
    }

    @Override
    public KernelMeanEmbedding prepare(CanonicalItem item, Execution execution) {
        return KernelMeanEmbedding.of(
                pointSource(item).of(item, execution).transposed(),
                item.masses(),
                labelling.of(item, execution),
                gamma,
                execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return pointSource(item).workload(item).plus(forecastComparison(item, item, Set.of()));
    }

    @Override
    public Comparison compare(
            Prepared<KernelMeanEmbedding> a,
            Prepared<KernelMeanEmbedding> b,
            Set<Include> wanted,
            Execution execution) {
        double product = a.form().dot(b.form(), execution);
        return Comparison.of(
                normalize
                        ? product / Math.sqrt(a.form().squaredNorm() * b.form().squaredNorm())
                        : product);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return new Workload(
                (double) a.size() * b.size() * (4 + 0.3 * (pointSource(a).dimension(a) + labelling.count())),
                16.0 * labelling.count() * (a.size() + b.size()));
    }

    @Override
    public long bytes(KernelMeanEmbedding prepared) {
        return prepared.bytes();
    }
}

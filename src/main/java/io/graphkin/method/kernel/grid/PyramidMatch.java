package io.graphkin.method.kernel.grid;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.grid.PyramidMatchFeatures;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.node.Eigenvector;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

@Spec(
        name = "pyramid-match",
        summary = "Matches the node embeddings of two graphs in ever finer bins, axis by axis.",
        description = """
            Level l cuts each axis of [0, 1] into `2^l` bins; with `I_l` the sum of the lesser counts there, the \
            kernel is `I_L` plus the sum over `l < L` of `2^(l - L) (I_l - I_(l+1))`. Coordinates outside [0, 1] are \
            refused. A graph without features is embedded by `eigenvector`. GraKeL's `PyramidMatch` weighs its \
            levels differently, so the values differ.""",
        reference = "Nikolentzos, Meladianos and Vazirgiannis, Matching Node Embeddings for Graph Similarity (2017)",
        inputs = {GRAPH, POINTS},
        example = """
                {"labels": "wl"}""")
record PyramidMatch(
        @Param(
                doc = "The number L of the finest level, which cuts each axis into `2^L` bins.",
                orElse = "4",
                min = 0,
                max = 30)
        int levels,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        Labelling labelling,
        PointSource points)
        implements FeatureMethod, PointKernel<SparseVector> {
    @Override
    public NodeEmbedding defaultEmbedding() {
        return new Eigenvector(6, false);
    }

    @Override
    public boolean masses() {
        return false;
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return PyramidMatchFeatures.of(
                pointSource(item).of(item, execution), labelling.of(item, execution), levels, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double cells = (double) item.size()
                * (levels + 1)
                * labelling.count()
                * pointSource(item).dimension(item);
        return pointSource(item).workload(item).plus(new Workload(150 * cells, 24 * cells));
    }
}

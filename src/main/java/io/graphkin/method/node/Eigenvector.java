package io.graphkin.method.node;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.SpectralEmbeddings;
import io.graphkin.math.Matrix;
import io.graphkin.method.ItemField;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.Set;

/** The node embedding that {@code pyramid-match} uses by default. */
@Spec(
        name = "eigenvector",
        summary =
                "Node vectors from the leading eigenvectors of the adjacency matrix, which show how central a node is.",
        description = """
            The absolute values of the leading `dimensions` eigenvectors, rounded to 1e-9; the last is repeated if \
            the graph has too few. Where an eigenvalue is repeated, each of its columns holds the root mean square \
            over its eigenspace, so that no arbitrary basis shows. Time is cubic in the nodes.""",
        reference =
                "Heimann, Safavi and Koutra, Distribution of Node Embeddings as Multiresolution Features for Graphs",
        inputs = GRAPH)
public record Eigenvector(
        @Param(
                doc = "The number of leading eigenvectors, which is the length of each node's vector.",
                orElse = "6",
                min = 1,
                max = 1000)
        int dimensions,

        @Param(doc = "Whether to rank eigenvalues by magnitude instead of by signed value.", orElse = "false")
        boolean byMagnitude)
        implements NodeEmbedding {
    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return SpectralEmbeddings.leadingEigenvectors(item.graph(), dimensions, byMagnitude, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double n = item.size();
        return SpectralEmbeddings.eigendecompositionWorkload(item.graph())
                .plus(new Workload(2000 * n, 8 * n * dimensions));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES, ItemField.EDGE_WEIGHTS);
    }

    @Override
    public double width(CanonicalItem item) {
        return dimensions;
    }

    @Override
    public Space space(CanonicalItem item) {
        SpectralEmbeddings.requireSize(item.graph());
        return Space.ANY;
    }
}

package io.graphkin.method.node;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.WorkingMemory;
import io.graphkin.embedding.ContinuousWl;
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

/** The node embedding that turns a graph without features into points, unless a method or the caller names another. */
@Spec(
        name = "wl-propagation",
        summary = "Node vectors that blend each node's features with those of ever wider neighbourhoods.",
        description = """
            Each round replaces a node's vector by `(own + sum of weight * neighbour / degree) / 2`, over its \
            out-neighbours; a node without any keeps its vector. The result joins the vectors of rounds 0 to \
            `iterations`.

            A graph without `nodeFeatures` starts from 18 numbers per node: a unit vector of 16 that is drawn from \
            the hash of its label, and `log(1 + degree)` outwards and inwards.""",
        reference = "Togninalli et al., Wasserstein Weisfeiler-Lehman Graph Kernels (2019)",
        inputs = GRAPH)
public record WlPropagation(
        @Param(
                doc = "The number of rounds in which each node's vector is averaged with its neighbours'.",
                orElse = "3",
                min = 0,
                max = 1000)
        int iterations)
        implements NodeEmbedding {
    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        Matrix features = item.features();
        return new ContinuousWl(iterations)
                .embed(
                        item.graph(),
                        features != null ? features : ContinuousWl.defaultFeatures(item.graph(), execution),
                        execution);
    }

    @Override
    public double width(CanonicalItem item) {
        Matrix features = item.features();
        return (iterations + 1.0) * (features != null ? features.columns() : ContinuousWl.DEFAULT_FEATURE_WIDTH);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double rows = item.size() + 2.0 * item.graph().edges().count();
        double entries = item.size() * width(item);
        double labelVectors = item.features() == null ? 600.0 * item.size() : 0;
        // Beside the result are the features and two rounds.
        return new Workload(
                        labelVectors + 6 * entries + rows * iterations * (10 + width(item) / (iterations + 1) / 2),
                        8 * entries)
                .plus(WorkingMemory.of(24 * entries / (iterations + 1)));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        if (iterations > 0) {
            return ItemField.arcsAnd(ItemField.describingNodes(item), ItemField.EDGE_WEIGHTS);
        }
        // Without features, the starting vectors already hold the degrees.
        return item.features() != null ? EnumSet.of(ItemField.NODE_FEATURES) : ItemField.labelledArcs(false);
    }

    @Override
    public Space space(CanonicalItem item) {
        return ItemField.featureSpace(item);
    }
}

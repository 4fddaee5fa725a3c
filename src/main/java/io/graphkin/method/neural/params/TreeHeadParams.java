package io.graphkin.method.neural.params;

import io.graphkin.method.binding.Param;
import io.graphkin.neural.unsupervised.TreeHead;
import io.graphkin.support.Fault;
import io.graphkin.transport.tree.RootedTree;
import org.jspecify.annotations.Nullable;

/** The parameters of a {@link TreeHead}, and the weight of the divergence between its histograms. */
public record TreeHeadParams(
        @Param(
                doc =
                        "How the encoder's vector becomes a histogram, as in `simplex-embedding`; `arcface` also learns its key vectors.",
                orElse = "arcface-dct")
        TreeHead.Map map,

        @Param(
                doc =
                        "The temperature of the softmax that makes the histogram. By default it is 1, or 0.1 for the `arcface` maps. Too low a value stops learning.",
                min = 1e-3)
        @Nullable
        Double temperature,

        @Param(
                doc =
                        "The number of blocks that get a softmax of their own when `map` is `sem`. It must divide `dimension`.",
                orElse = "8",
                min = 1,
                max = 2048)
        int blocks,

        @Param(
                doc =
                        "The number of inner nodes of the tree, which must divide `dimension`. With 0 the tree is a star, and the distance is total variation.",
                orElse = "0",
                min = 0,
                max = 2048)
        int clusters,

        @Param(
                doc =
                        "A tree of your own in place of `clusters`, as edges `[u, v]` or `[u, v, length]` with node 0 as the root. It must have `dimension` leaves, and at most 4,096 nodes.")
        @Nullable
        RootedTree tree,

        @Param(
                doc = "The weight in the loss of the Jeffrey divergence between the two views of an item.",
                orElse = "0.1",
                min = 0,
                max = 1e6)
        double jeffrey) {
    private static final int MAX_TREE_NODES = 4096;

    public TreeHead head() {
        double defaultTemperature = switch (map) {
            case SOFTMAX, SEM -> 1;
            case ARCFACE_DCT, ARCFACE_PE, ARCFACE -> 0.1;
        };
        return new TreeHead(map, temperature != null ? temperature : defaultTemperature, blocks, clusters, tree);
    }

    /** The number of edges of the tree, which is the length of an embedding. */
    public int edgeCount(SetEncoderParams encoder) {
        return tree != null ? tree.size() - 1 : encoder.dimension() + clusters;
    }

    public void requireCompatible(SetEncoderParams encoder) {
        if (tree != null
                && (tree.leaves().length != encoder.dimension() || tree.size() > MAX_TREE_NODES || clusters > 0)) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "The tree has " + tree.leaves().length + " leaves and " + tree.size()
                            + " nodes. Set dimension to the number of leaves, leave clusters out, and keep to "
                            + MAX_TREE_NODES + " nodes.",
                    "/tree");
        }
        NetworkShapeChecks.requireDivisor(
                "blocks", map == TreeHead.Map.SEM ? blocks : 1, "dimension", encoder.dimension());
        NetworkShapeChecks.requireDivisor("clusters", Math.max(1, clusters), "dimension", encoder.dimension());
    }
}

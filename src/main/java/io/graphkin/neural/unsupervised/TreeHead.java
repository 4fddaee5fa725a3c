package io.graphkin.neural.unsupervised;

import static java.util.Objects.requireNonNull;

import io.graphkin.embedding.SimplexMap;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.transport.tree.RootedTree;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Turns vectors into histograms on the leaves of a tree, and those into vectors whose L1 distance is the
 * tree-Wasserstein distance. Unless the tree is given, every edge has length 1/2.
 *
 * @param blocks the number of softmax blocks of {@link Map#SEM}
 * @param clusters the number of inner nodes, to which the leaves are assigned in rotation; 0 gives a star, whose
 *     distance is total variation
 * @param tree takes the place of the clusters, and has one leaf for each entry of a vector
 */
public record TreeHead(
        TreeHead.Map map,
        double temperature,
        int blocks,
        int clusters,
        @Nullable RootedTree tree) {
    /** The maps of {@link SimplexMap}, and {@code ARCFACE}, whose key vectors are learnt. */
    public enum Map {
        SOFTMAX,
        SEM,
        ARCFACE_DCT,
        ARCFACE_PE,
        ARCFACE
    }

    /** The logarithm of the mass below each edge, times twice its length. */
    Tensor logMasses(Tape tape, Tensor vectors) {
        int width = vectors.width();
        Tensor logits = switch (map) {
            case SOFTMAX, SEM -> vectors;
            case ARCFACE ->
                cosines(
                        vectors,
                        tape.weight("keys", width, width, SeededRandom::nextGaussian)
                                .normalized());
            case ARCFACE_DCT, ARCFACE_PE ->
                cosines(vectors, tape.constant(FixedKeys.of(SimplexMap.valueOf(map.name()), width)));
        };
        int parts = map == Map.SEM ? blocks : 1;
        Tensor leaves = logits.div(temperature)
                .reshape(-1, parts, width / parts)
                .logSoftmax(2)
                .sub(Math.log(parts))
                .reshape(-1, width);
        if (tree != null) {
            return leaves.exp()
                    .matMul(tape.constant(embeddingsOfLeaves(tree)))
                    .mul(2)
                    .add(Tensor.EPSILON)
                    .log();
        }
        // Leaves are assigned in rotation, since runs of adjacent leaves could be whole blocks, whose mass is constant.
        return clusters == 0
                ? leaves
                : leaves.concat(
                        leaves.reshape(-1, width / clusters, clusters)
                                .logSumExp(1)
                                .squeeze(1),
                        1);
    }

    /** Row k is the tree embedding of a unit mass at leaf k, without the root, which has no edge. */
    private static Matrix embeddingsOfLeaves(RootedTree tree) {
        Matrix rows = Matrix.zeros(tree.leaves().length, tree.size() - 1);
        for (int leaf = 0; leaf < rows.rows(); leaf++) {
            for (int node = tree.leaves()[leaf]; node != 0; node = tree.parents()[node]) {
                rows.set(leaf, node - 1, tree.lengths()[node]);
            }
        }
        return rows;
    }

    private static Tensor cosines(Tensor vectors, Tensor keys) {
        return vectors.normalized().matMul(keys.transposed());
    }

    /** The tree embedding: the mass below each edge times the edge's length. */
    static Tensor treeEmbedding(Tensor logMasses) {
        return logMasses.exp().mul(0.5);
    }

    /** The mean Jeffrey divergence between corresponding rows of two tensors of log masses. */
    static Tensor jeffreyDivergence(Tensor first, Tensor second) {
        return treeEmbedding(first)
                .sub(treeEmbedding(second))
                .mul(first.sub(second))
                .sum(1)
                .mean();
    }

    /** Computing the keys takes longer than a pass does, so the most recent ones are cached. */
    private record FixedKeys(SimplexMap map, Matrix keys) {
        private static final AtomicReference<FixedKeys> LAST = new AtomicReference<>();

        static Matrix of(SimplexMap map, int width) {
            return requireNonNull(LAST.updateAndGet(last -> last != null && last.map == map && last.keys.rows() == width
                            ? last
                            : new FixedKeys(map, Matrix.zeros(width, 0).mapRows(bin -> map.key(bin, width)))))
                    .keys;
        }
    }
}

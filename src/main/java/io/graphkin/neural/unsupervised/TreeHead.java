package io.graphkin.neural.unsupervised;

import static java.util.Objects.requireNonNull;

import io.graphkin.embedding.SimplexMap;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Turns vectors into histograms on the leaves of a tree, and those into vectors whose L1 distance is the tree-Wasserstein
 * distance. Every edge has length 1/2.
 *
 * @param blocks of {@link Map#SEM}
 * @param clusters the inner nodes, which share the leaves in turn; 0 gives a star, and so total variation
 */
public record TreeHead(TreeHead.Map map, double temperature, int blocks, int clusters) {
    /** The maps of {@link SimplexMap}, and one whose keys are learnt. */
    public enum Map {
        SOFTMAX,
        SEM,
        ARCFACE_DCT,
        ARCFACE_PE,
        ARCFACE
    }

    /** The logarithm of the mass below each edge. */
    Tensor logMasses(Tape tape, Tensor vectors) {
        int width = vectors.width();
        Tensor logits = switch (map) {
            case SOFTMAX, SEM -> vectors;
            case ARCFACE ->
                cosines(
                        vectors,
                        tape.weight("keys", width, width, SeededRandom::nextGaussian)
                                .units());
            case ARCFACE_DCT, ARCFACE_PE ->
                cosines(vectors, tape.constant(FixedKeys.of(SimplexMap.valueOf(map.name()), width)));
        };
        int parts = map == Map.SEM ? blocks : 1;
        Tensor leaves = logits.div(temperature)
                .reshape(-1, parts, width / parts)
                .logSoftmax(2)
                .sub(Math.log(parts))
                .reshape(-1, width);
        // Clusters of neighbouring leaves could be unions of blocks, whose masses never differ.
        return clusters == 0
                ? leaves
                : leaves.concat(
                        leaves.reshape(-1, width / clusters, clusters)
                                .logSumExp(1)
                                .squeeze(1),
                        1);
    }

    private static Tensor cosines(Tensor vectors, Tensor keys) {
        return vectors.units().matMul(keys.transposed());
    }

    static Tensor embedded(Tensor logMasses) {
        return logMasses.exp().mul(0.5);
    }

    /** The mean Jeffrey divergence between the rows of the two. */
    static Tensor jeffrey(Tensor first, Tensor second) {
        return embedded(first)
                .sub(embedded(second))
                .mul(first.sub(second))
                .sum(1)
                .mean();
    }

    /** Keys take longer to work out than a pass does, so the last ones are kept. */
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

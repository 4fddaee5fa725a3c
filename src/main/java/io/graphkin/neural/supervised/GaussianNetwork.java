package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * A graph isomorphism network whose nodes' states, at all its levels, are pooled as a Gaussian. With a hierarchy, the graph
 * is also coarsened into soft clusters, and both levels are pooled.
 *
 * <p>Reference: Chen et al., Distribution Knowledge Embedding for Graph Pooling (2022); Ying et al., DiffPool (2018);
 * Bianchi, Grattarola and Alippi, MinCutPool (2020).
 *
 * @param dkeLoss the weight of the change that coarsening makes to the pooled vector
 */
public record GaussianNetwork(
        int layers,
        int width,
        int dimension,
        double dropout,
        GaussianReadout readout,
        Hierarchy hierarchy,
        int clusters,
        double dkeLoss)
        implements Predictive {
    /** How nodes are assigned to clusters, and what is asked of the assignment. */
    public enum Hierarchy {
        NONE,
        DIFFPOOL,
        MINCUT
    }

    @Override
    public Pass pass(Tape tape, Bundle bundle, int outputs) {
        Sparse neighbours = bundle.neighbourSums();
        Tensor state = tape.constant(bundle.nodes());
        Tensor levels = state;
        for (int layer = 0; layer < layers; layer++) {
            Tensor mixed =
                    Layers.perceptron(tape, "gin" + layer, state.add(tape.times(neighbours, state)), 1, width, width);
            state = Layers.batchNorm(tape, "norm" + layer, mixed).relu();
            levels = levels.concat(state, 1);
        }
        Tensor sets = bundle.padded(tape, levels);
        Tensor mask = bundle.mask(tape);
        Tensor pooled = readout.pool(tape, sets, mask);
        Tensor penalty = null;
        if (hierarchy != Hierarchy.NONE) {
            Tensor adjacency = bundle.adjacency(tape);
            Tensor seen = hierarchy == Hierarchy.DIFFPOOL ? sets.add(adjacency.matMul(sets)) : sets;
            Tensor shares = Layers.perceptron(tape, "assign", seen, 1, width, clusters)
                    .softmax(2)
                    .mul(mask);
            Tensor members = shares.transposed();
            Tensor centers = members.matMul(sets).div(members.sum(2).add(1e-6));
            Tensor links = members.matMul(adjacency).matMul(shares);
            Tensor whole = tape.constant(Vectors.filled(bundle.count() * clusters, 1), bundle.count(), clusters, 1);
            Tensor change =
                    pooled.sub(readout.pool(tape, centers, whole)).lengths().mean();
            penalty = change.mul(dkeLoss)
                    .add(
                            hierarchy == Hierarchy.DIFFPOOL
                                    ? linkLoss(adjacency, shares, mask)
                                    : cutLoss(tape, adjacency, shares, links));
            Tensor around = links.div(links.sum(2).add(1e-6)).matMul(centers);
            Tensor coarse = Layers.dense(tape, "coarse", centers.add(around), sets.width())
                    .relu();
            pooled = pooled.add(readout.pool(tape, coarse, whole));
        }
        Tensor vectors = Layers.linear(tape, "projection", pooled, dimension);
        return new Pass(
                vectors, Layers.dense(tape, "head.out", Layers.dropout(tape, vectors, dropout), outputs), penalty);
    }

    private static Tensor frobenius(Tensor matrices) {
        return matrices.squaredLengths().sum(1).add(Tensor.TINY).sqrt();
    }

    /** How far the shares are from predicting the edges, and their entropy, each per node. */
    private static Tensor linkLoss(Tensor adjacency, Tensor shares, Tensor mask) {
        Tensor misses = frobenius(adjacency.sub(shares.matMul(shares.transposed())));
        Tensor entropy = shares.mul(shares.add(Tensor.TINY).log()).sum(2).sum(1).neg();
        return misses.add(entropy).div(mask.sum(1)).mean();
    }

    /** Minus the share of the edges inside clusters, plus how far the clusters are from being disjoint and of one size. */
    private Tensor cutLoss(Tape tape, Tensor adjacency, Tensor shares, Tensor links) {
        Tensor identity = tape.constant(Matrix.identity(clusters));
        Tensor inside = links.mul(identity).sum(2).sum(1);
        Tensor volume = adjacency.sum(2).mul(shares.squaredLengths()).sum(1);
        Tensor overlaps = shares.transposed().matMul(shares);
        return frobenius(overlaps.div(frobenius(overlaps)).sub(identity.div(Math.sqrt(clusters))))
                .sub(inside.div(volume.add(Tensor.TINY)))
                .mean();
    }
}

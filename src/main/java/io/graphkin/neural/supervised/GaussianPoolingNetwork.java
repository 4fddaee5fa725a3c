package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * DKEPool: a graph network whose node states, from all its layers, are pooled through their mean and
 * covariance. With a hierarchy, the graph is also coarsened into soft clusters, and both graphs are pooled.
 *
 * <p>Cost: O(layers (n width^2 + m width)) time and O(layers n width + m) memory for n nodes and m edges, plus the
 * {@link GaussianReadout}. A hierarchy works on the dense adjacency matrix, and so needs O(n^2) memory.
 *
 * <p>Reference: Chen et al., Distribution Knowledge Embedding for Graph Pooling (2022); Ying et al., DiffPool (2018);
 * Bianchi, Grattarola and Alippi, MinCutPool (2020).
 *
 * @param dimension of the projected vector; 0 for no projection
 * @param dkeLoss the weight in the loss of the change that coarsening makes to the pooled vector
 */
public record GaussianPoolingNetwork(
        Backbone backbone,
        int layers,
        int width,
        int dimension,
        double dropout,
        GaussianReadout readout,
        Hierarchy hierarchy,
        int clusters,
        double dkeLoss)
        implements SupervisedNetwork {
    /** The graph network that computes the node states. */
    public enum Backbone {
        GIN,
        GCN
    }

    /** How nodes are assigned to clusters, and which auxiliary loss trains that assignment. */
    public enum Hierarchy {
        NONE,
        DIFFPOOL,
        MINCUT
    }

    @Override
    public ForwardPass forward(Tape tape, GraphBatch graphBatch, int outputs) {
        CooMatrix neighbours = backbone == Backbone.GIN ? graphBatch.neighbourSums() : graphBatch.normalizedAdjacency();
        Tensor state = tape.constant(graphBatch.nodeInputs());
        Tensor allStates = state;
        for (int layer = 0; layer < layers; layer++) {
            Tensor gathered = tape.sparseMatMul(neighbours, state);
            Tensor aggregated = backbone == Backbone.GIN
                    ? Layers.mlp(tape, "gin" + layer, state.add(gathered), 1, width, width)
                    : Layers.linear(tape, "gcn" + layer, gathered, width);
            state = Layers.batchNorm(tape, "norm" + layer, aggregated).relu();
            allStates = allStates.concat(state, 1);
        }
        Tensor sets = graphBatch.padded(tape, allStates);
        Tensor mask = graphBatch.mask(tape);
        Tensor pooled = readout.pool(tape, sets, mask);
        Tensor penalty = null;
        if (hierarchy != Hierarchy.NONE) {
            Tensor adjacency = graphBatch.adjacency(tape);
            Tensor assignmentInputs = hierarchy == Hierarchy.DIFFPOOL ? sets.add(adjacency.matMul(sets)) : sets;
            Tensor assignments = Layers.mlp(tape, "assign", assignmentInputs, 1, width, clusters)
                    .softmax(2)
                    .mul(mask);
            Tensor members = assignments.transposed();
            Tensor centers = members.matMul(sets).div(members.sum(2).add(1e-6));
            Tensor coarseAdjacency = members.matMul(adjacency).matMul(assignments);
            Tensor clusterMask = tape.constant(
                    Vectors.filled(graphBatch.itemCount() * clusters, 1), graphBatch.itemCount(), clusters, 1);
            Tensor change =
                    pooled.sub(readout.pool(tape, centers, clusterMask)).norms().mean();
            penalty = change.mul(dkeLoss)
                    .add(
                            hierarchy == Hierarchy.DIFFPOOL
                                    ? diffPoolLoss(adjacency, assignments, mask)
                                    : minCutLoss(tape, adjacency, assignments, coarseAdjacency));
            Tensor neighbourMeans =
                    coarseAdjacency.div(coarseAdjacency.sum(2).add(1e-6)).matMul(centers);
            Tensor coarse = Layers.dense(tape, "coarse", centers.add(neighbourMeans), sets.width())
                    .relu();
            pooled = pooled.add(readout.pool(tape, coarse, clusterMask));
        }
        Tensor vectors = dimension == 0 ? pooled : Layers.linear(tape, "projection", pooled, dimension);
        return new ForwardPass(
                vectors, Layers.dense(tape, "head.out", Layers.dropout(tape, vectors, dropout), outputs), penalty);
    }

    private static Tensor frobenius(Tensor matrices) {
        return matrices.squaredNorms().sum(1).add(Tensor.EPSILON).sqrt();
    }

    /** The error in predicting the edges from the assignments, plus the assignments' entropy, both per node. */
    private static Tensor diffPoolLoss(Tensor adjacency, Tensor assignments, Tensor mask) {
        Tensor linkError = frobenius(adjacency.sub(assignments.matMul(assignments.transposed())));
        Tensor entropy = assignments
                .mul(assignments.add(Tensor.EPSILON).log())
                .sum(2)
                .sum(1)
                .neg();
        return linkError.add(entropy).div(mask.sum(1)).mean();
    }

    /**
     * Minus the fraction of the edges that lie inside clusters, plus the orthogonality loss, which is 0 for disjoint
     * clusters of equal size.
     */
    private Tensor minCutLoss(Tape tape, Tensor adjacency, Tensor assignments, Tensor coarseAdjacency) {
        Tensor identity = tape.constant(Matrix.identity(clusters));
        Tensor inside = coarseAdjacency.mul(identity).sum(2).sum(1);
        Tensor volume = adjacency.sum(2).mul(assignments.squaredNorms()).sum(1);
        Tensor overlaps = assignments.transposed().matMul(assignments);
        return frobenius(overlaps.div(frobenius(overlaps)).sub(identity.div(Math.sqrt(clusters))))
                .sub(inside.div(volume.add(Tensor.EPSILON)))
                .mean();
    }
}

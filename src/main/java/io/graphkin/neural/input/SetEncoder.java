package io.graphkin.neural.input;

import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * Encodes each item as one vector. Each dense layer acts on the sum of a node and its neighbours; then come a mean
 * weighted by mass and a linear layer. On a graph this is a graph isomorphism network, on a point set a deep set, and
 * on a single point a multilayer perceptron.
 *
 * <p>Cost: O(layers (n width^2 + m width)) time and O(layers n width + m) memory, for n nodes and m edges.
 *
 * <p>Reference: Xu, Hu, Leskovec and Jegelka, How Powerful are Graph Neural Networks? (2019); Zaheer et al., Deep Sets
 * (2017).
 */
public record SetEncoder(int layers, int width, int dimension) {
    public Tensor encode(Tape tape, GraphBatch graphBatch) {
        CooMatrix neighbours = graphBatch.neighbourSums();
        Tensor state = tape.constant(graphBatch.nodeInputs());
        for (int layer = 0; layer < layers; layer++) {
            Tensor aggregated =
                    graphBatch.arcSources().length == 0 ? state : state.add(tape.sparseMatMul(neighbours, state));
            state = Layers.dense(tape, "encoder." + layer, aggregated, width).relu();
        }
        return Layers.dense(tape, "encoder.out", tape.sparseMatMul(graphBatch.weightedMeanPooling(), state), dimension);
    }
}

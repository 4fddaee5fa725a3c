package io.graphkin.neural.input;

import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * One vector per item: dense layers on each node plus its neighbours, a mean by mass, and a linear layer. On a graph this is a
 * graph isomorphism network, on a point set a deep set, and on one point a perceptron.
 */
public record SetEncoder(int layers, int width, int dimension) {
    public Tensor encode(Tape tape, Bundle bundle) {
        Sparse neighbours = bundle.neighbourSums();
        Tensor state = tape.constant(bundle.nodes());
        for (int layer = 0; layer < layers; layer++) {
            Tensor mixed = bundle.from().length == 0 ? state : state.add(tape.times(neighbours, state));
            state = Layers.dense(tape, "encoder." + layer, mixed, width).relu();
        }
        return Layers.dense(tape, "encoder.out", tape.times(bundle.weightedMeans(), state), dimension);
    }
}

package io.graphkin.neural.node;

import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/** How a layer mixes a node's state with its neighbours'. */
public enum Convolution {
    /** Kipf and Welling (2017). */
    GCN,
    /** Xu, Hu, Leskovec and Jegelka (2019). */
    GIN,
    /** Hamilton, Ying and Leskovec (2017), with the mean. */
    SAGE;

    Sparse mixing(Bundle bundle) {
        return this == GCN ? bundle.convolution() : this == GIN ? bundle.neighbourSums() : bundle.neighbourMeans();
    }

    Tensor layer(Tape tape, String name, Sparse mixing, Tensor state) {
        int width = state.width();
        Tensor mixed = tape.times(mixing, state);
        return switch (this) {
            case GCN -> Layers.dense(tape, name, mixed, width);
            case GIN -> Layers.perceptron(tape, name, state.add(mixed), 1, width, width);
            case SAGE -> Layers.dense(tape, name, state.concat(mixed, 1), width);
        };
    }
}

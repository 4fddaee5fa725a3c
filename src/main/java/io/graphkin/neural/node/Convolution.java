package io.graphkin.neural.node;

import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/** The kind of graph layer, which decides how a node's state is combined with its neighbours'. */
public enum Convolution {
    /** The graph convolutional network of Kipf and Welling (2017). */
    GCN,
    /** The graph isomorphism network of Xu, Hu, Leskovec and Jegelka (2019). */
    GIN,
    /** GraphSAGE with the mean aggregator, of Hamilton, Ying and Leskovec (2017). */
    SAGE;

    Sparse mixing(Bundle bundle) {
        return switch (this) {
            case GCN -> bundle.convolution();
            case GIN -> bundle.neighbourSums();
            case SAGE -> bundle.neighbourMeans();
        };
    }

    Tensor layer(Tape tape, String name, Sparse aggregation, Tensor state) {
        int width = state.width();
        Tensor aggregated = tape.times(aggregation, state);
        return switch (this) {
            case GCN -> Layers.dense(tape, name, aggregated, width);
            case GIN -> Layers.perceptron(tape, name, state.add(aggregated), 1, width, width);
            case SAGE -> Layers.dense(tape, name, state.concat(aggregated, 1), width);
        };
    }
}

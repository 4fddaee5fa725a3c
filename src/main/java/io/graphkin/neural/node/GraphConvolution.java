package io.graphkin.neural.node;

import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/** The kind of graph layer, which decides how a node's state is combined with its neighbours'. */
public enum GraphConvolution {
    /** The graph convolutional network of Kipf and Welling (2017). */
    GCN,
    /** The graph isomorphism network of Xu, Hu, Leskovec and Jegelka (2019). */
    GIN,
    /** GraphSAGE with the mean aggregator, of Hamilton, Ying and Leskovec (2017). */
    SAGE;

    CooMatrix aggregationMatrix(GraphBatch graphBatch) {
        return switch (this) {
            case GCN -> graphBatch.normalizedAdjacency();
            case GIN -> graphBatch.neighbourSums();
            case SAGE -> graphBatch.neighbourMeans();
        };
    }

    Tensor layer(Tape tape, String name, CooMatrix aggregation, Tensor state) {
        int width = state.width();
        Tensor aggregated = tape.sparseMatMul(aggregation, state);
        return switch (this) {
            case GCN -> Layers.dense(tape, name, aggregated, width);
            case GIN -> Layers.mlp(tape, name, state.add(aggregated), 1, width, width);
            case SAGE -> Layers.dense(tape, name, state.concat(aggregated, 1), width);
        };
    }
}

package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * A directed message-passing neural network (D-MPNN), which keeps a state on each arc, and the perceptron that predicts
 * from its result. Used on its own, it pools a graph by summing the nodes' vectors.
 *
 * <p>Cost: O(layers m width^2 + n width dimension) time and O((layers m + n) width) memory, for n nodes and m edges.
 *
 * <p>Reference: Yang et al., Analyzing Learned Molecular Representations for Property Prediction (2019).
 *
 * @param layers the number of states that an arc goes through, including its first
 * @param dimension the length of a node's vector
 */
public record MessagePassing(int layers, int width, int dimension, int headWidth, double dropout)
        implements Predictive {
    Tensor nodes(Tape tape, Bundle bundle) {
        Tensor inputs = tape.constant(bundle.nodes());
        Tensor received = bundle.from().length == 0
                ? tape.constant(Matrix.zeros(bundle.size(), width))
                : messages(tape, bundle, inputs);
        return Layers.dense(tape, "node", inputs.concat(received, 1), dimension);
    }

    private Tensor messages(Tape tape, Bundle bundle, Tensor inputs) {
        Sparse gatherSources = Sparse.gathering(bundle.from());
        Sparse gatherReverse = Sparse.gathering(bundle.reversals());
        Sparse sumIncoming = Sparse.summing(bundle.size(), bundle.to());
        Tensor initial = Layers.linear(
                        tape, "arc", tape.times(gatherSources, inputs).concat(tape.constant(bundle.arcs()), 1), width)
                .relu();
        Tensor state = initial;
        for (int layer = 1; layer < layers; layer++) {
            Tensor fromOthers =
                    tape.times(gatherSources, tape.times(sumIncoming, state)).sub(tape.times(gatherReverse, state));
            state = initial.add(Layers.linear(tape, "message", fromOthers, width))
                    .relu();
        }
        return tape.times(sumIncoming, state);
    }

    Tensor outputs(Tape tape, Tensor vectors, int outputs) {
        Tensor hidden = Layers.dense(tape, "head.0", vectors, headWidth).leakyRelu(0.2f);
        return Layers.dense(tape, "head.out", Layers.dropout(tape, hidden, dropout), outputs);
    }

    @Override
    public Pass pass(Tape tape, Bundle bundle, int outputs) {
        Tensor vectors = tape.times(bundle.sums(), nodes(tape, bundle));
        return new Pass(vectors, outputs(tape, vectors, outputs), null);
    }
}

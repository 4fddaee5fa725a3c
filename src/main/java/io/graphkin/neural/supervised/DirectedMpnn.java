package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.Layers;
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
public record DirectedMpnn(int layers, int width, int dimension, int headWidth, double dropout)
        implements SupervisedNetwork {
    Tensor nodeVectors(Tape tape, GraphBatch graphBatch) {
        Tensor inputs = tape.constant(graphBatch.nodeInputs());
        Tensor received = graphBatch.arcSources().length == 0
                ? tape.constant(Matrix.zeros(graphBatch.nodeCount(), width))
                : messages(tape, graphBatch, inputs);
        return Layers.dense(tape, "node", inputs.concat(received, 1), dimension);
    }

    private Tensor messages(Tape tape, GraphBatch graphBatch, Tensor inputs) {
        CooMatrix gatherSources = CooMatrix.gather(graphBatch.arcSources());
        CooMatrix gatherReverse = CooMatrix.gather(graphBatch.reverseArcs());
        CooMatrix sumIncoming = CooMatrix.segmentSum(graphBatch.nodeCount(), graphBatch.arcTargets());
        Tensor initial = Layers.linear(
                        tape,
                        "arc",
                        tape.sparseMatMul(gatherSources, inputs).concat(tape.constant(graphBatch.arcInputs()), 1),
                        width)
                .relu();
        Tensor state = initial;
        for (int layer = 1; layer < layers; layer++) {
            Tensor fromOthers = tape.sparseMatMul(gatherSources, tape.sparseMatMul(sumIncoming, state))
                    .sub(tape.sparseMatMul(gatherReverse, state));
            state = initial.add(Layers.linear(tape, "message", fromOthers, width))
                    .relu();
        }
        return tape.sparseMatMul(sumIncoming, state);
    }

    Tensor predictionLayers(Tape tape, Tensor vectors, int outputs) {
        Tensor hidden = Layers.dense(tape, "head.0", vectors, headWidth).leakyRelu(0.2f);
        return Layers.dense(tape, "head.out", Layers.dropout(tape, hidden, dropout), outputs);
    }

    @Override
    public ForwardPass forward(Tape tape, GraphBatch graphBatch, int outputs) {
        Tensor vectors = tape.sparseMatMul(graphBatch.sumPooling(), nodeVectors(tape, graphBatch));
        return new ForwardPass(vectors, predictionLayers(tape, vectors, outputs), null);
    }
}

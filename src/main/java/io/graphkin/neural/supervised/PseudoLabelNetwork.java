package io.graphkin.neural.supervised;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.input.SetEncoder;
import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.exact.ExactSolver;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A semi-supervised classifier. In each batch the labelled items are transported onto a subset of the unlabelled ones,
 * in the space of the network's vectors. The plan gives those items soft pseudo-labels.
 *
 * <p>Cost: beyond the encoder, a batch of b items takes one exact transport problem and O(b^2) memory.
 *
 * <p>Reference: Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023), equation
 * 22.
 *
 * @param capacity the most mass that an unlabelled item may receive, as a multiple of an equal share
 * @param weight the weight of the pseudo-labels in the loss
 */
public record PseudoLabelNetwork(SetEncoder encoder, double capacity, double weight) implements SupervisedNetwork {
    @Override
    public ForwardPass forward(Tape tape, GraphBatch graphBatch, int outputs) {
        Tensor vectors = encoder.encode(tape, graphBatch);
        return new ForwardPass(vectors, Layers.dense(tape, "head.out", vectors.relu(), outputs), null);
    }

    @Override
    public Tensor trainingLoss(Tape tape, Tensor error, ForwardPass pass, List<SupervisedExample> batch) {
        int[] labelled = IntStream.range(0, batch.size())
                .filter(row -> batch.get(row).isLabelled())
                .toArray();
        int[] unlabelled = IntStream.range(0, batch.size())
                .filter(row -> !batch.get(row).isLabelled())
                .toArray();
        if (labelled.length == 0 || unlabelled.length == 0 || weight == 0) {
            return error;
        }
        Matrix distances = tape.read(tape.sparseMatMul(CooMatrix.gather(labelled), pass.vectors())
                .squaredDistances(tape.sparseMatMul(CooMatrix.gather(unlabelled), pass.vectors())));
        // A dummy last row, which costs nothing, fills the capacity that is not used.
        double[] masses = Vectors.filled(labelled.length + 1, 1 / (capacity * labelled.length));
        masses[labelled.length] = 1 - 1 / capacity;
        var problem = new Problem(
                new StoredCosts(distances.stackedAbove(Matrix.zeros(1, unlabelled.length))),
                masses,
                Masses.normalized(null, unlabelled.length));
        Plan plan =
                ExactSolver.UNLIMITED.solve(problem, tape.execution()).plan().get();
        Matrix pseudoLabels = Matrix.zeros(batch.size(), pass.outputs().width());
        for (int entry = 0; entry < plan.size(); entry++) {
            if (plan.rows()[entry] < labelled.length) {
                pseudoLabels.add(
                        unlabelled[plan.columns()[entry]],
                        (int) batch.get(labelled[plan.rows()[entry]]).target(),
                        capacity * plan.values()[entry]);
            }
        }
        return error.add(
                PredictionHead.crossEntropy(tape, pass.outputs(), pseudoLabels).mul(weight));
    }
}

package io.graphkin.neural.supervised;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.input.SetEncoder;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.exact.ExactSolver;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A classifier that also learns from unlabelled items. In each batch the labelled items are transported onto a subset of the
 * others, in the space of the network's vectors, and lend them their classes.
 *
 * <p>Reference: Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023), equation 22.
 *
 * @param capacity how many times its even share an unlabelled item may take
 * @param weight of the lent classes in the loss
 */
public record SubsetLearner(SetEncoder encoder, double capacity, double weight) implements Predictive {
    @Override
    public Pass pass(Tape tape, Bundle bundle, int outputs) {
        Tensor vectors = encoder.encode(tape, bundle);
        return new Pass(vectors, Layers.dense(tape, "head.out", vectors.relu(), outputs), null);
    }

    @Override
    public Tensor penalized(Tape tape, Tensor error, Pass pass, List<Example> batch) {
        int[] known = IntStream.range(0, batch.size())
                .filter(row -> batch.get(row).isLabelled())
                .toArray();
        int[] others = IntStream.range(0, batch.size())
                .filter(row -> !batch.get(row).isLabelled())
                .toArray();
        if (known.length == 0 || others.length == 0 || weight == 0) {
            return error;
        }
        Matrix distances = tape.read(tape.times(Sparse.gathering(known), pass.vectors())
                .squaredDistances(tape.times(Sparse.gathering(others), pass.vectors())));
        // A last row, which costs nothing, takes up the capacity that is not used.
        double[] masses = Vectors.filled(known.length + 1, 1 / (capacity * known.length));
        masses[known.length] = 1 - 1 / capacity;
        var problem = new Problem(
                new StoredCosts(distances.above(Matrix.zeros(1, others.length))),
                masses,
                Masses.normalized(null, others.length));
        Plan plan = ExactSolver.UNCAPPED.solve(problem, tape.execution()).plan().get();
        Matrix lent = Matrix.zeros(batch.size(), pass.outputs().width());
        for (int entry = 0; entry < plan.size(); entry++) {
            if (plan.rows()[entry] < known.length) {
                lent.add(
                        others[plan.columns()[entry]],
                        (int) batch.get(known[plan.rows()[entry]]).target(),
                        capacity * plan.values()[entry]);
            }
        }
        return error.add(Head.crossEntropy(tape, pass.outputs(), lent).mul(weight));
    }
}

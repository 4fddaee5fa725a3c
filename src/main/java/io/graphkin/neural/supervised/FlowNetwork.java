package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.transport.Problem;
import io.graphkin.transport.entropic.Sinkhorn;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One graph convolution, whose nodes' vectors a few points then flow to under the Sinkhorn divergence.
 *
 * <p>A plan moves with its costs, so it cannot be a constant here. Each enters as itself plus its first-order change,
 * which is 0 in value and has the plan's true derivative.
 *
 * <p>Reference: Simou, Graph Representation Learning with Optimal Transport (2022), sections 4.7 and 4.8.
 */
public record FlowNetwork(int dimension, int size, double epsilon, double fraction, int steps, long seed)
        implements Predictive {
    private static final Sinkhorn SOLVER = new Sinkhorn(1e-11, 2000);

    /** Below this share of a row's mass, an eigenvalue of the system for the potentials counts as 0. */
    private static final double SINGULAR = 1e-9;

    @Override
    public Pass pass(Tape tape, Bundle bundle, int outputs) {
        Tensor nodes = bundle.padded(
                tape,
                tape.times(
                        bundle.convolution(),
                        Layers.linear(tape, "convolution", tape.constant(bundle.nodes()), dimension)));
        Matrix start = new SeededRandom(seed, 0).nextGaussians(size, dimension);
        Tensor points = tape.constant(
                Matrix.stacked(Collections.nCopies(bundle.count(), start)).values(), bundle.count(), size, dimension);
        var across = new Sinkhorn.Dense[bundle.count()];
        var within = new Sinkhorn.Dense[bundle.count()];
        for (int step = 0; step < steps; step++) {
            Tensor pull = plans(tape, points.squaredDistances(nodes), bundle::size, across)
                    .matMul(nodes);
            Tensor push = plans(tape, points.squaredDistances(points), unused -> size, within)
                    .matMul(points);
            points = points.add(pull.sub(push).mul(fraction * size));
        }
        Tensor vectors = points.reshape(bundle.count(), -1);
        return new Pass(vectors, Layers.dense(tape, "head.out", vectors, outputs), null);
    }

    /** {@code solved} holds the last step's solutions, and is given this one's. */
    private Tensor plans(Tape tape, Tensor costs, IntUnaryOperator lengths, Sinkhorn.Dense[] solved) {
        Matrix values = tape.read(costs);
        Matrix plans = Matrix.zeros(values.rows(), values.columns());
        double[] inverses = new double[values.rows() * size];
        tape.execution().forEach(solved.length, (item, worker) -> {
            int length = lengths.applyAsInt(item);
            Matrix block = Matrix.zeros(size, 0).mapRows(row -> Arrays.copyOf(values.row(item * size + row), length));
            solved[item] = SOLVER.resume(Problem.uniform(block), solved[item], epsilon, worker);
            Matrix plan = solved[item].plan();
            for (int row = 0; row < size; row++) {
                System.arraycopy(
                        plan.values(), row * length, plans.values(), (item * size + row) * plans.columns(), length);
            }
            if (tape.learns()) {
                System.arraycopy(schurInverse(plan).values(), 0, inverses, item * size * size, size * size);
            }
        });
        Tensor plan = tape.constant(plans.values(), costs.shape());
        if (!tape.learns()) {
            return plan;
        }
        Tensor counts = tape.constant(
                IntStream.range(0, solved.length).map(lengths).asDoubleStream().toArray(), solved.length, 1, 1);
        Tensor change = costs.sub(costs.stopGradient());
        Tensor weighted = plan.mul(change);
        Tensor byColumn = weighted.sum(1).mul(counts);
        Tensor rows = tape.constant(inverses, solved.length, size, size)
                .matMul(weighted.sub(plan.mul(byColumn)).sum(2));
        Tensor columns = byColumn.sub(plan.mul(rows).sum(1).mul(counts));
        return plan.add(plan.mul(rows.add(columns).sub(change)).div(epsilon));
    }

    /** The pseudo-inverse of {@code diag(a) - P diag(1/b) P'}, which says how the rows' potentials follow the costs. */
    private Matrix schurInverse(Matrix plan) {
        Matrix system = plan.sparseTimes(plan.transposed());
        Vectors.scale(system.values(), -plan.columns());
        for (int row = 0; row < size; row++) {
            system.add(row, row, 1.0 / size);
        }
        return SymmetricEigen.of(system.symmetrized(), true).applying(value -> value > SINGULAR / size ? 1 / value : 0);
    }
}

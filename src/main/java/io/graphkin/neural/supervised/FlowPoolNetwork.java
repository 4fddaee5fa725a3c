package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.support.Execution;
import io.graphkin.transport.Problem;
import io.graphkin.transport.entropic.Sinkhorn;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One graph convolution followed by FlowPool: a fixed number of points follow the gradient flow of the Sinkhorn
 * divergence towards the nodes' vectors, and end as the graph's summary.
 *
 * <p>A transport plan changes with its costs, so the backward pass cannot treat it as a constant. Each plan enters the
 * tape as its value plus its first-order change, which is 0 in value and has the plan's true derivative.
 *
 * <p>Cost: for n nodes, each step solves Sinkhorn problems of {@code size} by n and {@code size} by {@code size}, and
 * in training adds O(size^2 (n + size)) time. Memory is O(steps size (n + size)).
 *
 * <p>Reference: Simou, Graph Representation Learning with Optimal Transport (2022), sections 4.7 and 4.8.
 *
 * @param size the number of points in the summary
 * @param fraction how much of the way to its target a point moves in one step
 */
public record FlowPoolNetwork(int dimension, int size, double epsilon, double fraction, int steps, long seed)
        implements SupervisedNetwork {
    private static final Sinkhorn SOLVER = new Sinkhorn(1e-11, 2000);

    /** An eigenvalue of the linear system for the potentials counts as 0 below this fraction of a row's mass. */
    private static final double SINGULAR_THRESHOLD = 1e-9;

    @Override
    public ForwardPass forward(Tape tape, GraphBatch graphBatch, int outputs) {
        Tensor nodes = graphBatch.padded(
                tape,
                tape.sparseMatMul(
                        graphBatch.normalizedAdjacency(),
                        Layers.linear(tape, "convolution", tape.constant(graphBatch.nodeInputs()), dimension)));
        Matrix start = new SeededRandom(seed, 0).nextGaussians(size, dimension);
        Tensor points = tape.constant(
                Matrix.stacked(Collections.nCopies(graphBatch.itemCount(), start))
                        .values(),
                graphBatch.itemCount(),
                size,
                dimension);
        var crossSolutions = new Sinkhorn.DenseSolution[graphBatch.itemCount()];
        var selfSolutions = new Sinkhorn.DenseSolution[graphBatch.itemCount()];
        for (int step = 0; step < steps; step++) {
            Tensor attraction = plans(tape, points.squaredDistances(nodes), graphBatch::nodeCount, crossSolutions)
                    .matMul(nodes);
            Tensor repulsion = plans(tape, points.squaredDistances(points), unused -> size, selfSolutions)
                    .matMul(points);
            points = points.add(attraction.sub(repulsion).mul(fraction * size));
        }
        Tensor vectors = points.reshape(graphBatch.itemCount(), -1);
        return new ForwardPass(vectors, Layers.dense(tape, "head.out", vectors, outputs), null);
    }

    /**
     * The entropic plan of each item. {@code solutions} holds the previous step's solutions as a warm start, and is
     * overwritten with this step's.
     */
    private Tensor plans(Tape tape, Tensor costs, IntUnaryOperator columnCounts, Sinkhorn.DenseSolution[] solutions) {
        Matrix values = tape.read(costs);
        Matrix plans = Matrix.zeros(values.rows(), values.columns());
        double[] inverses = new double[values.rows() * size];
        tape.execution().forEach(solutions.length, (item, worker) -> {
            int length = columnCounts.applyAsInt(item);
            Matrix block = Matrix.zeros(size, 0).mapRows(row -> Arrays.copyOf(values.row(item * size + row), length));
            solutions[item] = SOLVER.solveWithWarmStart(Problem.uniform(block), solutions[item], epsilon, worker);
            Matrix plan = solutions[item].plan();
            for (int row = 0; row < size; row++) {
                System.arraycopy(
                        plan.values(), row * length, plans.values(), (item * size + row) * plans.columns(), length);
            }
            if (tape.isTraining()) {
                System.arraycopy(schurInverse(plan, worker).values(), 0, inverses, item * size * size, size * size);
            }
        });
        Tensor plan = tape.constant(plans.values(), costs.shape());
        if (!tape.isTraining()) {
            return plan;
        }
        Tensor counts = tape.constant(
                IntStream.range(0, solutions.length)
                        .map(columnCounts)
                        .asDoubleStream()
                        .toArray(),
                solutions.length,
                1,
                1);
        Tensor change = costs.sub(costs.stopGradient());
        Tensor weighted = plan.mul(change);
        Tensor byColumn = weighted.sum(1).mul(counts);
        Tensor rows = tape.constant(inverses, solutions.length, size, size)
                .matMul(weighted.sub(plan.mul(byColumn)).sum(2));
        Tensor columns = byColumn.sub(plan.mul(rows).sum(1).mul(counts));
        return plan.add(plan.mul(rows.add(columns).sub(change)).div(epsilon));
    }

    /**
     * The pseudo-inverse of the Schur complement {@code diag(a) - P diag(1/b) P'}, which gives the change in the row
     * potentials when the costs change.
     */
    private Matrix schurInverse(Matrix plan, Execution execution) {
        Matrix system = plan.sparseTimes(plan.transposed(), execution);
        Vectors.scale(system.values(), -plan.columns());
        for (int row = 0; row < size; row++) {
            system.add(row, row, 1.0 / size);
        }
        return SymmetricEigen.of(system.symmetrized(), true, execution)
                .matrixFunction(value -> value > SINGULAR_THRESHOLD / size ? 1 / value : 0, execution);
    }
}

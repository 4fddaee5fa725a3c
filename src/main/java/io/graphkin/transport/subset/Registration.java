package io.graphkin.transport.subset;

import io.graphkin.math.Frames;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.SingularValues;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Solution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Fits {@code y -> A y + b} so that a source cloud covers a target, by turns: a transport plan, then the least-squares
 * map for that plan. With exact plans no round raises the cost. There are many local optima, so the best of several
 * starts is kept: the source as it lies, the source moved onto the target's mean, and random turns of that.
 *
 * <p>An iteration is a round of the best start, and the residual is what its last round gained.
 *
 * @param solver takes the target and the moved source, and has squared Euclidean costs
 */
public record Registration(Solver solver, Transform transform, int restarts, long seed, int mostRounds) {
    /** A round that gains less than this share of the cost is the last. */
    private static final double TOLERANCE = 1e-9;

    /** Which maps are allowed. */
    public enum Transform {
        /** A rotation and a shift. */
        RIGID,
        AFFINE
    }

    /** Couples a target, as the rows, with a source. */
    public interface Solver {
        Solution solve(Cloud target, Cloud source, Execution execution);
    }

    /** {@code y -> matrix y + translation}. */
    public record Affine(Matrix matrix, double[] translation) {
        /** One row per point. */
        public Matrix apply(Matrix points) {
            Matrix moved = points.sparseTimes(matrix.transposed());
            Arrays.setAll(moved.values(), i -> moved.values()[i] + translation[i % translation.length]);
            return moved;
        }

        static Affine taking(double[] from, double[] to, Matrix matrix) {
            double[] translation = new double[to.length];
            Arrays.setAll(translation, axis -> to[axis] - Vectors.dot(matrix.row(axis), from));
            return new Affine(matrix, translation);
        }
    }

    /** {@code costs} has one entry per round; the last is that of {@code map}, under which the source gives {@code masses}. */
    public record Result(Affine map, double[] masses, double[] costs, Convergence convergence) {
        public double cost() {
            return costs[costs.length - 1];
        }
    }

    public Result register(Cloud source, Cloud target, Execution execution) {
        return execution
                .map(restarts + 1, (index, worker) -> descend(start(index, source, target), source, target, worker))
                .stream()
                .reduce((best, other) -> other.cost() < best.cost() * (1 - TOLERANCE) ? other : best)
                .orElseThrow();
    }

    private Affine start(int index, Cloud source, Cloud target) {
        int dimension = source.dimension();
        if (index == 0) {
            return new Affine(Matrix.identity(dimension), new double[dimension]);
        }
        Matrix frame = Matrix.of(Frames.random(new SeededRandom(seed, index), dimension, dimension)
                .toArray(double[][]::new));
        return Affine.taking(
                source.mean(),
                target.mean(),
                index == 1
                        ? Matrix.identity(dimension)
                        : SingularValues.of(frame).nearestRotation());
    }

    private Result descend(Affine start, Cloud source, Cloud target, Execution execution) {
        Matrix points = source.byAxis().transposed();
        var costs = new DoubleArrayList();
        for (Affine map = start; ; ) {
            Solution solution = solver.solve(target, source.at(map.apply(points).transposed()), execution);
            Plan plan = solution.plan().get();
            double gain = (costs.isEmpty() ? 2 * solution.cost() : costs.getDouble(costs.size() - 1)) - solution.cost();
            costs.add(solution.cost());
            boolean settled = gain <= TOLERANCE * solution.cost();
            if (settled || costs.size() == mostRounds) {
                var convergence =
                        new Convergence(settled && solution.convergence().converged(), costs.size(), Math.max(0, gain));
                return new Result(map, plan.transposed().rowSums(source.size()), costs.toDoubleArray(), convergence);
            }
            map = fit(plan, source, target, map.matrix);
        }
    }

    /** Along axes where the used part of the source is flat, an affine map stays as it was. */
    private Affine fit(Plan plan, Cloud source, Cloud target, Matrix before) {
        var used = new Cloud(source.byAxis(), plan.transposed().rowSums(source.size()), source.extent());
        Matrix sourceAxes = used.centered().byAxis();
        Matrix points = sourceAxes.transposed();
        Matrix cross = target.centered().byAxis().sparseTimes(plan.times(target.size(), points));
        if (transform == Transform.RIGID) {
            return Affine.taking(
                    used.mean(), target.mean(), SingularValues.of(cross).nearestRotation());
        }
        Matrix covariance = sourceAxes.sparseTimes(Plan.identity(used.masses()).times(used.size(), points));
        Vectors.addScaled(-1, before.sparseTimes(covariance).values(), cross.values());
        Matrix matrix = cross.sparseTimes(SingularValues.of(covariance).pseudoInverse());
        Vectors.addScaled(1, before.values(), matrix.values());
        return Affine.taking(used.mean(), target.mean(), matrix);
    }
}

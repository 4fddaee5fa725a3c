package io.graphkin.transport.subset;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Svd;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Solution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Fits {@code y -> A y + b} so that a source cloud covers a target, by alternating minimisation: a transport plan, then
 * the least-squares map for that plan. With exact plans no round raises the cost. There are many local optima, so the
 * best of several starts is kept: the source in its given pose, the source moved onto the target's mean, and random
 * rotations of that.
 *
 * <p>An iteration is a round of the best start, and the residual is what its last round gained.
 *
 * <p>Cost: for each round of each start, one transport solve and O((n + m) d^2 + d^3) time for the map. Memory is that
 * of the solves.
 *
 * <p>Reference: Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023), section
 * 2.4.
 *
 * @param solver takes the target and the moved source, and has squared Euclidean costs
 */
public record Registration(Solver solver, Transform transform, int restarts, long seed, int maxRounds) {
    /** A round that gains less than this share of the cost is the last. */
    private static final double TOLERANCE = 1e-9;

    /** Which maps are allowed. */
    public enum Transform {
        /** A rotation and a shift. */
        RIGID,
        AFFINE;

        /**
         * The least-squares matrix for centred pairs of points. Along axes on which the source points do not vary, an affine
         * map keeps its {@code previous} values.
         *
         * @param cross the sum of {@code target source'} over the pairs, which is overwritten
         * @param covariance the sum of {@code source source'}
         */
        public Matrix fit(Matrix cross, Supplier<Matrix> covariance, Matrix previous, Execution execution) {
            if (this == RIGID) {
                return Svd.of(cross, execution).nearestRotation(execution);
            }
            Matrix scatter = covariance.get();
            Vectors.addScaled(-1, previous.sparseTimes(scatter, execution).values(), cross.values());
            Matrix matrix = cross.sparseTimes(Svd.of(scatter, execution).pseudoInverse(execution), execution);
            Vectors.addScaled(1, previous.values(), matrix.values());
            return matrix;
        }
    }

    /** Couples a target, as the rows, with a source. */
    public interface Solver {
        Solution solve(Cloud target, Cloud source, Execution execution);
    }

    /** {@code y -> matrix y + translation}. */
    public record Affine(Matrix matrix, double[] translation) {
        /** Maps points that are given one per row. */
        public Matrix apply(Matrix points, Execution execution) {
            Matrix moved = Matrix.zeros(points.rows(), translation.length);
            var progress = new CheckpointCounter(execution);
            for (int point = 0; point < points.rows(); point++) {
                progress.add(matrix.values().length);
                for (int row = 0; row < translation.length; row++) {
                    double sum = 0;
                    for (int axis = 0; axis < points.columns(); axis++) {
                        sum += matrix.get(row, axis) * points.get(point, axis);
                    }
                    moved.set(point, row, sum + translation[row]);
                }
            }
            return moved;
        }

        public static Affine identity(int dimension) {
            return new Affine(Matrix.identity(dimension), new double[dimension]);
        }

        /** The inverse of a map whose matrix is a rotation. */
        public Affine rigidInverse() {
            return through(translation, new double[translation.length], matrix.transposed());
        }

        public double[] apply(double[] point) {
            double[] moved = translation.clone();
            for (int row = 0; row < moved.length; row++) {
                for (int axis = 0; axis < point.length; axis++) {
                    moved[row] += matrix.get(row, axis) * point[axis];
                }
            }
            return moved;
        }

        /** The map with this matrix that takes the point {@code from} to the point {@code to}. */
        public static Affine through(double[] from, double[] to, Matrix matrix) {
            double[] translation = new double[to.length];
            Arrays.setAll(translation, axis -> to[axis] - Vectors.dot(matrix.row(axis), from));
            return new Affine(matrix, translation);
        }
    }

    /**
     * The best map found.
     *
     * @param masses the mass that each source point receives under that map
     * @param costs the cost of each round; the last is that of {@code map}
     */
    public record Result(Affine map, double[] masses, double[] costs, Convergence convergence) {
        public double cost() {
            return costs[costs.length - 1];
        }
    }

    public Result register(Cloud source, Cloud target, Execution execution) {
        return execution
                .map(
                        restarts + 1,
                        (index, worker) -> alternate(start(index, source, target, worker), source, target, worker))
                .stream()
                .reduce((best, other) -> other.cost() < best.cost() * (1 - TOLERANCE) ? other : best)
                .orElseThrow();
    }

    private Affine start(int index, Cloud source, Cloud target, Execution execution) {
        int dimension = source.dimension();
        if (index == 0) {
            return Affine.identity(dimension);
        }
        return Affine.through(
                source.mean(),
                target.mean(),
                index == 1
                        ? Matrix.identity(dimension)
                        : OrthonormalFrames.randomRotation(new SeededRandom(seed, index), dimension, execution));
    }

    private Result alternate(Affine start, Cloud source, Cloud target, Execution execution) {
        Matrix points = source.byAxis().transposed();
        var costs = new DoubleArrayList();
        for (Affine map = start; ; ) {
            Solution solution = solver.solve(
                    target, source.withCoordinates(map.apply(points, execution).transposed()), execution);
            Plan plan = solution.plan().get();
            double gain = (costs.isEmpty() ? 2 * solution.cost() : costs.getDouble(costs.size() - 1)) - solution.cost();
            costs.add(solution.cost());
            boolean converged = gain <= TOLERANCE * solution.cost();
            if (converged || costs.size() == maxRounds) {
                var convergence = new Convergence(
                        converged && solution.convergence().converged(), costs.size(), Math.max(0, gain));
                return new Result(map, plan.transposed().rowSums(source.size()), costs.toDoubleArray(), convergence);
            }
            map = fit(plan, source, target, map.matrix, execution);
        }
    }

    /**
     * The least-squares map for a plan.
     */
    private Affine fit(Plan plan, Cloud source, Cloud target, Matrix previous, Execution execution) {
        var used = new Cloud(source.byAxis(), plan.transposed().rowSums(source.size()), source.extent());
        Matrix sourceAxes = used.centered().byAxis();
        Matrix points = sourceAxes.transposed();
        Matrix cross = target.centered().byAxis().sparseTimes(plan.times(target.size(), points, execution), execution);
        Supplier<Matrix> covariance = () ->
                sourceAxes.sparseTimes(Plan.identity(used.masses()).times(used.size(), points, execution), execution);
        return Affine.through(used.mean(), target.mean(), transform.fit(cross, covariance, previous, execution));
    }
}

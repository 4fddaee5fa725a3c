package io.graphkin.neural.unsupervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;

/**
 * A smooth one-to-one map of the sphere: blocks that each move a point along the gradient of a sum of bumps.
 *
 * <p>Reference: Rezende et al., Normalizing Flows on Tori and Spheres (2020).
 */
public record SphereFlow(int blocks, int components) {
    /** Rows of any length are taken as their directions. */
    Tensor apply(Tape tape, Tensor rows) {
        Tensor points = rows.units();
        for (int block = 0; block < blocks; block++) {
            Tensor centers = tape.weight("centers." + block, components, rows.width(), SeededRandom::nextGaussian)
                    .units();
            Tensor shares =
                    tape.weight("shares." + block, components, 1, unused -> 0).softmax(0);
            Tensor sharpness = tape.weight("sharpness." + block, 1, components, SeededRandom::nextGaussian)
                    .softPlus();
            Tensor bumps =
                    points.matMul(centers.transposed()).sub(1).mul(sharpness).exp();
            points = points.alongSphere(bumps.matMul(centers.mul(shares)));
        }
        return points;
    }

    /** Trains the map to spread points uniformly (Bonet et al., Spherical Sliced-Wasserstein, 2023). */
    public Objective<Point> spreading(SetLoss distance) {
        return (tape, batch) ->
                distance.fromUniform(tape, apply(tape, tape.constant(Point.rows(batch))), Point.masses(batch));
    }

    /** At unit vectors, of the distribution that the map takes to the uniform one, by the sphere's area. */
    public double[] logDensities(Parameters trained, Matrix units, Execution execution) {
        double[] logs = logStretches(trained, units, execution);
        Arrays.setAll(logs, point -> logs[point] - logArea(units.columns()));
        return logs;
    }

    /** The logarithm of the factor by which the map stretches area at each unit vector. */
    double[] logStretches(Parameters trained, Matrix units, Execution execution) {
        int dimension = units.columns();
        List<Matrix> slopes = execution.map(dimension, (axis, worker) -> {
            try (var tape = new Tape(trained, Tape.Purpose.LEARNING, true, new SeededRandom(0, 0), worker)) {
                Tensor pick = tape.constant(Matrix.identity(dimension).row(axis), dimension, 1);
                return tape.gradientAt(
                        units, points -> apply(tape, points).matMul(pick).sum());
            }
        });
        double[] logs = new double[units.rows()];
        Arrays.setAll(logs, point -> {
            // The Jacobian J takes the point x itself to 0, so J'J + xx' has the determinant of J'J on the tangents.
            Matrix rows = Matrix.zeros(dimension + 1, 0)
                    .mapRows(row -> (row < dimension ? slopes.get(row) : units).row(point));
            return Arrays.stream(SymmetricEigen.of(
                                    rows.transposed().sparseTimes(rows).symmetrized(), false)
                            .values())
                    .map(value -> StrictMath.log(Math.max(value, Double.MIN_NORMAL)) / 2)
                    .sum();
        });
        return logs;
    }

    /** Of the unit sphere with this many coordinates. */
    static double logArea(int dimension) {
        double log = Math.log(dimension % 2 == 0 ? 2 * Math.PI : 2);
        for (int lower = 2 - dimension % 2; lower < dimension; lower += 2) {
            log += StrictMath.log(2 * Math.PI / lower);
        }
        return log;
    }
}

package io.graphkin.neural.unsupervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;

/**
 * A normalising flow on the sphere, that is, a smooth invertible map. Each block moves a point by the exponential map,
 * along the gradient of a weighted sum of radial components {@code exp(beta (x'mu - 1)) / beta}.
 *
 * <p>Cost: O(blocks components d) time and O(blocks (components + d)) memory for a point with d coordinates. Its
 * density takes d backward passes and O(d^3) time more.
 *
 * <p>Reference: Rezende et al., Normalizing Flows on Tori and Spheres (2020).
 */
public record SphereFlow(int blocks, int components) {
    private static final int MAX_INVERSION_STEPS = 200;
    private static final double INVERSION_TOLERANCE = 1e-6;

    /** Maps each row, after scaling it to length 1. */
    Tensor apply(Tape tape, Tensor rows) {
        Tensor points = rows.normalized();
        for (int block = 0; block < blocks; block++) {
            points = applyBlock(tape, block, points);
        }
        return points;
    }

    private Tensor applyBlock(Tape tape, int block, Tensor points) {
        Tensor centers = tape.weight("centers." + block, components, points.width(), SeededRandom::nextGaussian)
                .normalized();
        Tensor mixtureWeights =
                tape.weight("shares." + block, components, 1, unused -> 0).softmax(0);
        Tensor concentrations = tape.weight("sharpness." + block, 1, components, SeededRandom::nextGaussian)
                .softPlus();
        Tensor activations =
                points.matMul(centers.transposed()).sub(1).mul(concentrations).exp();
        return points.exponentialMap(activations.matMul(centers.mul(mixtureWeights)));
    }

    /**
     * The points that the flow maps to these unit vectors. Each block is undone by moving the points by what their images still
     * miss, which converges because the eigenvalues of a block's Jacobian lie between 0 and 2.
     */
    public Matrix invert(ParameterStore trained, Matrix units, Execution execution) {
        Matrix points = units;
        for (int remaining = blocks; remaining > 0; remaining--) {
            int block = remaining - 1;
            Matrix images = points;
            double change = Double.POSITIVE_INFINITY;
            for (int step = 0; step < MAX_INVERSION_STEPS && change > INVERSION_TOLERANCE; step++) {
                Matrix before = points;
                points = Tape.infer(trained, execution, tape -> {
                    Tensor present = tape.constant(before);
                    return present.add(tape.constant(images).sub(applyBlock(tape, block, present)))
                            .normalized();
                });
                change = Vectors.distance(before.values(), points.values());
            }
        }
        return points;
    }

    /**
     * The objective that trains the flow to spread the points uniformly (Bonet et al., Spherical Sliced-Wasserstein,
     * 2023).
     */
    public Objective<WeightedPoint> uniformityObjective(PointSetLoss distance) {
        return (tape, batch) -> distance.fromUniform(
                tape, apply(tape, tape.constant(WeightedPoint.rows(batch))), WeightedPoint.masses(batch));
    }

    /**
     * The log density at each unit vector, with respect to area on the sphere, of the distribution that the flow maps
     * to the uniform one.
     */
    public double[] logDensities(ParameterStore trained, Matrix units, Execution execution) {
        double[] logs = logJacobianDeterminants(trained, units, execution);
        Arrays.setAll(logs, point -> logs[point] - logArea(units.columns()));
        return logs;
    }

    /** The log determinant of the Jacobian at each unit vector, which says how much the flow stretches area there. */
    double[] logJacobianDeterminants(ParameterStore trained, Matrix units, Execution execution) {
        int dimension = units.columns();
        List<Matrix> jacobianRows = execution.map(dimension, (axis, worker) -> {
            try (var tape = new Tape(trained, Tape.PassMode.TRAINING, true, new SeededRandom(0, 0), worker)) {
                Tensor basisVector = tape.constant(Matrix.identity(dimension).row(axis), dimension, 1);
                return tape.gradientAt(
                        units, points -> apply(tape, points).matMul(basisVector).sum());
            }
        });
        double[] logs = new double[units.rows()];
        Arrays.setAll(logs, point -> {
            // The Jacobian J takes the point x itself to 0, so J'J + xx' has the determinant of J'J on the tangents.
            Matrix rows = Matrix.zeros(dimension + 1, 0)
                    .mapRows(row -> (row < dimension ? jacobianRows.get(row) : units).row(point));
            return Arrays.stream(SymmetricEigen.of(
                                    rows.transposed()
                                            .sparseTimes(rows, execution)
                                            .symmetrized(),
                                    false,
                                    execution)
                            .values())
                    .map(value -> StrictMath.log(Math.max(value, Double.MIN_NORMAL)) / 2)
                    .sum();
        });
        return logs;
    }

    /** The logarithm of the area of the unit sphere with this many coordinates. */
    static double logArea(int dimension) {
        double log = Math.log(dimension % 2 == 0 ? 2 * Math.PI : 2);
        for (int lower = 2 - dimension % 2; lower < dimension; lower += 2) {
            log += StrictMath.log(2 * Math.PI / lower);
        }
        return log;
    }
}

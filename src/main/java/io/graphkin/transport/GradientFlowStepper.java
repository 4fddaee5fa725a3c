package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.Vectors;

/**
 * Takes the steps of a gradient flow on points with masses. It holds Adam's moment estimates, so an instance belongs to
 * one flow.
 *
 * <p>Cost: O(n d) time per step, and O(n d) memory.
 *
 * <p>Reference: Kingma and Ba, Adam: A Method for Stochastic Optimization (2015).
 */
public final class GradientFlowStepper {
    private static final double BETA_1 = 0.9;
    private static final double BETA_2 = 0.999;
    private static final double EPSILON = 1e-8;

    /** How a gradient becomes a step. */
    public enum Optimizer {
        /** Gradient descent. Each point's gradient is divided by its mass, so the rate suits any number of points. */
        DESCENT,
        /** Adam, with the paper's constants. */
        ADAM
    }

    private final Optimizer optimizer;
    private final double rate;
    private final boolean onSphere;
    private final double[] masses;
    private final double[] firstMoments;
    private final double[] secondMoments;
    private int steps;

    public GradientFlowStepper(Optimizer optimizer, double rate, boolean onSphere, double[] masses, int dimension) {
        this.optimizer = optimizer;
        this.rate = rate;
        this.onSphere = onSphere;
        this.masses = masses;
        firstMoments = new double[masses.length * dimension];
        secondMoments = new double[firstMoments.length];
    }

    /**
     * Returns the points after one step; both arguments have one row per point. On the sphere, gradient descent follows
     * great circles, and Adam's result is normalised to length 1.
     */
    public Matrix step(Matrix points, Matrix gradient) {
        steps++;
        double firstBiasCorrection = 1 - StrictMath.pow(BETA_1, steps);
        double secondBiasCorrection = 1 - StrictMath.pow(BETA_2, steps);
        return points.mapRows(row -> {
            double[] point = points.row(row);
            double[] rowGradient = gradient.row(row);
            if (onSphere) {
                OrthonormalFrames.orthogonalize(rowGradient, point);
            }
            if (optimizer == Optimizer.DESCENT) {
                return descend(point, Vectors.scaled(rowGradient, masses[row] > 0 ? -rate / masses[row] : 0));
            }
            for (int axis = 0, at = row * point.length; axis < point.length; axis++, at++) {
                firstMoments[at] += (1 - BETA_1) * (rowGradient[axis] - firstMoments[at]);
                secondMoments[at] += (1 - BETA_2) * (rowGradient[axis] * rowGradient[axis] - secondMoments[at]);
                point[axis] -= rate
                        * firstMoments[at]
                        / firstBiasCorrection
                        / (Math.sqrt(secondMoments[at] / secondBiasCorrection) + EPSILON);
            }
            return onSphere ? Vectors.normalized(point) : point;
        });
    }

    private double[] descend(double[] point, double[] move) {
        double angle = Vectors.norm(move);
        if (!onSphere || angle == 0) {
            Vectors.addScaled(1, move, point);
            return point;
        }
        double[] moved = Vectors.scaled(point, StrictMath.cos(angle));
        Vectors.addScaled(StrictMath.sin(angle) / angle, move, moved);
        return Vectors.normalized(moved);
    }
}

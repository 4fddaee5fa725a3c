package io.graphkin.transport;

import io.graphkin.math.Frames;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;

/** Moves points with masses down one gradient after another. It remembers Adam's moments, so it serves one flow. */
public final class Stepper {
    private static final double MEAN_DECAY = 0.9;
    private static final double SQUARE_DECAY = 0.999;
    private static final double LEAST_SCALE = 1e-8;

    /** How a gradient becomes a step. */
    public enum Optimizer {
        /** The gradient over the point's mass, so that the rate does not depend on the number of points. */
        DESCENT,
        /** Kingma and Ba (2015), with their constants. */
        ADAM
    }

    private final Optimizer optimizer;
    private final double rate;
    private final boolean onSphere;
    private final double[] masses;
    private final double[] means;
    private final double[] squares;
    private int steps;

    public Stepper(Optimizer optimizer, double rate, boolean onSphere, double[] masses, int dimension) {
        this.optimizer = optimizer;
        this.rate = rate;
        this.onSphere = onSphere;
        this.masses = masses;
        means = new double[masses.length * dimension];
        squares = new double[means.length];
    }

    /** Both have one row per point. On the sphere, descent follows great circles and Adam's step is scaled back. */
    public Matrix step(Matrix points, Matrix gradient) {
        steps++;
        double meanWeight = 1 - StrictMath.pow(MEAN_DECAY, steps);
        double squareWeight = 1 - StrictMath.pow(SQUARE_DECAY, steps);
        return points.mapRows(row -> {
            double[] point = points.row(row);
            double[] slope = gradient.row(row);
            if (onSphere) {
                Frames.reject(slope, point);
            }
            if (optimizer == Optimizer.DESCENT) {
                return descend(point, Vectors.scaled(slope, masses[row] > 0 ? -rate / masses[row] : 0));
            }
            for (int axis = 0, at = row * point.length; axis < point.length; axis++, at++) {
                means[at] += (1 - MEAN_DECAY) * (slope[axis] - means[at]);
                squares[at] += (1 - SQUARE_DECAY) * (slope[axis] * slope[axis] - squares[at]);
                point[axis] -= rate * means[at] / meanWeight / (Math.sqrt(squares[at] / squareWeight) + LEAST_SCALE);
            }
            return onSphere ? Vectors.unit(point) : point;
        });
    }

    private double[] descend(double[] point, double[] move) {
        double angle = Vectors.length(move);
        if (!onSphere || angle == 0) {
            Vectors.addScaled(1, move, point);
            return point;
        }
        double[] moved = Vectors.scaled(point, StrictMath.cos(angle));
        Vectors.addScaled(StrictMath.sin(angle) / angle, move, moved);
        return Vectors.unit(moved);
    }
}

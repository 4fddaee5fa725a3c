package io.graphkin.operation.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.transport.GradientFlowStepper;
import java.util.function.ToDoubleFunction;

/**
 * Steps of gradient descent whose rate is found by backtracking until Armijo's condition holds. The first trial is
 * twice Polyak's step, {@code loss / |gradient|^2}, which suits data of any scale. An instance belongs to one flow.
 *
 * <p>Reference: Nocedal and Wright, Numerical Optimization (2006), section 3.1.
 */
final class LineSearch implements GradientFlow.StepRule {
    /** The share of the gain that the gradient promises which a step must achieve. */
    private static final double SUFFICIENT_GAIN = 0.25;

    private static final int MAX_HALVINGS = 20;

    /** After this many searches in a row have found no lower loss, the points rest. */
    private static final int MAX_FAILURES = 3;

    private final boolean onSphere;
    private final double[] masses;
    private double rate = Double.POSITIVE_INFINITY;
    private int failures;

    LineSearch(boolean onSphere, double[] masses) {
        this.onSphere = onSphere;
        this.masses = masses;
    }

    @Override
    public Matrix step(Matrix points, Matrix gradient, double loss, ToDoubleFunction<Matrix> lossAt) {
        double slope = 0;
        for (int row = 0; row < masses.length; row++) {
            double[] rowGradient = gradient.row(row);
            slope += masses[row] > 0 ? Vectors.dot(rowGradient, rowGradient) / masses[row] : 0;
        }
        if (failures == MAX_FAILURES || !Double.isFinite(loss / slope)) {
            return points;
        }
        double trial = 2 * Math.min(rate, loss / slope);
        for (int halving = 0; halving <= MAX_HALVINGS; halving++, trial /= 2) {
            Matrix moved = new GradientFlowStepper(
                            GradientFlowStepper.Optimizer.DESCENT, trial, onSphere, masses, points.columns())
                    .step(points, gradient);
            double promised = 0;
            for (int i = 0; i < gradient.values().length; i++) {
                promised += gradient.values()[i] * (points.values()[i] - moved.values()[i]);
            }
            if (promised > 0 && lossAt.applyAsDouble(moved) <= loss - SUFFICIENT_GAIN * promised) {
                rate = trial;
                failures = 0;
                return moved;
            }
        }
        failures++;
        return points;
    }
}

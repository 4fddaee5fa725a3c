package io.graphkin.transport.sliced;

import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Gradient;
import java.util.function.IntFunction;

/**
 * Lowers the noise of sliced Wasserstein by subtracting that of a control, whose mean over all directions is known.
 * Along a direction, the shift is the squared gap between the projections' means and the spread is the sum of their
 * variances. The estimate is {@code mean(w) - gamma mean(k)}, with w the costs and k the control less its true mean.
 *
 * <p>Reference: Nguyen and Ho, Sliced Wasserstein Estimation with Control Variates (2024).
 */
public record ControlVariate(Control control, Coefficient coefficient) {
    /** A control this small beside its own terms is rounding, and gamma would be 0 / 0. */
    private static final double NEGLIGIBLE = 1e-12;

    /** What is subtracted. */
    public enum Control {
        NONE,
        /** The shift. */
        LOWER,
        /** The shift plus the spread. */
        UPPER,
        /** The shift exactly, which for p = 2 is a term of every cost; then the spread. */
        CENTERED
    }

    /** How gamma is found. */
    public enum Coefficient {
        /** Regresses the costs on the control. */
        LEAST_SQUARES,
        /** Divides by the mean square of k, not by its variance, which makes gamma too small where it matters most. */
        PAPER,
        /** 1: unbiased, and the same for every pair. */
        ONE
    }

    /** An estimate, and whether the correction had to be dropped for making it negative. */
    public record Result(Estimate estimate, boolean dropped) {}

    /** The estimate's derivatives by each slice's cost and control. */
    private record Regression(Sampling.Fit fit, double[] byCost, double[] byControl) {}

    public Result estimate(
            SlicedCloud a, SlicedCloud b, double p, Sampling sampling, boolean withGradient, Execution execution) {
        SliceLoop costs = new SlicedPair(a, b, new WassersteinLine(p)).loop(execution);
        if (control == Control.NONE) {
            return new Result(costs.mean(sampling, withGradient), false);
        }
        var shift = new Moments(a, b, 1, 0, execution);
        var controls =
                new Moments(a, b, control == Control.CENTERED ? 0 : 1, control == Control.LOWER ? 0 : 1, execution);
        IntFunction<Regression> regression = count -> {
            double[] values = costs.values(count).clone();
            if (control == Control.CENTERED) {
                Vectors.addScaled(-1, shift.errors(count), values);
            }
            return regress(values, controls.errors(count), controls.rounding());
        };
        Estimate estimate = sampling.run(count -> regression.apply(count).fit);
        if (estimate.cost() < 0) {
            return new Result(costs.mean(sampling, withGradient), true);
        } else if (!withGradient) {
            return new Result(estimate, false);
        }
        Regression found = regression.apply((int) estimate.convergence().iterations());
        Gradient gradient = costs.gradient(found.byCost).add(1, controls.gradient(found.byControl));
        return new Result(
                estimate.with(control == Control.CENTERED ? gradient.add(-1, shift.gradient(found.byCost)) : gradient),
                false);
    }

    private Regression regress(double[] values, double[] errors, double rounding) {
        int count = values.length;
        Sampling.Fit costs = Sampling.Fit.mean(values);
        Sampling.Fit controls = Sampling.Fit.mean(errors);
        double[] regressor = coefficient == Coefficient.PAPER ? errors : controls.deviations();
        double length = Vectors.length(regressor);
        // A line through two points has no error left to judge it by.
        boolean fitted = coefficient != Coefficient.ONE
                && length > NEGLIGIBLE * rounding * Math.sqrt(count)
                && (count > 2 || coefficient == Coefficient.PAPER);
        double[] byCost = Vectors.filled(count, 1.0 / count);
        double gamma = fitted
                ? Vectors.dot(costs.deviations(), Vectors.divided(controls.deviations(), length)) / length
                : coefficient == Coefficient.ONE ? 1 : 0;
        double[] byControl = Vectors.filled(count, -gamma / count);
        if (fitted) {
            double lever = -controls.cost() / length / length;
            Vectors.addScaled(lever, controls.deviations(), byCost);
            Vectors.addScaled(lever, costs.deviations(), byControl);
            Vectors.addScaled(-2 * gamma * lever, regressor, byControl);
        }
        double[] residuals = costs.deviations().clone();
        Vectors.addScaled(-gamma, controls.deviations(), residuals);
        return new Regression(new Sampling.Fit(costs.cost() - gamma * controls.cost(), residuals), byCost, byControl);
    }
}

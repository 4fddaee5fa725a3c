package io.graphkin.transport.sliced;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.sliced.cost.LineWassersteinCost;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Estimate;
import io.graphkin.transport.sliced.sampling.Sampling;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reduces the variance of sliced Wasserstein with a control variate, a quantity whose mean over all directions is
 * known. Along a direction, the shift is the squared distance between the projections' means, and the spread is the sum
 * of their variances. The estimate is {@code mean(w) - gamma mean(k)}, with w the costs and k the control minus its
 * true mean.
 *
 * <p>Cost: O((n + m) d) further time per direction, and a few numbers of memory for each.
 *
 * <p>Reference: Nguyen and Ho, Sliced Wasserstein Estimation with Control Variates (2024).
 */
public record ControlVariate(Control control, Coefficient coefficient) {
    /** A control that varies this little, relative to its own terms, is rounding error, and gamma would be 0 / 0. */
    private static final double NEGLIGIBLE = 1e-12;

    /** The quantity that serves as the control. */
    public enum Control {
        NONE,
        /** The shift. */
        LOWER,
        /** The shift plus the spread. */
        UPPER,
        /** For p = 2 the shift is a term of every cost, so its exact mean is used; the control is the spread. */
        CENTERED
    }

    /** How gamma is found. */
    public enum Coefficient {
        /** Regresses the costs on the control. */
        LEAST_SQUARES,
        /** Divides by the mean square of k, not by its variance, which makes gamma too small where it matters most. */
        PAPER,
        /** 1: unbiased, and the same for every pair. */
        ONE,
        /** Least squares on each half of the directions, applied to the other half, which is unbiased (the paper's remark 1). */
        UNBIASED
    }

    /** An estimate, and whether the correction had to be dropped for making it negative. */
    public record Result(Estimate estimate, boolean dropped) {}

    /** An estimate, and its derivatives with respect to each slice's cost and control. */
    private record Regression(Sampling.Fit fit, double[] costDerivatives, double[] controlDerivatives) {}

    public Result estimate(
            SlicedCloud a, SlicedCloud b, double p, Sampling sampling, boolean withGradient, Execution execution) {
        SliceEstimator costs = new SlicedPair(a, b, new LineWassersteinCost(p)).loop(execution);
        if (control == Control.NONE) {
            return new Result(costs.mean(sampling, withGradient), false);
        }
        var shift = new MomentControl(a, b, 1, 0, execution);
        var controls = new MomentControl(
                a, b, control == Control.CENTERED ? 0 : 1, control == Control.LOWER ? 0 : 1, execution);
        IntFunction<Regression> regression = count -> {
            double[] values = costs.values(count).clone();
            if (control == Control.CENTERED) {
                Vectors.addScaled(-1, shift.centeredValues(count), values);
            }
            double[] centered = controls.centeredValues(count);
            return coefficient == Coefficient.UNBIASED
                    ? crossFit(values, centered, controls.roundingScale())
                    : regress(values, centered, controls.roundingScale());
        };
        Estimate estimate = sampling.run(count -> regression.apply(count).fit);
        // The paper's coefficient leaves a part of the control's own error, which the residuals do not show.
        estimate = coefficient == Coefficient.PAPER ? estimate.withoutStandardError() : estimate;
        if (estimate.cost() < 0) {
            return new Result(costs.mean(sampling, withGradient), true);
        } else if (!withGradient) {
            return new Result(estimate, false);
        }
        Regression found = regression.apply((int) estimate.convergence().iterations());
        Gradient gradient = costs.gradient(found.costDerivatives).add(1, controls.gradient(found.controlDerivatives));
        return new Result(
                estimate.withGradient(
                        control == Control.CENTERED
                                ? gradient.add(-1, shift.gradient(found.costDerivatives))
                                : gradient),
                false);
    }

    private static Regression crossFit(double[] values, double[] centeredControls, double rounding) {
        int count = values.length;
        double[] corrected = values.clone();
        double[] costDerivatives = Vectors.filled(count, 1.0 / count);
        double[] controlDerivatives = new double[count];
        int[][] halves = {
            IntStream.range(0, count / 2).toArray(),
            IntStream.range(count / 2, count).toArray()
        };
        for (int half = 0; half < 2; half++) {
            int[] fitted = halves[half];
            int[] applied = halves[1 - half];
            double[] costs =
                    Sampling.Fit.mean(Permutations.select(values, fitted)).deviations();
            double[] controls = Sampling.Fit.mean(Permutations.select(centeredControls, fitted))
                    .deviations();
            double length = Vectors.norm(controls);
            if (fitted.length <= 2 || length <= NEGLIGIBLE * rounding * Math.sqrt(count)) {
                continue;
            }
            double gamma = Vectors.dot(costs, Vectors.divided(controls, length)) / length;
            double factor = -Vectors.sum(Permutations.select(centeredControls, applied)) / count / length / length;
            for (int k = 0; k < fitted.length; k++) {
                costDerivatives[fitted[k]] += factor * controls[k];
                controlDerivatives[fitted[k]] += factor * (costs[k] - 2 * gamma * controls[k]);
            }
            for (int slice : applied) {
                corrected[slice] -= gamma * centeredControls[slice];
                controlDerivatives[slice] -= gamma / count;
            }
        }
        return new Regression(Sampling.Fit.mean(corrected), costDerivatives, controlDerivatives);
    }

    private Regression regress(double[] values, double[] centeredControls, double rounding) {
        int count = values.length;
        Sampling.Fit costs = Sampling.Fit.mean(values);
        Sampling.Fit controls = Sampling.Fit.mean(centeredControls);
        double[] regressor = coefficient == Coefficient.PAPER ? centeredControls : controls.deviations();
        double length = Vectors.norm(regressor);
        // A least-squares line through two points has no residual from which to estimate its error.
        boolean fitted = coefficient != Coefficient.ONE
                && length > NEGLIGIBLE * rounding * Math.sqrt(count)
                && (count > 2 || coefficient == Coefficient.PAPER);
        double[] costDerivatives = Vectors.filled(count, 1.0 / count);
        double gamma = coefficient == Coefficient.ONE ? 1 : 0;
        if (fitted) {
            gamma = Vectors.dot(costs.deviations(), Vectors.divided(controls.deviations(), length)) / length;
        }
        double[] controlDerivatives = Vectors.filled(count, -gamma / count);
        if (fitted) {
            double factor = -controls.cost() / length / length;
            Vectors.addScaled(factor, controls.deviations(), costDerivatives);
            Vectors.addScaled(factor, costs.deviations(), controlDerivatives);
            Vectors.addScaled(-2 * gamma * factor, regressor, controlDerivatives);
        }
        double[] residuals = costs.deviations().clone();
        Vectors.addScaled(-gamma, controls.deviations(), residuals);
        return new Regression(
                new Sampling.Fit(costs.cost() - gamma * controls.cost(), residuals),
                costDerivatives,
                controlDerivatives);
    }
}

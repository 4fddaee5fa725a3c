package io.graphkin.transport.entropic;

import io.graphkin.math.ConjugateGradients;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the column scales {@code v = exp(y)} under which a Gibbs kernel K, with its rows scaled to their masses, has
 * the right column sums too. They maximise the concave semi-dual {@code F(y) = b . y - a . log(K v)}.
 *
 * <p>Sinkhorn's step alone needs thousands of passes when epsilon is small. So it alternates with a damped Newton step
 * solved by conjugate gradients, each of whose products is one pass (Brauer, Clason, Lorenz and Wirth, 2017).
 *
 * <p>With capped columns, {@code y} has upper bounds, and a column at its bound may receive less than its mass. In
 * unbalanced transport, the two means in F become {@link #tiltedMean}s. The target masses then depend on the potentials
 * and are scaled to sum to 1, and the plan's total mass comes in closed form at the end (Séjourné, Vialard and Peyré,
 * 2022).
 *
 * <p>Cost: O(n m) time per pass, and O(n + m) memory beside the kernel.
 */
final class SinkhornNewtonIteration {
    /** No log scale moves further in one step. */
    private static final double MAX_STEP = 30;

    /** A gain in F below this cannot be told from rounding error. */
    private static final double NEGLIGIBLE_GAIN = 1e-14;

    /** A log scale this near its upper bound counts as having reached it. */
    private static final double BOUND_TOLERANCE = 1e-9;

    /** Epsilon is divided by this factor from stage to stage, and each stage warm-starts the next. */
    static final double EPSILON_SCALING_FACTOR = 4;

    static final double STAGE_TOLERANCE = 1e-2;
    private static final int MAX_CONJUGATE_GRADIENT_STEPS = 300;
    private static final int MAX_BACKTRACKS = 4;

    /** The state at one {@code y}. The residual is the L1 error of the column sums from their targets. */
    private record Iterate(
            double[] logScales,
            double[] scales,
            double[] rowProducts,
            double[] rowSums,
            double[] columnSums,
            double[] targets,
            double residual) {}

    private final double[] rowMasses;
    private final double[] columnMasses;
    private final MarginalConstraints marginals;
    private final GibbsKernel kernel;
    private final double[] columnPotentials;

    /** With capped columns, the upper bound on each column's potential divided by epsilon. */
    private final double[] upperBounds;

    private double epsilon;
    private Iterate current;
    private double damping = 1;
    private long passes;

    SinkhornNewtonIteration(
            Problem problem,
            MarginalConstraints marginals,
            double[] columnPotentials,
            double epsilon,
            Execution execution) {
        this(problem, marginals, columnPotentials, epsilon, new StoredKernel(problem, execution));
    }

    SinkhornNewtonIteration(
            Problem problem,
            MarginalConstraints marginals,
            double[] columnPotentials,
            double epsilon,
            GibbsKernel kernel) {
        rowMasses = problem.rowMasses();
        columnMasses = problem.columnMasses();
        this.marginals = marginals;
        this.kernel = kernel;
        this.columnPotentials = columnPotentials;
        upperBounds = new double[marginals.capped() ? columnMasses.length : 0];
        this.epsilon = epsilon;
        kernel.rebuild(columnPotentials, epsilon);
        current = evaluate(new double[columnMasses.length]);
    }

    /**
     * Epsilon scaling: starts from an epsilon that is easy for costs of this {@code spread}, and lowers it in stages to
     * the given one. The last stage is left for the caller to solve.
     */
    static SinkhornNewtonIteration withEpsilonScaling(
            Problem problem,
            MarginalConstraints marginals,
            double spread,
            double epsilon,
            Sinkhorn settings,
            Execution execution) {
        int stages = 0;
        while (stages < settings.maxPasses() / 20 && epsilon * Math.pow(EPSILON_SCALING_FACTOR, stages + 3) < spread) {
            stages++;
        }
        double[] start = new double[problem.columnMasses().length];
        var scaling = new SinkhornNewtonIteration(
                problem, marginals, start, epsilon * Math.pow(EPSILON_SCALING_FACTOR, stages), execution);
        for (; stages > 0; stages--) {
            scaling.converge(Math.max(settings.tolerance(), STAGE_TOLERANCE), settings.maxPasses() - stages);
            // An outlier's potential has far to go, and gets there in few steps only while epsilon is large.
            while (scaling.unservedMass() > settings.tolerance() && scaling.passes < settings.maxPasses() / 2) {
                scaling.sinkhornStep();
                scaling.absorbLargeScales();
            }
            scaling.rebuild(epsilon * Math.pow(EPSILON_SCALING_FACTOR, stages - 1));
        }
        return scaling;
    }

    /** In unbalanced transport, the total target mass of the columns that receive almost none of theirs. */
    private double unservedMass() {
        return IntStream.range(0, marginals.isUnbalanced() ? columnMasses.length : 0)
                .filter(j -> current.columnSums[j] < 1e-3 * current.targets[j])
                .mapToDouble(j -> current.targets[j])
                .sum();
    }

    /** Absorbs the scales into the potentials, and rebuilds the kernel for {@code newEpsilon}. */
    void rebuild(double newEpsilon) {
        Vectors.addScaled(epsilon, current.logScales, columnPotentials);
        epsilon = newEpsilon;
        Arrays.setAll(
                columnPotentials,
                j -> marginals.capped()
                        ? Math.min(columnPotentials[j], epsilon * upperBounds[j])
                        : columnPotentials[j]);
        kernel.rebuild(columnPotentials, epsilon);
        current = evaluate(new double[columnMasses.length]);
    }

    /** Makes each column's present scale its upper bound, as a proximal step requires. */
    void tightenUpperBounds() {
        Arrays.setAll(upperBounds, j -> columnPotentials[j] / epsilon + current.logScales[j]);
    }

    /** Iterates until the residual is within {@code tolerance} or the total number of passes is {@code maxPasses}. */
    void converge(double tolerance, long maxPasses) {
        for (int round = 0; current.residual > tolerance && passes < maxPasses; round++) {
            if (round % 2 == 0 || passes + 2 > maxPasses) {
                sinkhornStep();
            } else {
                newtonStep(tolerance, maxPasses);
            }
            if (passes < maxPasses) {
                absorbLargeScales();
            }
        }
    }

    void absorbLargeScales() {
        if (Vectors.maxAbs(current.logScales) > kernel.maxLogScale()) {
            rebuild(epsilon);
        }
    }

    /** In unbalanced transport a row's sum grows as its product {@code (K v)_i} to this power. Otherwise it is 0. */
    private double rowTilt() {
        return epsilon / (marginals.rho() + epsilon);
    }

    /** In unbalanced transport a column's target falls as its scale to minus this power. Otherwise it is 0. */
    private double columnTilt() {
        return epsilon / marginals.rho();
    }

    /** The upper bound on a column's log scale. */
    private double maxLogScale(int column) {
        return marginals.capped() ? upperBounds[column] - columnPotentials[column] / epsilon : Double.POSITIVE_INFINITY;
    }

    /** The logarithms that the row sums would have in unbalanced transport if every product {@code (K v)_i} were 1. */
    private double[] logRowWeights() {
        double[] logs = new double[rowMasses.length];
        Arrays.setAll(logs, i -> Math.log(rowMasses[i]) - kernel.rowPotential(i) / (marginals.rho() + epsilon));
        return logs;
    }

    private double[] logTargets(double[] logScales) {
        double[] logs = new double[columnMasses.length];
        Arrays.setAll(
                logs,
                j -> Math.log(columnMasses[j]) - (columnPotentials[j] + epsilon * logScales[j]) / marginals.rho());
        return logs;
    }

    private Iterate evaluate(double[] logScales) {
        boolean unbalanced = marginals.isUnbalanced();
        double[] scales = new double[logScales.length];
        Arrays.setAll(scales, j -> Math.exp(logScales[j]));
        double[] rowProducts = new double[rowMasses.length];
        double[] rowSums = unbalanced ? Vectors.softmax(logRowWeights(), 1) : rowMasses;
        double[] sums = kernel.sumRows(scales, (row, product) -> {
            rowProducts[row] = product;
            if (unbalanced) {
                rowSums[row] *= Math.pow(product, rowTilt());
            }
            return rowSums[row] / product;
        });
        passes++;
        double total = unbalanced ? Vectors.sum(rowSums) : 1;
        double[] targets = unbalanced ? Vectors.softmax(logTargets(logScales), 1) : columnMasses.clone();
        double residual = 0;
        for (int j = 0; j < sums.length; j++) {
            sums[j] *= scales[j] / total;
            if (logScales[j] > maxLogScale(j) - BOUND_TOLERANCE) {
                targets[j] = Math.min(targets[j], sums[j]);
            }
            residual += Math.abs(sums[j] - targets[j]);
        }
        return new Iterate(
                logScales,
                scales,
                rowProducts,
                unbalanced ? Vectors.divided(rowSums, total) : rowSums,
                sums,
                targets,
                residual);
    }

    private void sinkhornStep() {
        double[] step = new double[columnMasses.length];
        for (int j = 0; j < step.length; j++) {
            if (current.targets[j] > 0) {
                double fullStep = Math.log(current.targets[j] / current.columnSums[j]) / (1 + columnTilt());
                step[j] = Math.max(-MAX_STEP, Math.min(MAX_STEP, fullStep));
            }
        }
        current = moved(1, step);
    }

    private Iterate moved(double length, double[] step) {
        double[] logScales = new double[step.length];
        Arrays.setAll(logScales, j -> Math.min(maxLogScale(j), current.logScales[j] + length * step[j]));
        return evaluate(logScales);
    }

    private void newtonStep(double tolerance, long maxPasses) {
        double[] gradient = current.targets.clone();
        Vectors.addScaled(-1, current.columnSums, gradient);
        double accuracy = Math.min(0.2, Math.max(Math.sqrt(current.residual), 0.3 * tolerance / current.residual));
        double[] step =
                solveNewtonSystem(gradient, accuracy, Math.min(MAX_CONJUGATE_GRADIENT_STEPS, maxPasses - passes - 1));
        double slope = Vectors.dot(gradient, step);
        double length = Math.min(1, MAX_STEP / Vectors.maxAbs(step));
        for (int backtracks = 0; backtracks < MAX_BACKTRACKS && passes < maxPasses; backtracks++, length /= 3) {
            Iterate trial = moved(length, step);
            boolean better = length * slope < NEGLIGIBLE_GAIN
                    ? trial.residual < 2 * current.residual
                    : gain(trial) > 0.1 * length * slope;
            if (better) {
                current = trial;
                damping = length == 1 ? Math.max(damping / 4, 1e-4) : Math.min(damping * 2, 1e4);
                return;
            }
        }
        damping = Math.min(damping * 16, 1e4);
    }

    private double gain(Iterate trial) {
        double[] columnWeights = marginals.isUnbalanced() ? current.targets : columnMasses;
        return tiltedMean(columnWeights, j -> trial.logScales[j] - current.logScales[j], -columnTilt())
                - tiltedMean(current.rowSums, i -> Math.log(trial.rowProducts[i] / current.rowProducts[i]), rowTilt());
    }

    /** {@code log(sum of weights * exp(tilt * value)) / tilt}, whose limit at 0 is the weighted sum. */
    private static double tiltedMean(double[] weights, IntToDoubleFunction value, double tilt) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * (tilt == 0 ? value.applyAsDouble(k) : Math.expm1(tilt * value.applyAsDouble(k)));
        }
        return tilt == 0 ? sum : Math.log1p(sum) / tilt;
    }

    /** Solves {@code (H + lambda D) x = gradient}, where D is about diag(b), for the columns that are free to move. */
    private double[] solveNewtonSystem(double[] gradient, double accuracy, long maxSteps) {
        double lambda = Math.max(damping * current.residual, 1e-14);
        double[] diagonal = new double[gradient.length];
        Arrays.setAll(diagonal, j -> Math.max(Math.max(current.targets[j], current.columnSums[j]), Double.MIN_NORMAL));
        UnaryOperator<double[]> system = direction -> {
            double[] result = hessianTimes(direction);
            for (int j = 0; j < result.length; j++) {
                boolean atBound = marginals.capped() && current.targets[j] < columnMasses[j];
                result[j] = atBound ? 0 : result[j] + lambda * diagonal[j] * direction[j];
            }
            return result;
        };
        return ConjugateGradients.solve(system, gradient, diagonal, accuracy, maxSteps);
    }

    /**
     * The negated Hessian of F is {@code diag(c) - T' diag(1/r) T}, for the present plan T with sums r and c. Each
     * tilt adds that multiple of a covariance.
     */
    private double[] hessianTimes(double[] vector) {
        double[] scaled = new double[vector.length];
        Arrays.setAll(scaled, j -> current.scales[j] * vector[j]);
        double[] products = current.rowProducts;
        double[] result = kernel.sumRows(
                scaled, (row, product) -> current.rowSums[row] / products[row] * (product / products[row]));
        passes++;
        double sumsDot = Vectors.dot(current.columnSums, vector);
        double targetsDot = Vectors.dot(current.targets, vector);
        double rowTilt = rowTilt();
        double columnTilt = columnTilt();
        for (int j = 0; j < result.length; j++) {
            result[j] = current.columnSums[j] * (vector[j] - rowTilt * sumsDot)
                    - (1 - rowTilt) * current.scales[j] * result[j]
                    + columnTilt * current.targets[j] * (vector[j] - targetsDot);
        }
        return result;
    }

    Convergence convergence(double tolerance) {
        return new Convergence(current.residual <= tolerance, passes, current.residual);
    }

    /**
     * {@code f} and {@code g} such that the plan is {@code a_i b_j exp((f_i + g_j - M_ij) / epsilon)}. This does not
     * hold for unbalanced transport.
     */
    Potentials potentials() {
        var potentials = new Potentials(new double[rowMasses.length], columnPotentials.clone());
        Arrays.setAll(potentials.rows(), i -> kernel.rowPotential(i) - epsilon * Math.log(current.rowProducts[i]));
        Vectors.addScaled(epsilon, current.logScales, potentials.columns());
        return potentials;
    }

    /** The plan's total mass in unbalanced transport, found by shifting the potentials until both sides agree on it. */
    double unbalancedTotalMass() {
        double[] logRowSums = logRowWeights();
        Arrays.setAll(logRowSums, i -> logRowSums[i] + rowTilt() * Math.log(current.rowProducts[i]));
        double logRowTotal = Vectors.logSumExp(logRowSums);
        double logColumnTotal = Vectors.logSumExp(logTargets(current.logScales));
        return Math.exp(logRowTotal + (logColumnTotal - logRowTotal) / (2 + columnTilt()));
    }

    /** The plan, whose row sums are exact. It overwrites the kernel, so the iteration cannot go on afterwards. */
    Matrix intoPlan() {
        return kernel.intoPlan(rowScales(), current.scales);
    }

    double[] columnScales() {
        return current.scales;
    }

    double[] columnSums() {
        return current.columnSums;
    }

    double[] rowScales() {
        double total = marginals.isUnbalanced() ? unbalancedTotalMass() : 1;
        double[] rowScales = new double[rowMasses.length];
        Arrays.setAll(rowScales, i -> total * current.rowSums[i] / current.rowProducts[i]);
        return rowScales;
    }
}

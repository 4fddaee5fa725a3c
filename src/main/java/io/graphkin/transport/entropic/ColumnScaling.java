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
 * Finds the column scales {@code v = exp(y)} under which a Gibbs kernel, with its rows scaled to their masses, has
 * the right column sums too. That is the maximum of the concave {@code F(y) = b . y - a . log(K v)}.
 *
 * <p>Sinkhorn's step alone needs thousands of passes when epsilon is small. So it alternates with a damped Newton
 * step solved by conjugate gradients, each of whose products is one pass (Brauer, Clason, Lorenz and Wirth, 2017).
 *
 * <p>With capped columns, {@code y} has ceilings, and a column at its ceiling may stay short of its mass. With priced
 * marginals, the two means in F become {@link #tiltedMean}s. The masses to reach then follow the potentials and are
 * scaled to sum to 1, and the plan's total comes in closed form at the end (Séjourné, Vialard and Peyré, 2022).
 */
final class ColumnScaling {
    /** No log scale moves further in one step. */
    private static final double LONGEST_STEP = 30;

    /** Log scales beyond this are moved into the kernel. */
    private static final double ABSORB_BEYOND = 50;

    /** A gain in F below this cannot be told from rounding. */
    private static final double INVISIBLE_GAIN = 1e-14;

    /** A log scale this near its ceiling has reached it. */
    private static final double AT_CEILING = 1e-9;

    /** Epsilon falls by this factor from stage to stage, and each stage starts the next. */
    private static final double COOLING = 4;

    private static final double STAGE_TOLERANCE = 1e-2;
    private static final int MOST_GRADIENT_STEPS = 300;
    private static final int MOST_BACKTRACKS = 4;

    /** The state at one {@code y}. The residual is the L1 error of the column sums from their targets. */
    private record Point(
            double[] logScales,
            double[] scales,
            double[] rowProducts,
            double[] rowSums,
            double[] columnSums,
            double[] targets,
            double residual) {}

    private final double[] rowMasses;
    private final double[] columnMasses;
    private final Marginals marginals;
    private final GibbsKernel kernel;
    private final double[] columnPotentials;

    /** The highest that each column's potential over epsilon may be. */
    private final double[] ceilings;

    private double epsilon;
    private Point point;
    private double damping = 1;
    private long passes;

    ColumnScaling(
            Problem problem, Marginals marginals, double[] columnPotentials, double epsilon, Execution execution) {
        rowMasses = problem.rowMasses();
        columnMasses = problem.columnMasses();
        this.marginals = marginals;
        kernel = new GibbsKernel(problem, execution);
        this.columnPotentials = columnPotentials;
        ceilings = new double[marginals.capped() ? columnMasses.length : 0];
        this.epsilon = epsilon;
        kernel.rebuild(columnPotentials, epsilon);
        point = evaluate(new double[columnMasses.length]);
    }

    /** Comes down to {@code epsilon} in stages from one that is easy for costs of this {@code spread}. */
    static ColumnScaling cooled(
            Problem problem, Marginals marginals, double spread, double epsilon, Sinkhorn limits, Execution execution) {
        int stages = 0;
        while (stages < limits.mostPasses() / 20 && epsilon * Math.pow(COOLING, stages + 3) < spread) {
            stages++;
        }
        double[] start = new double[problem.columnMasses().length];
        var scaling = new ColumnScaling(problem, marginals, start, epsilon * Math.pow(COOLING, stages), execution);
        for (; stages > 0; stages--) {
            scaling.converge(Math.max(limits.tolerance(), STAGE_TOLERANCE), limits.mostPasses() - stages);
            // An outlier's potential has far to go, which takes few steps only while epsilon is large.
            while (scaling.starved() > limits.tolerance() && scaling.passes < limits.mostPasses() / 2) {
                scaling.sinkhornStep();
                scaling.absorbLargeScales();
            }
            scaling.rebuild(epsilon * Math.pow(COOLING, stages - 1));
        }
        return scaling;
    }

    /** Under priced marginals, the targets of the columns that get hardly any of theirs. */
    private double starved() {
        return IntStream.range(0, marginals.arePriced() ? columnMasses.length : 0)
                .filter(j -> point.columnSums[j] < 1e-3 * point.targets[j])
                .mapToDouble(j -> point.targets[j])
                .sum();
    }

    /** Carries the potentials over to another epsilon. */
    void rebuild(double newEpsilon) {
        Vectors.addScaled(epsilon, point.logScales, columnPotentials);
        epsilon = newEpsilon;
        Arrays.setAll(
                columnPotentials,
                j -> marginals.capped() ? Math.min(columnPotentials[j], epsilon * ceilings[j]) : columnPotentials[j]);
        kernel.rebuild(columnPotentials, epsilon);
        point = evaluate(new double[columnMasses.length]);
    }

    /** From now on no column's scale may rise above what it is, which is what a proximal step needs. */
    void lowerCeilings() {
        Arrays.setAll(ceilings, j -> columnPotentials[j] / epsilon + point.logScales[j]);
    }

    /** Iterates until the residual is within {@code tolerance} or the passes, in all, reach {@code mostPasses}. */
    void converge(double tolerance, long mostPasses) {
        for (int round = 0; point.residual > tolerance && passes < mostPasses; round++) {
            if (round % 2 == 0 || passes + 2 > mostPasses) {
                sinkhornStep();
            } else {
                newtonStep(tolerance, mostPasses);
            }
            if (passes < mostPasses) {
                absorbLargeScales();
            }
        }
    }

    private void absorbLargeScales() {
        if (Vectors.largestMagnitude(point.logScales) > ABSORB_BEYOND) {
            rebuild(epsilon);
        }
    }

    /** How much a row's sum follows its product, as an exponent; 0 if masses are kept. */
    private double rowTilt() {
        return epsilon / (marginals.rho() + epsilon);
    }

    /** How much a column's target falls with its log scale, likewise. */
    private double columnTilt() {
        return epsilon / marginals.rho();
    }

    private double headroom(int column) {
        return marginals.capped() ? ceilings[column] - columnPotentials[column] / epsilon : Double.POSITIVE_INFINITY;
    }

    /** The logarithms of the rows' sums under priced marginals, were their products all 1. */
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

    private Point evaluate(double[] logScales) {
        boolean priced = marginals.arePriced();
        double[] scales = new double[logScales.length];
        Arrays.setAll(scales, j -> Math.exp(logScales[j]));
        double[] rowProducts = new double[rowMasses.length];
        double[] rowSums = priced ? Vectors.softmax(logRowWeights(), 1) : rowMasses;
        double[] sums = kernel.sumRows(scales, (row, product) -> {
            rowProducts[row] = product;
            if (priced) {
                rowSums[row] *= Math.pow(product, rowTilt());
            }
            return rowSums[row] / product;
        });
        passes++;
        double total = priced ? Vectors.sum(rowSums) : 1;
        double[] targets = priced ? Vectors.softmax(logTargets(logScales), 1) : columnMasses.clone();
        double residual = 0;
        for (int j = 0; j < sums.length; j++) {
            sums[j] *= scales[j] / total;
            if (logScales[j] > headroom(j) - AT_CEILING) {
                targets[j] = Math.min(targets[j], sums[j]);
            }
            residual += Math.abs(sums[j] - targets[j]);
        }
        return new Point(
                logScales,
                scales,
                rowProducts,
                priced ? Vectors.divided(rowSums, total) : rowSums,
                sums,
                targets,
                residual);
    }

    private void sinkhornStep() {
        double[] step = new double[columnMasses.length];
        for (int j = 0; j < step.length; j++) {
            if (point.targets[j] > 0) {
                double wanted = Math.log(point.targets[j] / point.columnSums[j]) / (1 + columnTilt());
                step[j] = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, wanted));
            }
        }
        point = moved(1, step);
    }

    private Point moved(double length, double[] step) {
        double[] logScales = new double[step.length];
        Arrays.setAll(logScales, j -> Math.min(headroom(j), point.logScales[j] + length * step[j]));
        return evaluate(logScales);
    }

    private void newtonStep(double tolerance, long mostPasses) {
        double[] gradient = point.targets.clone();
        Vectors.addScaled(-1, point.columnSums, gradient);
        double accuracy = Math.min(0.2, Math.max(Math.sqrt(point.residual), 0.3 * tolerance / point.residual));
        double[] step = solveNewtonSystem(gradient, accuracy, Math.min(MOST_GRADIENT_STEPS, mostPasses - passes - 1));
        double slope = Vectors.dot(gradient, step);
        double length = Math.min(1, LONGEST_STEP / Vectors.largestMagnitude(step));
        for (int backtracks = 0; backtracks < MOST_BACKTRACKS && passes < mostPasses; backtracks++, length /= 3) {
            Point trial = moved(length, step);
            boolean better = length * slope < INVISIBLE_GAIN
                    ? trial.residual < 2 * point.residual
                    : gain(trial) > 0.1 * length * slope;
            if (better) {
                point = trial;
                damping = length == 1 ? Math.max(damping / 4, 1e-4) : Math.min(damping * 2, 1e4);
                return;
            }
        }
        damping = Math.min(damping * 16, 1e4);
    }

    private double gain(Point trial) {
        double[] columnWeights = marginals.arePriced() ? point.targets : columnMasses;
        return tiltedMean(columnWeights, j -> trial.logScales[j] - point.logScales[j], -columnTilt())
                - tiltedMean(point.rowSums, i -> Math.log(trial.rowProducts[i] / point.rowProducts[i]), rowTilt());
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
    private double[] solveNewtonSystem(double[] gradient, double accuracy, long mostSteps) {
        double lambda = Math.max(damping * point.residual, 1e-14);
        double[] diagonal = new double[gradient.length];
        Arrays.setAll(diagonal, j -> Math.max(Math.max(point.targets[j], point.columnSums[j]), Double.MIN_NORMAL));
        UnaryOperator<double[]> system = direction -> {
            double[] image = hessianTimes(direction);
            for (int j = 0; j < image.length; j++) {
                boolean held = marginals.capped() && point.targets[j] < columnMasses[j];
                image[j] = held ? 0 : image[j] + lambda * diagonal[j] * direction[j];
            }
            return image;
        };
        return ConjugateGradients.solve(system, gradient, diagonal, accuracy, mostSteps);
    }

    /**
     * The negated Hessian of F is {@code diag(c) - T' diag(1/r) T}, for the present plan T with sums r and c. Each
     * tilt adds that multiple of a covariance.
     */
    private double[] hessianTimes(double[] vector) {
        double[] scaled = new double[vector.length];
        Arrays.setAll(scaled, j -> point.scales[j] * vector[j]);
        double[] products = point.rowProducts;
        double[] image = kernel.sumRows(
                scaled, (row, product) -> point.rowSums[row] / products[row] * (product / products[row]));
        passes++;
        double bySums = Vectors.dot(point.columnSums, vector);
        double byTargets = Vectors.dot(point.targets, vector);
        double rowTilt = rowTilt();
        double columnTilt = columnTilt();
        for (int j = 0; j < image.length; j++) {
            image[j] = point.columnSums[j] * (vector[j] - rowTilt * bySums)
                    - (1 - rowTilt) * point.scales[j] * image[j]
                    + columnTilt * point.targets[j] * (vector[j] - byTargets);
        }
        return image;
    }

    Convergence convergence(double tolerance) {
        return new Convergence(point.residual <= tolerance, passes, point.residual);
    }

    /** {@code f} and {@code g} such that the plan is {@code a_i b_j exp((f_i + g_j - M_ij) / epsilon)}. Not if priced. */
    Potentials potentials() {
        var potentials = new Potentials(new double[rowMasses.length], columnPotentials.clone());
        Arrays.setAll(potentials.rows(), i -> kernel.rowPotential(i) - epsilon * Math.log(point.rowProducts[i]));
        Vectors.addScaled(epsilon, point.logScales, potentials.columns());
        return potentials;
    }

    /** The plan's total under priced marginals: where shifting the potentials makes the two sides' totals meet. */
    double pricedTotal() {
        double[] logRowSums = logRowWeights();
        Arrays.setAll(logRowSums, i -> logRowSums[i] + rowTilt() * Math.log(point.rowProducts[i]));
        double ofRows = Vectors.logSumExp(logRowSums);
        double ofColumns = Vectors.logSumExp(logTargets(point.logScales));
        return Math.exp(ofRows + (ofColumns - ofRows) / (2 + columnTilt()));
    }

    /** The plan, whose rows have their masses exactly. It takes the kernel's place, so nothing may iterate after. */
    Matrix intoPlan() {
        double total = marginals.arePriced() ? pricedTotal() : 1;
        double[] rowScales = new double[rowMasses.length];
        Arrays.setAll(rowScales, i -> total * point.rowSums[i] / point.rowProducts[i]);
        return kernel.intoPlan(rowScales, point.scales);
    }
}

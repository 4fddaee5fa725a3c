package io.graphkin.transport.entropic;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import java.util.Arrays;

/**
 * Finds the column scales {@code v = exp(y)} under which a Gibbs kernel, with its rows scaled to their masses, has
 * the right column sums too. That is the maximum of the concave {@code F(y) = b . y - a . log(K v)}.
 *
 * <p>Sinkhorn's step alone needs thousands of passes when epsilon is small. So it alternates with a damped Newton
 * step solved by conjugate gradients, each of whose products is one pass (Brauer, Clason, Lorenz and Wirth, 2017).
 */
final class ColumnScaling {
    /** No log scale moves further in one step. */
    private static final double LONGEST_STEP = 30;

    /** Log scales beyond this are moved into the kernel. */
    private static final double ABSORB_BEYOND = 50;

    /** A gain in F below this cannot be told from rounding. */
    private static final double INVISIBLE_GAIN = 1e-14;

    private static final int MOST_GRADIENT_STEPS = 300;
    private static final int MOST_BACKTRACKS = 4;

    /** The state at one {@code y}. The residual is the L1 error of the column sums. */
    private record Point(
            double[] logScales, double[] scales, double[] rowProducts, double[] columnSums, double residual) {}

    private final double[] rowMasses;
    private final double[] columnMasses;
    private final GibbsKernel kernel;
    private final double[] columnPotentials;
    private double epsilon;
    private Point point;
    private double damping = 1;
    private long passes;

    ColumnScaling(Problem problem, double[] columnPotentials, double epsilon, Execution execution) {
        rowMasses = problem.rowMasses();
        columnMasses = problem.columnMasses();
        kernel = new GibbsKernel(problem, execution);
        this.columnPotentials = columnPotentials;
        this.epsilon = epsilon;
        kernel.rebuild(columnPotentials, epsilon);
        point = evaluate(new double[columnMasses.length]);
    }

    /** Carries the potentials over to another epsilon. */
    void rebuild(double newEpsilon) {
        Vectors.addScaled(epsilon, point.logScales, columnPotentials);
        epsilon = newEpsilon;
        kernel.rebuild(columnPotentials, epsilon);
        point = evaluate(new double[columnMasses.length]);
    }

    /** Iterates until the residual is within {@code tolerance} or the passes, in all, reach {@code mostPasses}. */
    void converge(double tolerance, long mostPasses) {
        for (int round = 0; point.residual > tolerance && passes < mostPasses; round++) {
            if (round % 2 == 0 || passes + 2 > mostPasses) {
                sinkhornStep();
            } else {
                newtonStep(tolerance, mostPasses);
            }
            if (Vectors.largestMagnitude(point.logScales) > ABSORB_BEYOND && passes < mostPasses) {
                rebuild(epsilon);
            }
        }
    }

    private Point evaluate(double[] logScales) {
        double[] scales = Arrays.stream(logScales).map(Math::exp).toArray();
        double[] rowProducts = new double[rowMasses.length];
        double[] sums = kernel.sumRows(scales, (row, product) -> {
            rowProducts[row] = product;
            return rowMasses[row] / product;
        });
        passes++;
        double residual = 0;
        for (int j = 0; j < sums.length; j++) {
            sums[j] *= scales[j];
            residual += Math.abs(sums[j] - columnMasses[j]);
        }
        return new Point(logScales, scales, rowProducts, sums, residual);
    }

    private void sinkhornStep() {
        double[] logScales = point.logScales.clone();
        for (int j = 0; j < logScales.length; j++) {
            if (columnMasses[j] > 0) {
                logScales[j] += Math.max(
                        -LONGEST_STEP, Math.min(LONGEST_STEP, Math.log(columnMasses[j] / point.columnSums[j])));
            }
        }
        point = evaluate(logScales);
    }

    private void newtonStep(double tolerance, long mostPasses) {
        double[] gradient = columnMasses.clone();
        Vectors.addScaled(-1, point.columnSums, gradient);
        double accuracy = Math.min(0.2, Math.max(Math.sqrt(point.residual), 0.3 * tolerance / point.residual));
        double[] step = solveNewtonSystem(gradient, accuracy, Math.min(MOST_GRADIENT_STEPS, mostPasses - passes - 1));
        double slope = Vectors.dot(gradient, step);
        double length = Math.min(1, LONGEST_STEP / Vectors.largestMagnitude(step));
        for (int backtracks = 0; backtracks < MOST_BACKTRACKS && passes < mostPasses; backtracks++, length /= 3) {
            double[] logScales = point.logScales.clone();
            Vectors.addScaled(length, step, logScales);
            Point trial = evaluate(logScales);
            boolean better = length * slope < INVISIBLE_GAIN
                    ? trial.residual < 2 * point.residual
                    : length * Vectors.dot(columnMasses, step) - rowLoss(trial) > 0.1 * length * slope;
            if (better) {
                point = trial;
                damping = length == 1 ? Math.max(damping / 4, 1e-4) : Math.min(damping * 2, 1e4);
                return;
            }
        }
        damping = Math.min(damping * 16, 1e4);
    }

    private double rowLoss(Point trial) {
        double loss = 0;
        for (int i = 0; i < rowMasses.length; i++) {
            loss += rowMasses[i] * Math.log(trial.rowProducts[i] / point.rowProducts[i]);
        }
        return loss;
    }

    /** Preconditioned conjugate gradients on {@code (H + lambda D) x = gradient}, where D is about diag(b). */
    private double[] solveNewtonSystem(double[] gradient, double accuracy, long mostSteps) {
        int size = gradient.length;
        double lambda = Math.max(damping * point.residual, 1e-14);
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, j -> Math.max(Math.max(columnMasses[j], point.columnSums[j]), Double.MIN_NORMAL));
        double[] solution = new double[size];
        double[] remainder = gradient.clone();
        double[] direction = new double[size];
        double firstNorm = 0;
        double lastNorm = 1;
        for (int step = 0; step < mostSteps; step++) {
            double norm = 0;
            for (int j = 0; j < size; j++) {
                norm += remainder[j] / diagonal[j] * remainder[j];
            }
            firstNorm = step == 0 ? norm : firstNorm;
            if (norm <= accuracy * accuracy * firstNorm) {
                break;
            }
            for (int j = 0; j < size; j++) {
                direction[j] = remainder[j] / diagonal[j] + norm / lastNorm * direction[j];
            }
            double[] image = hessianTimes(direction);
            for (int j = 0; j < size; j++) {
                image[j] += lambda * diagonal[j] * direction[j];
            }
            double curvature = Vectors.dot(direction, image);
            if (curvature <= 0) {
                break;
            }
            Vectors.addScaled(norm / curvature, direction, solution);
            Vectors.addScaled(-norm / curvature, image, remainder);
            lastNorm = norm;
        }
        return solution;
    }

    /** The negated Hessian of F is {@code diag(column sums) - T' diag(1/a) T}, for the present plan T. */
    private double[] hessianTimes(double[] vector) {
        double[] scaled = new double[vector.length];
        Arrays.setAll(scaled, j -> point.scales[j] * vector[j]);
        double[] products = point.rowProducts;
        double[] image =
                kernel.sumRows(scaled, (row, product) -> rowMasses[row] / products[row] * (product / products[row]));
        passes++;
        Arrays.setAll(image, j -> point.columnSums[j] * vector[j] - point.scales[j] * image[j]);
        return image;
    }

    Convergence convergence(double tolerance) {
        return new Convergence(point.residual <= tolerance, passes, point.residual);
    }

    /** {@code f} and {@code g} such that the plan is {@code a_i b_j exp((f_i + g_j - M_ij) / epsilon)}. */
    Potentials potentials() {
        var potentials = new Potentials(new double[rowMasses.length], columnPotentials.clone());
        Arrays.setAll(potentials.rows(), i -> kernel.rowPotential(i) - epsilon * Math.log(point.rowProducts[i]));
        Vectors.addScaled(epsilon, point.logScales, potentials.columns());
        return potentials;
    }

    /** The plan, whose rows have their masses exactly. It takes the kernel's place, so nothing may iterate after. */
    Matrix intoPlan() {
        double[] rowScales = new double[rowMasses.length];
        Arrays.setAll(rowScales, i -> rowMasses[i] / point.rowProducts[i]);
        return kernel.intoPlan(rowScales, point.scales);
    }
}

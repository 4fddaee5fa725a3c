package io.graphkin.transport.gromov;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * A dense plan T whose row and column sums are free, together with the quantities that depend linearly on it. With p
 * and q its sums, its distortion is {@code p' A^2 p + q' B^2 q - <Q(T), T>}, where A and B are squared entry by entry.
 * The arrays are updated in place as the plan moves.
 *
 * @param image Q(T)
 */
record RelaxedPlan(GromovProblem problem, Matrix plan, Matrix image, Side rows, Side columns) {
    /** One side's sums under a plan, and the product of its squared relations with them. */
    record Side(double[] sums, double[] image) {
        static Side of(MeasureNetwork network, double[] sums) {
            return new Side(sums, network.squaredRelationsTimes(sums));
        }

        double dot(Side other) {
            return Vectors.dot(sums, other.image);
        }

        void mix(Side target, double t) {
            Vectors.interpolate(sums, target.sums, t);
            Vectors.interpolate(image, target.image, t);
        }
    }

    /** The independent coupling, scaled to move {@code mass}. */
    static RelaxedPlan independent(GromovProblem problem, double mass) {
        double[] a = problem.first().masses();
        double[] b = problem.second().masses();
        double scale = mass / Vectors.sum(a) / Vectors.sum(b);
        Matrix image = problem.newMatrix();
        problem.applyToIndependent(scale, image);
        return new RelaxedPlan(
                problem,
                Matrix.outer(Vectors.scaled(a, scale), b),
                image,
                Side.of(problem.first(), Vectors.scaled(a, mass / Vectors.sum(a))),
                Side.of(problem.second(), Vectors.scaled(b, mass / Vectors.sum(b))));
    }

    /** {@code p' A^2 p + q' B^2 q}. */
    double marginalTerms() {
        return rows.dot(rows) + columns.dot(columns);
    }

    double distortion() {
        return marginalTerms() - Vectors.dot(image.values(), plan.values());
    }

    double objective() {
        return Math.max(0, (1 - problem.alpha()) * problem.linearTerm(plan) + problem.alpha() * distortion());
    }

    /** Writes one row of the objective's gradient into {@code out} at {@code from}. */
    void gradient(int row, double[] out, int from) {
        int m = plan.columns();
        double factor = 2 * problem.alpha();
        Arrays.fill(out, from, from + m, factor * rows.image[row]);
        Loops.ACTIVE.addScaled(factor, columns.image, 0, out, from, m);
        Loops.ACTIVE.addScaled(-factor, image.values(), row * m, out, from, m);
        Matrix featureCosts = problem.featureCosts();
        if (featureCosts != null) {
            Loops.ACTIVE.addScaled(1 - problem.alpha(), featureCosts.values(), row * m, out, from, m);
        }
    }

    /**
     * Coordinate descent: assigns each row in turn wholly to its best column while the others stay fixed, if that gains
     * more than {@code minGain}. Returns whether any row moved. This finds moves that the gradient misses, since a row
     * that leaves a column no longer conflicts with itself there.
     */
    boolean reassignRows(double minGain, Execution execution) {
        MeasureNetwork second = problem.second();
        int m = plan.columns();
        double[] rowGradient = new double[m];
        boolean moved = false;
        for (int row = 0; row < plan.rows(); row++) {
            execution.checkpoint();
            gradient(row, rowGradient, 0);
            double mass = rows.sums[row];
            double selfRelation = problem.first().relations().get(row, row);
            double[] present = plan.row(row);
            // A change d within the row costs rowGradient . d + alpha d' S d, with S = B^2 - selfRelation (B + B').
            double[] conflicts = second.squaredRelationsTimes(present);
            if (selfRelation != 0) {
                Vectors.addScaled(-selfRelation, times(present, second.relations()), conflicts);
                Vectors.addScaled(-selfRelation, times(present, second.transposed()), conflicts);
            }
            double leaving = Vectors.dot(rowGradient, present) - problem.alpha() * Vectors.dot(conflicts, present);
            double bestGain = minGain;
            int best = -1;
            for (int j = 0; j < m; j++) {
                double columnSelfRelation = second.relations().get(j, j);
                double gain = leaving
                        - mass
                                * (rowGradient[j]
                                        + problem.alpha()
                                                * (mass * columnSelfRelation * (columnSelfRelation - 2 * selfRelation)
                                                        - 2 * conflicts[j]));
                if (gain > bestGain && second.masses()[j] > 0) {
                    bestGain = gain;
                    best = j;
                }
            }
            if (best >= 0) {
                assign(row, best);
                moved = true;
            }
        }
        return moved;
    }

    private void assign(int row, int column) {
        int m = plan.columns();
        double[] change = Vectors.scaled(plan.row(row), -1);
        change[column] += rows.sums[row];
        Arrays.fill(plan.values(), row * m, (row + 1) * m, 0);
        plan.set(row, column, rows.sums[row]);
        Vectors.addScaled(1, change, columns.sums);
        Vectors.addScaled(1, problem.second().squaredRelationsTimes(change), columns.image);
        Matrix first = problem.first().relations();
        double[] forwards = times(change, problem.second().transposed());
        double[] backwards = problem.second().isSymmetric()
                ? null
                : times(change, problem.second().relations());
        for (int k = 0; k < plan.rows(); k++) {
            Loops.ACTIVE.addScaled(
                    first.get(k, row) + (backwards == null ? first.get(row, k) : 0),
                    forwards,
                    0,
                    image.values(),
                    k * m,
                    m);
            if (backwards != null) {
                Loops.ACTIVE.addScaled(first.get(row, k), backwards, 0, image.values(), k * m, m);
            }
        }
    }

    private static double[] times(double[] row, Matrix matrix) {
        return new Matrix(1, row.length, row).sparseTimes(matrix).values();
    }
}

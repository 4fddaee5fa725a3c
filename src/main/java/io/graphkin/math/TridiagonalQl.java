package io.graphkin.math;

import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * The symmetric eigenproblem by Householder reduction to tridiagonal form and the QL iteration with implicit shifts.
 * It reaches a checkpoint after every O(n^2) operations.
 *
 * <p>Reference: Golub and Van Loan, Matrix Computations (2013), section 8.3.
 */
final class TridiagonalQl {
    private static final double EPSILON = Math.ulp(1.0);
    private static final int MAX_STEPS_PER_VALUE = 60;

    private final int n;
    private final Execution execution;

    /** First the lower triangle, then the Householder vectors, each of squared length 2 or 0. */
    private final double[][] rows;

    private final double[] diagonal;

    /** Entry i couples i and i + 1. */
    private final double[] offDiagonal;

    private TridiagonalQl(Matrix matrix, double scale, Execution execution) {
        this.execution = execution;
        n = matrix.rows();
        rows = new double[n][];
        Arrays.setAll(rows, i -> Vectors.divided(Arrays.copyOfRange(matrix.values(), i * n, i * n + i + 1), scale));
        diagonal = new double[n];
        offDiagonal = new double[n];
    }

    static SymmetricEigen decompose(Matrix matrix, boolean withVectors, Execution execution) {
        double scale = Math.max(Vectors.maxAbs(matrix.values()), Double.MIN_NORMAL);
        var solver = new TridiagonalQl(matrix, scale, execution);
        solver.tridiagonalize();
        double[][] vectors = withVectors ? solver.basis() : new double[0][];
        solver.diagonalize(vectors);
        return new SymmetricEigen(Vectors.scaled(solver.diagonal, scale), Matrix.of(vectors));
    }

    private void tridiagonalize() {
        for (int i = n - 1; i > 0; i--) {
            execution.checkpoint();
            double[] u = rows[i];
            diagonal[i] = u[i];
            double norm = Math.copySign(Math.sqrt(Loops.ACTIVE.dot(u, 0, u, 0, i)), u[i - 1]);
            // The largest entry is 1, so a row this small is rounding error, and would soon turn subnormal.
            if (Math.abs(norm) < EPSILON * EPSILON) {
                Arrays.fill(u, 0);
            } else {
                offDiagonal[i - 1] = -norm;
                u[i - 1] += norm;
                Vectors.scale(u, 1 / Math.sqrt(norm * u[i - 1]));
                reflectLeadingBlock(u, i);
            }
        }
        diagonal[0] = rows[0][0];
    }

    /** With {@code H = I - u u'}, {@code H A H = A - u w' - w u'} for {@code w = A u - (u'A u / 2) u}. */
    private void reflectLeadingBlock(double[] u, int size) {
        double[] w = new double[size];
        for (int j = 0; j < size; j++) {
            w[j] = Loops.ACTIVE.dot(rows[j], 0, u, 0, j + 1);
            Loops.ACTIVE.addScaled(u[j], rows[j], 0, w, 0, j);
        }
        Loops.ACTIVE.addScaled(-Loops.ACTIVE.dot(u, 0, w, 0, size) / 2, u, 0, w, 0, size);
        for (int j = 0; j < size; j++) {
            Loops.ACTIVE.addScaled(-u[j], w, 0, rows[j], 0, j + 1);
            Loops.ACTIVE.addScaled(-w[j], u, 0, rows[j], 0, j + 1);
        }
    }

    /** The product of the reflections: its rows are the basis in which the matrix is tridiagonal. */
    private double[][] basis() {
        double[][] basis = new double[n][];
        for (int k = 0; k < n; k++) {
            execution.checkpoint();
            basis[k] = new double[n];
            basis[k][k] = 1;
            for (int i = k + 1; i < n; i++) {
                Loops.ACTIVE.addScaled(-Loops.ACTIVE.dot(basis[k], 0, rows[i], 0, i), rows[i], 0, basis[k], 0, i);
            }
        }
        return basis;
    }

    private void diagonalize(double[][] vectors) {
        // A threshold relative to the whole matrix lets a cluster of zero eigenvalues converge.
        double negligible = EPSILON / 2 * Math.max(Vectors.maxAbs(diagonal), Vectors.maxAbs(offDiagonal));
        for (int first = 0, steps = 0; first < n; ) {
            int last = first;
            while (last < n - 1 && !(Math.abs(offDiagonal[last]) <= negligible)) {
                last++;
            }
            if (last == first) {
                first++;
                steps = 0;
            } else if (steps++ == MAX_STEPS_PER_VALUE) {
                throw SymmetricEigen.notConverged();
            } else {
                execution.checkpoint();
                step(first, last, vectors);
            }
        }
    }

    /** One QL step with Wilkinson's shift on an unreduced block, which chases a bulge from its end to its start. */
    private void step(int first, int last, double[][] vectors) {
        double ratio = (diagonal[first + 1] - diagonal[first]) / (2 * offDiagonal[first]);
        double shift =
                diagonal[first] - offDiagonal[first] / (ratio + Math.copySign(Math.sqrt(ratio * ratio + 1), ratio));
        double pivot = diagonal[last] - shift;
        double bulge = offDiagonal[last - 1];
        for (int i = last - 1; i >= first; i--) {
            double length = Math.sqrt(pivot * pivot + bulge * bulge);
            double cosine = length == 0 ? 1 : pivot / length;
            double sine = length == 0 ? 0 : bulge / length;
            offDiagonal[i + 1] = i + 1 == last ? 0 : length;
            double mixed = (diagonal[i] - diagonal[i + 1]) * sine + 2 * cosine * offDiagonal[i];
            diagonal[i] -= sine * mixed;
            diagonal[i + 1] += sine * mixed;
            offDiagonal[i] = cosine * mixed - offDiagonal[i];
            pivot = offDiagonal[i];
            if (i > first) {
                bulge = sine * offDiagonal[i - 1];
                offDiagonal[i - 1] *= cosine;
            }
            if (vectors.length > 0) {
                Vectors.rotate(vectors[i], vectors[i + 1], cosine, sine);
            }
        }
    }
}

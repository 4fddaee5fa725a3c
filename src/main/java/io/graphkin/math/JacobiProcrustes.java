package io.graphkin.math;

import io.graphkin.support.Execution;
import java.util.stream.IntStream;

/**
 * The orthogonal Procrustes problem for matrices whose rows differ in length by many orders of magnitude. Pairs of rows
 * of A and of B are rotated until {@code A B'} is diagonal. Each entry of that product is computed from its own two
 * rows when it is needed, so long rows never round the short ones away.
 *
 * <p>Cost: O(n^2 m) time per sweep for n rows of length m, and about ten sweeps.
 *
 * <p>Reference: Heath, Laub, Paige and Ward, Computing the Singular Value Decomposition of a Product of Two Matrices
 * (1986).
 */
public final class JacobiProcrustes {
    private static final int MAX_SWEEPS = 40;
    private static final double TOLERANCE = 1e-14;

    private JacobiProcrustes() {}

    /** The minimum of {@code |A - Q B|^2} over orthogonal Q, for matrices of one shape. */
    public static double squaredDistance(Matrix first, Matrix second, Execution execution) {
        double[][] a = IntStream.range(0, first.rows()).mapToObj(first::row).toArray(double[][]::new);
        double[][] b = IntStream.range(0, second.rows()).mapToObj(second::row).toArray(double[][]::new);
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int i = 0; i < a.length; i++) {
                execution.checkpoint();
                for (int j = i + 1; j < a.length; j++) {
                    rotated |= diagonalise(a[i], a[j], b[i], b[j]);
                }
            }
        }
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Loops.ACTIVE.squaredDistance(a[i], Vectors.scaled(b[i], Vectors.dot(a[i], b[i]) < 0 ? -1 : 1));
        }
        return sum;
    }

    /** Makes the 2 x 2 matrix of the rows' products symmetric, and then diagonal. Returns whether it had to. */
    private static boolean diagonalise(double[] a1, double[] a2, double[] b1, double[] b2) {
        double upper = Vectors.dot(a1, b2);
        double lower = Vectors.dot(a2, b1);
        double scale = Math.sqrt(Vectors.dot(a1, a1) * Vectors.dot(b2, b2))
                + Math.sqrt(Vectors.dot(a2, a2) * Vectors.dot(b1, b1));
        if (Math.abs(upper) + Math.abs(lower) <= TOLERANCE * scale) {
            return false;
        }
        double trace = Vectors.dot(a1, b1) + Vectors.dot(a2, b2);
        if (upper != lower) {
            rotate(a1, a2, StrictMath.atan((upper - lower) / trace));
        }
        double offDiagonal = Vectors.dot(a1, b2) + Vectors.dot(a2, b1);
        if (offDiagonal != 0) {
            double angle = StrictMath.atan(offDiagonal / (Vectors.dot(a2, b2) - Vectors.dot(a1, b1))) / 2;
            rotate(a1, a2, angle);
            rotate(b1, b2, angle);
        }
        return true;
    }

    private static void rotate(double[] x, double[] y, double angle) {
        Vectors.rotate(x, y, StrictMath.cos(angle), StrictMath.sin(angle));
    }
}

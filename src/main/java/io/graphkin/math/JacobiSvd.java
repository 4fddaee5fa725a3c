package io.graphkin.math;

import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The singular value decomposition by the one-sided Jacobi method, which rotates pairs of columns of {@code A V} until
 * all are orthogonal. V starts as the eigenvectors of {@code A'A}, so few sweeps are left to do. It reaches a checkpoint
 * after every O(n m) operations.
 *
 * <p>Reference: Golub and Van Loan, Matrix Computations (2013), section 8.6.4.
 */
final class JacobiSvd {
    private static final double EPSILON = Math.ulp(1.0);
    private static final int MAX_SWEEPS = 60;

    private JacobiSvd() {}

    /** The matrix has at least as many rows as columns, and entries of at most 1 in magnitude. */
    static Svd decompose(Matrix matrix, Execution execution) {
        Matrix transposed = matrix.transposed();
        Matrix start = SymmetricEigen.of(transposed.times(matrix, execution), true, execution)
                .descending()
                .vectors();
        double[][] right = rowsOf(start);
        double[][] left = rowsOf(start.times(transposed, execution));
        double negligible = 4 * EPSILON * Vectors.norm(matrix.values());
        for (int sweeps = 0; sweep(left, right, negligible, execution); sweeps++) {
            if (sweeps == MAX_SWEEPS) {
                throw Svd.notConverged();
            }
        }
        double[] norms = Arrays.stream(left).mapToDouble(Vectors::norm).toArray();
        int[] order = new Sorter().order(Vectors.scaled(norms, -1));
        List<double[]> units = new ArrayList<>();
        var random = new SeededRandom(0, 0);
        for (int k : order) {
            execution.checkpoint();
            // Any orthonormal completion serves for the singular values that are zero.
            left[k] = norms[k] > 2 * negligible
                    ? Vectors.divided(left[k], norms[k])
                    : OrthonormalFrames.randomPerpendicular(random, units, matrix.rows());
            units.add(left[k]);
        }
        return new Svd(
                Matrix.of(left).selectRows(order).transposed(),
                Permutations.select(norms, order),
                Matrix.of(right).selectRows(order).transposed());
    }

    private static double[][] rowsOf(Matrix matrix) {
        return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new);
    }

    /** Visits each pair once, and says whether any had to be rotated. */
    private static boolean sweep(double[][] left, double[][] right, double negligible, Execution execution) {
        double tolerance = 4 * EPSILON * Math.sqrt(left[0].length);
        double[] squares = Arrays.stream(left)
                .mapToDouble(column -> Vectors.dot(column, column))
                .toArray();
        boolean rotated = false;
        for (int i = 0; i < left.length; i++) {
            execution.checkpoint();
            for (int j = i + 1; j < left.length; j++) {
                if (Math.min(squares[i], squares[j]) <= negligible * negligible) {
                    continue;
                }
                double product = Vectors.dot(left[i], left[j]);
                if (Math.abs(product) > tolerance * Math.sqrt(squares[i] * squares[j])) {
                    double ratio = (squares[j] - squares[i]) / (2 * product);
                    double tangent = 1 / (ratio + Math.copySign(Math.sqrt(1 + ratio * ratio), ratio));
                    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
                    Vectors.rotate(left[i], left[j], cosine, cosine * tangent);
                    Vectors.rotate(right[i], right[j], cosine, cosine * tangent);
                    squares[i] = Vectors.dot(left[i], left[i]);
                    squares[j] = Vectors.dot(left[j], left[j]);
                    rotated = true;
                }
            }
        }
        return rotated;
    }
}

package io.graphkin.math;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The compact singular value decomposition {@code left * diag(values) * right'}. The values are in descending order.
 * EJML, which cannot be interrupted, takes the small matrices.
 *
 * <p>Cost: O(n m min(n, m)) time and O(n m) memory for an n x m matrix.
 */
public record Svd(Matrix left, double[] values, Matrix right) {
    /** Singular values below this fraction of the largest are treated as rounding error. */
    private static final double RANK_TOLERANCE = 1e-13;

    /** The largest {@code n m min(n, m)} that EJML finishes in a few milliseconds. */
    private static final double MAX_EJML_WORK = 64 * 64 * 64;

    public static Svd of(Matrix matrix, Execution execution) {
        execution.checkpoint();
        if ((double) matrix.values().length * Math.min(matrix.rows(), matrix.columns()) <= MAX_EJML_WORK) {
            return byEjml(matrix);
        }
        if (matrix.rows() < matrix.columns()) {
            Svd tall = of(matrix.transposed(), execution);
            return new Svd(/* left= */ tall.right, tall.values, /* right= */ tall.left);
        }
        double scale = Math.max(Vectors.maxAbs(matrix.values()), Double.MIN_NORMAL);
        Svd scaled = JacobiSvd.decompose(
                new Matrix(matrix.rows(), matrix.columns(), Vectors.divided(matrix.values(), scale)), execution);
        return new Svd(scaled.left, Vectors.scaled(scaled.values, scale), scaled.right);
    }

    static Fault notConverged() {
        return new Fault(Fault.Code.NUMERIC_RANGE, "A singular value decomposition failed; rescale the points.");
    }

    static Svd byEjml(Matrix matrix) {
        double scale = Math.max(Vectors.maxAbs(matrix.values()), Double.MIN_NORMAL);
        var decomposition = DecompositionFactory_DDRM.svd(true, true, true);
        if (!decomposition.decompose(
                DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), Vectors.divided(matrix.values(), scale)))) {
            throw notConverged();
        }
        DMatrixRMaj left = decomposition.getU(null, false);
        DMatrixRMaj values = decomposition.getW(null);
        DMatrixRMaj right = decomposition.getV(null, false);
        SingularOps_DDRM.descendingOrder(left, false, values, right, false);
        return new Svd(
                copy(left),
                IntStream.range(0, values.numRows)
                        .mapToDouble(k -> scale * values.get(k, k))
                        .toArray(),
                copy(right));
    }

    private static Matrix copy(DMatrixRMaj matrix) {
        return new Matrix(matrix.numRows, matrix.numCols, Arrays.copyOf(matrix.data, matrix.getNumElements()));
    }

    /** The nearest matrix with orthonormal columns: the polar factor. */
    public Matrix nearestOrthonormal(Execution execution) {
        return withSingularValues(k -> 1, execution);
    }

    /** The nearest rotation to a square matrix. */
    public Matrix nearestRotation(Execution execution) {
        double sign = determinantSign(nearestOrthonormal(execution), execution);
        return withSingularValues(k -> k == values.length - 1 ? sign : 1, execution);
    }

    /** Gaussian elimination with partial pivoting, which overwrites the matrix. It must not be singular. */
    private static double determinantSign(Matrix matrix, Execution execution) {
        double sign = 1;
        for (int k = 0; k < matrix.rows(); k++) {
            execution.checkpoint();
            int pivot = k;
            for (int row = k + 1; row < matrix.rows(); row++) {
                pivot = Math.abs(matrix.get(row, k)) > Math.abs(matrix.get(pivot, k)) ? row : pivot;
            }
            if (pivot != k) {
                // Adding a row, unlike swapping two, leaves the determinant as it is.
                matrix.addRow(k, Math.copySign(1, matrix.get(k, k) * matrix.get(pivot, k)), matrix, pivot);
            }
            sign *= Math.signum(matrix.get(k, k));
            for (int row = k + 1; row < matrix.rows(); row++) {
                matrix.addRow(row, -matrix.get(row, k) / matrix.get(k, k), matrix, k);
            }
        }
        return sign;
    }

    public Matrix pseudoInverse(Execution execution) {
        return withSingularValues(k -> values[k] > RANK_TOLERANCE * values[0] ? 1 / values[k] : 0, execution)
                .transposed();
    }

    private Matrix withSingularValues(IntToDoubleFunction newValues, Execution execution) {
        Matrix rightTransposed = right.transposed();
        return left.sparseTimes(
                rightTransposed.mapRows(k -> Vectors.scaled(rightTransposed.row(k), newValues.applyAsDouble(k))),
                execution);
    }

    /** A forecast of a decomposition and of one matrix made from it, for at least as many rows as columns. */
    public static Workload workload(double rows, double columns) {
        return new Workload(rows * columns * (4 * columns + 200), 104 * rows * columns);
    }
}

package io.graphkin.math;

import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The compact singular value decomposition {@code left * diag(values) * right'}, computed by EJML. The values are in
 * descending order.
 *
 * <p>Cost: O(n m min(n, m)) time and O(n m) memory for an n x m matrix.
 */
public record Svd(Matrix left, double[] values, Matrix right) {
    /** Singular values below this fraction of the largest are treated as rounding error. */
    private static final double RANK_TOLERANCE = 1e-13;

    public static Svd of(Matrix matrix) {
        double scale = Math.max(Vectors.maxAbs(matrix.values()), Double.MIN_NORMAL);
        var decomposition = DecompositionFactory_DDRM.svd(true, true, true);
        if (!decomposition.decompose(
                DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), Vectors.divided(matrix.values(), scale)))) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "A singular value decomposition failed; rescale the points.");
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
    public Matrix nearestOrthonormal() {
        return withSingularValues(k -> 1);
    }

    /** The nearest rotation to a square matrix. */
    public Matrix nearestRotation() {
        double sign = Math.signum(CommonOps_DDRM.det(DMatrixRMaj.wrap(
                values.length, values.length, nearestOrthonormal().values())));
        return withSingularValues(k -> k == values.length - 1 ? sign : 1);
    }

    public Matrix pseudoInverse() {
        return withSingularValues(k -> values[k] > RANK_TOLERANCE * values[0] ? 1 / values[k] : 0)
                .transposed();
    }

    private Matrix withSingularValues(IntToDoubleFunction newValues) {
        Matrix rightTransposed = right.transposed();
        return left.sparseTimes(
                rightTransposed.mapRows(k -> Vectors.scaled(rightTransposed.row(k), newValues.applyAsDouble(k))));
    }
}

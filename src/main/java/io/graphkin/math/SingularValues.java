package io.graphkin.math;

import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** {@code left * diag(values) * right'}, by EJML, in compact form and with the values in descending order. */
public record SingularValues(Matrix left, double[] values, Matrix right) {
    /** Singular values below this share of the largest are rounding. */
    private static final double ROUNDING = 1e-13;

    public static SingularValues of(Matrix matrix) {
        double scale = Math.max(Vectors.largestMagnitude(matrix.values()), Double.MIN_NORMAL);
        var decomposition = DecompositionFactory_DDRM.svd(true, true, true);
        if (!decomposition.decompose(
                DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), Vectors.divided(matrix.values(), scale)))) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "A singular value decomposition failed; rescale the points.");
        }
        DMatrixRMaj left = decomposition.getU(null, false);
        DMatrixRMaj values = decomposition.getW(null);
        DMatrixRMaj right = decomposition.getV(null, false);
        SingularOps_DDRM.descendingOrder(left, false, values, right, false);
        return new SingularValues(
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
        return with(k -> 1);
    }

    /** The nearest rotation to a square matrix. */
    public Matrix nearestRotation() {
        double sign = Math.signum(CommonOps_DDRM.det(DMatrixRMaj.wrap(
                values.length, values.length, nearestOrthonormal().values())));
        return with(k -> k == values.length - 1 ? sign : 1);
    }

    public Matrix pseudoInverse() {
        return with(k -> values[k] > ROUNDING * values[0] ? 1 / values[k] : 0).transposed();
    }

    private Matrix with(IntToDoubleFunction newValues) {
        Matrix across = right.transposed();
        return left.sparseTimes(across.mapRows(k -> Vectors.scaled(across.row(k), newValues.applyAsDouble(k))));
    }
}

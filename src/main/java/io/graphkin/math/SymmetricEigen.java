package io.graphkin.math;

import io.graphkin.support.Fault;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The eigenvalues of a symmetric matrix, in no order, by EJML.
 *
 * @param vectors one row per eigenvalue; no rows if they were not asked for
 */
public record SymmetricEigen(double[] values, Matrix vectors) {
    public static SymmetricEigen of(Matrix matrix, boolean withVectors) {
        int n = matrix.rows();
        var decomposition = DecompositionFactory_DDRM.eig(n, withVectors, true);
        if (!decomposition.decompose(DMatrixRMaj.wrap(n, n, matrix.values().clone()))) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "Its eigenvalues could not be found; rescale its weights.");
        }
        double[] values = IntStream.range(0, n)
                .mapToDouble(k -> decomposition.getEigenvalue(k).getReal())
                .toArray();
        return new SymmetricEigen(
                values,
                Matrix.of(IntStream.range(0, withVectors ? n : 0)
                        .mapToObj(k -> decomposition.getEigenVector(k).getData())
                        .toArray(double[][]::new)));
    }
}

package io.graphkin.math;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The eigenvalues of a symmetric matrix, in no order. EJML, which cannot be interrupted, takes the small matrices.
 *
 * <p>Cost: O(n^3) time and O(n^2) memory.
 *
 * @param vectors one row per eigenvalue; no rows if they were not asked for
 */
public record SymmetricEigen(double[] values, Matrix vectors) {
    /** EJML finishes a matrix of this many rows in a few milliseconds. */
    private static final int MAX_EJML_ROWS = 100;

    public static SymmetricEigen of(Matrix matrix, boolean withVectors, Execution execution) {
        execution.checkpoint();
        return matrix.rows() <= MAX_EJML_ROWS
                ? byEjml(matrix, withVectors)
                : TridiagonalQl.decompose(matrix, withVectors, execution);
    }

    static Fault notConverged() {
        return new Fault(Fault.Code.NUMERIC_RANGE, "Its eigenvalues could not be found; rescale its weights.");
    }

    static SymmetricEigen byEjml(Matrix matrix, boolean withVectors) {
        int n = matrix.rows();
        var decomposition = DecompositionFactory_DDRM.eig(n, withVectors, true);
        // QR iteration judges convergence relative to the diagonal, and stalls on a cluster of zero eigenvalues.
        // A + s I has the same eigenvectors, and no eigenvalue near zero once s is twice a norm of A.
        DMatrixRMaj shifted = DMatrixRMaj.wrap(n, n, matrix.values().clone());
        double shift = 2 * NormOps_DDRM.inducedP1(shifted);
        for (int i = 0; i < n; i++) {
            shifted.add(i, i, shift);
        }
        if (!decomposition.decompose(shifted)) {
            throw notConverged();
        }
        double[] values = IntStream.range(0, n)
                .mapToDouble(k -> decomposition.getEigenvalue(k).getReal() - shift)
                .toArray();
        return new SymmetricEigen(
                values,
                Matrix.of(IntStream.range(0, withVectors ? n : 0)
                        .mapToObj(k -> decomposition.getEigenVector(k).getData())
                        .toArray(double[][]::new)));
    }

    /** The decomposition sorted by descending eigenvalue. It must have been computed with its vectors. */
    public SymmetricEigen descending() {
        int[] order = new Sorter().order(Vectors.scaled(values, -1));
        return new SymmetricEigen(Permutations.select(values, order), vectors.selectRows(order));
    }

    /** The matrix function {@code V' diag(function(values)) V}, where the rows of V are the eigenvectors. */
    public Matrix matrixFunction(DoubleUnaryOperator function, Execution execution) {
        Matrix weighted = vectors.mapRows(k -> Vectors.scaled(vectors.row(k), function.applyAsDouble(values[k])));
        return weighted.transposed().sparseTimes(vectors, execution).symmetrized();
    }

    /** A forecast of a decomposition with its vectors and of one matrix function, the matrix itself included. */
    public static Workload workload(double n) {
        return new Workload(n * n * (1.3 * n + 100), 56 * n * n);
    }
}

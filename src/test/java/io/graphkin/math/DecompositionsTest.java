package io.graphkin.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class DecompositionsTest {
    private static final Execution FREE = Execution.UNBOUNDED;

    /** Of any rank, with singular values that may span many orders of magnitude. */
    private static Matrix sample(Random random, int rows, int columns) {
        int rank = random.nextBoolean() ? columns : 1 + random.nextInt(columns);
        double decay = random.nextBoolean() ? 1 : 0.3;
        Matrix right = Samples.matrix(random, rank, columns);
        return Samples.matrix(random, rows, rank)
                .sparseTimes(right.mapRows(k -> Vectors.scaled(right.row(k), Math.pow(decay, k) / rows)));
    }

    private static void assertOrthonormalColumns(Matrix matrix) {
        assertArrayEquals(
                Matrix.identity(matrix.columns()).values(),
                matrix.transposed().sparseTimes(matrix).values(),
                1e-12);
    }

    @Seeded
    void theQlIterationFindsTheEigenvaluesOfEjmlAndRebuildsTheMatrix(long seed) {
        Random random = Samples.random(seed);
        int n = 1 + random.nextInt(60);
        Matrix factor = sample(random, n, n);
        Matrix matrix = switch (random.nextInt(3)) {
            case 0 -> factor.symmetrized();
            case 1 -> factor.sparseTimes(factor.transposed());
            default -> Samples.graph(random, n).undirected().adjacencyMatrix();
        };

        SymmetricEigen eigen = TridiagonalQl.decompose(matrix, true, FREE);

        assertArrayEquals(
                SymmetricEigen.byEjml(matrix, true).descending().values(),
                eigen.descending().values(),
                1e-11);
        assertArrayEquals(
                eigen.values(), TridiagonalQl.decompose(matrix, false, FREE).values());
        assertArrayEquals(
                matrix.values(), eigen.matrixFunction(value -> value, FREE).values(), 1e-12);
        assertOrthonormalColumns(eigen.vectors());
    }

    @Seeded
    void theJacobiMethodFindsTheSingularValuesOfEjmlAndRebuildsTheMatrix(long seed) {
        Random random = Samples.random(seed);
        int columns = 1 + random.nextInt(50);
        Matrix matrix = sample(random, columns + random.nextInt(3), columns);

        Svd svd = JacobiSvd.decompose(matrix, FREE);

        assertArrayEquals(Svd.byEjml(matrix).values(), svd.values(), 1e-12);
        Matrix right = svd.right().transposed();
        assertArrayEquals(
                matrix.values(),
                svd.left()
                        .sparseTimes(right.mapRows(k -> Vectors.scaled(right.row(k), svd.values()[k])))
                        .values(),
                1e-12);
        assertOrthonormalColumns(svd.left());
        assertOrthonormalColumns(svd.right());
    }

    @Seeded
    void theNearestRotationHasDeterminantOne(long seed) {
        Random random = Samples.random(seed);
        int n = 1 + random.nextInt(90);
        Matrix rotation = Svd.of(sample(random, n, n), FREE).nearestRotation(FREE);

        assertThat(CommonOps_DDRM.det(DMatrixRMaj.wrap(n, n, rotation.values())))
                .isBetween(1 - 1e-9, 1 + 1e-9);
    }
}

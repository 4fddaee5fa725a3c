package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;

/** A cost for every pair of a row and a column, stored or computed on demand. Thread-safe. */
public interface Costs {
    int rows();

    int columns();

    double get(int row, int column);

    /** Writes a row into {@code out} at {@code from}, with the same bits as {@link #get} gives. */
    void copyRow(int row, double[] out, int from);

    Costs transposed();

    /** All the costs as a matrix, which the caller must not change. */
    default Matrix toMatrix(Execution execution) {
        Matrix matrix = Matrix.zeros(rows(), columns());
        RowBlocks.of(this).forEach(execution, (block, from, to, worker) -> {
            for (int row = from; row < to; row++) {
                copyRow(row, matrix.values(), row * columns());
            }
        });
        return matrix;
    }
}

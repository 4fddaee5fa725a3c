package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;

/** Costs held in a matrix. */
public record StoredCosts(Matrix matrix) implements Costs {
    @Override
    public int rows() {
        return matrix.rows();
    }

    @Override
    public int columns() {
        return matrix.columns();
    }

    @Override
    public double get(int row, int column) {
        return matrix.get(row, column);
    }

    @Override
    public void copyRow(int row, double[] out, int from) {
        System.arraycopy(matrix.values(), row * columns(), out, from, columns());
    }

    @Override
    public Costs transposed() {
        return new StoredCosts(matrix.transposed());
    }

    @Override
    public Matrix toMatrix(Execution execution) {
        return matrix;
    }
}

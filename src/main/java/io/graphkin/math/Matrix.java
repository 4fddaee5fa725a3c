package io.graphkin.math;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A dense matrix over one row-major array. Once shared, it is never written to. */
public record Matrix(int rows, int columns, double[] values) {
    private static final long MAX_ENTRIES = Integer.MAX_VALUE - 16;

    /** Multiply-adds in one parallel step of a product: about a millisecond. */
    private static final int PRODUCT_STEP = 8 << 20;

    /** A step first copies its columns of the right factor, which pays off only if it uses them for many rows. */
    private static final int PRODUCT_ROWS = 512;

    private static final int PRODUCT_COLUMNS = 64;

    /** Starting on a row takes as long as this many multiply-adds. */
    private static final int ROW_OVERHEAD = 32;

    public Matrix {
        if ((long) rows * columns != values.length) {
            throw new IllegalArgumentException(rows + " x " + columns + " does not fit " + values.length + " values");
        }
    }

    public static Matrix zeros(int rows, int columns) {
        if ((long) rows * columns > MAX_ENTRIES) {
            throw new Fault(Fault.Code.TOO_LARGE, "A matrix of " + rows + " x " + columns + " is too large to hold.");
        }
        return new Matrix(rows, columns, new double[rows * columns]);
    }

    /** Copies rows of equal length. */
    public static Matrix of(double[]... rows) {
        Matrix matrix = zeros(rows.length, rows.length == 0 ? 0 : rows[0].length);
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, matrix.values, row * matrix.columns, matrix.columns);
        }
        return matrix;
    }

    public static Matrix identity(int size) {
        Matrix identity = zeros(size, size);
        IntStream.range(0, size).forEach(i -> identity.set(i, i, 1));
        return identity;
    }

    /** The outer product {@code column * row}. */
    public static Matrix outer(double[] column, double[] row) {
        Matrix product = zeros(column.length, row.length);
        for (int i = 0; i < column.length; i++) {
            Loops.ACTIVE.addScaled(column[i], row, 0, product.values, i * row.length, row.length);
        }
        return product;
    }

    public double get(int row, int column) {
        return values[row * columns + column];
    }

    public void set(int row, int column, double value) {
        values[row * columns + column] = value;
    }

    public void add(int row, int column, double value) {
        values[row * columns + column] += value;
    }

    /** A copy of one row. */
    public double[] row(int row) {
        return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
    }

    /** A copy of one column. */
    public double[] column(int column) {
        double[] entries = new double[rows];
        for (int row = 0; row < rows; row++) {
            entries[row] = get(row, column);
        }
        return entries;
    }

    /** Adds a multiple of a row of {@code source} to a row of this matrix. */
    public void addRow(int row, double factor, Matrix source, int sourceRow) {
        Loops.ACTIVE.addScaled(factor, source.values, sourceRow * source.columns, values, row * columns, columns);
    }

    public Matrix transposed() {
        Matrix transposed = zeros(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                transposed.set(column, row, get(row, column));
            }
        }
        return transposed;
    }

    /** The matrix whose row {@code i} is row {@code order[i]} of this one. */
    public Matrix selectRows(int[] order) {
        Matrix selected = zeros(order.length, columns);
        for (int row = 0; row < order.length; row++) {
            System.arraycopy(values, order[row] * columns, selected.values, row * columns, columns);
        }
        return selected;
    }

    /** The matrix whose column {@code j} is column {@code order[j]} of this one. */
    public Matrix selectColumns(int[] order) {
        Matrix selected = zeros(rows, order.length);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < order.length; column++) {
                selected.set(row, column, get(row, order[column]));
            }
        }
        return selected;
    }

    /** A matrix with the same number of rows, whose row {@code i} is {@code row.apply(i)}. */
    public Matrix mapRows(IntFunction<double[]> row) {
        return of(IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new));
    }

    /** The rows of this matrix followed by those of {@code lower}, which must have the same width. */
    public Matrix stackedAbove(Matrix lower) {
        return stacked(List.of(this, lower));
    }

    public Matrix copy() {
        return new Matrix(rows, columns, values.clone());
    }

    public boolean isSymmetric() {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < row; column++) {
                if (get(row, column) != get(column, row)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The mean of a square matrix and its transpose. */
    public Matrix symmetrized() {
        Matrix symmetric = transposed();
        Vectors.interpolate(symmetric.values, values, 0.5);
        return symmetric;
    }

    /** A square matrix with element {@code order[i]} renumbered to {@code i} in its rows and its columns. */
    public Matrix reordered(int[] order) {
        Matrix reordered = zeros(order.length, order.length);
        Arrays.setAll(reordered.values, flat -> get(order[flat / order.length], order[flat % order.length]));
        return reordered;
    }

    /** Subtracts the row means and the column means from a symmetric matrix, and adds back the overall mean. */
    public Matrix doubleCentered() {
        double[] means = IntStream.range(0, rows)
                .mapToDouble(row -> Vectors.sum(row(row)) / rows)
                .toArray();
        double mean = Vectors.sum(means) / rows;
        Matrix centered = zeros(rows, rows);
        Arrays.setAll(centered.values, flat -> values[flat] - (means[flat / rows] + means[flat % rows]) + mean);
        return centered;
    }

    public Matrix times(Matrix right, Execution execution) {
        Matrix product = zeros(rows, right.columns);
        multiplyInto(right, product, execution);
        return product;
    }

    /** Writes {@code this * right} into {@code product}. */
    public void multiplyInto(Matrix right, Matrix product, Execution execution) {
        int blockRows = Math.min(rows, Math.max(PRODUCT_ROWS, PRODUCT_STEP / Math.max(1, right.values.length)));
        int blockColumns = PRODUCT_COLUMNS * (1 + PRODUCT_STEP / PRODUCT_COLUMNS / Math.max(1, blockRows * columns));
        int columnBlocks = Ranges.count(right.columns, blockColumns);
        execution.forEach(Ranges.count(rows, Math.max(1, blockRows)) * columnBlocks, (step, unused) -> {
            var block = new Block(
                    step / columnBlocks * blockRows,
                    Ranges.end(step / columnBlocks, blockRows, rows),
                    step % columnBlocks * blockColumns,
                    Ranges.end(step % columnBlocks, blockColumns, right.columns));
            Loops.ACTIVE.multiply(this, right, product, block);
        });
    }

    /** {@code this * right}, computed row by row and skipping this matrix's zeros. */
    public Matrix sparseTimes(Matrix right, Execution execution) {
        Matrix product = zeros(rows, right.columns);
        long work = 0;
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < columns; k++) {
                if (get(row, k) != 0) {
                    product.addRow(row, get(row, k), right, k);
                    work += right.columns + ROW_OVERHEAD;
                }
            }
            if (work > PRODUCT_STEP) {
                execution.checkpoint();
                work = 0;
            }
        }
        return product;
    }

    /** The same without checkpoints, for a product that takes about as long as reading its factors. */
    public Matrix sparseTimes(Matrix right) {
        return sparseTimes(right, Execution.UNBOUNDED);
    }

    public boolean hasShape(int rowCount, int columnCount) {
        return rows == rowCount && columns == columnCount;
    }

    public long bytes() {
        return 40 + 8L * values.length;
    }

    /** Stacks matrices of equal width vertically, in order. */
    public static Matrix stacked(List<Matrix> parts) {
        Matrix all = zeros(parts.stream().mapToInt(Matrix::rows).sum(), parts.get(0).columns);
        int next = 0;
        for (Matrix part : parts) {
            System.arraycopy(part.values, 0, all.values, next, part.values.length);
            next += part.values.length;
        }
        return all;
    }
}

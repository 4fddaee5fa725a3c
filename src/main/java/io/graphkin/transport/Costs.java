package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;

/** A cost matrix, whose entries are either stored or computed on demand. Thread-safe. */
public interface Costs {
    int rows();

    int columns();

    double get(int row, int column);

    /** Writes a row into {@code out} at {@code from}, with the same bits as {@link #get} gives. */
    void copyRow(int row, double[] out, int from);

    Costs transposed();

    /** How many entries of an ordinary problem take as long as one of these. */
    default int effort() {
        return 1;
    }

    /**
     * A coarser matrix with one entry per pair of groups, which approximates the mean cost between their members. By
     * default it is exactly that mean.
     */
    default Costs coarsened(Groups rowGroups, Groups columnGroups, Execution execution) {
        Matrix means = Matrix.zeros(rowGroups.count(), columnGroups.count());
        var coarse = new StoredCosts(means);
        RowBlocks.of(coarse).forEach(execution, (block, from, to, worker) -> {
            double[] row = new double[columns()];
            double[] mean = new double[columns()];
            for (int group = from; group < to; group++) {
                Arrays.fill(mean, 0);
                for (int position = rowGroups.start(group); position < rowGroups.end(group); position++) {
                    copyRow(rowGroups.members()[position], row, 0);
                    Vectors.addScaled(1.0 / rowGroups.sizeOf(group), row, mean);
                }
                System.arraycopy(
                        columnGroups.means(mean, 0), 0, means.values(), group * means.columns(), means.columns());
            }
        });
        return coarse;
    }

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

package io.graphkin.math;

import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Groups the equal rows of a matrix.
 *
 * @param groupOf for each row, the number of its group; groups are numbered in lexicographic order of their rows
 * @param firstRows for each group, the index of its first row
 */
public record DuplicateRows(int[] groupOf, int[] firstRows) {
    public static DuplicateRows of(Matrix rows, Execution execution) {
        int[] order = Permutations.identity(rows.rows());
        Permutations.sort(order, 0, order.length, (i, j) -> compare(rows, i, j), execution);
        int[] groupOf = new int[order.length];
        var firsts = new IntArrayList();
        for (int k = 0; k < order.length; k++) {
            if (k == 0 || compare(rows, order[k - 1], order[k]) != 0) {
                firsts.add(order[k]);
            }
            groupOf[order[k]] = firsts.size() - 1;
        }
        return new DuplicateRows(groupOf, firsts.toIntArray());
    }

    /** The same without checkpoints, for a few thousand rows at most. */
    public static DuplicateRows of(Matrix rows) {
        return of(rows, Execution.UNBOUNDED);
    }

    private static int compare(Matrix rows, int first, int second) {
        for (int column = 0; column < rows.columns(); column++) {
            if (rows.get(first, column) != rows.get(second, column)) {
                return rows.get(first, column) < rows.get(second, column) ? -1 : 1;
            }
        }
        return 0;
    }

    public int count() {
        return firstRows.length;
    }

    /** Each group's sum of {@code values}, which belong to the rows from {@code firstRow} on. */
    public double[] sums(double[] values, int firstRow) {
        double[] sums = new double[count()];
        for (int i = 0; i < values.length; i++) {
            sums[groupOf[firstRow + i]] += values[i];
        }
        return sums;
    }
}

package io.graphkin.transport;

import io.graphkin.math.Vectors;

/**
 * The north-west corner rule: the monotone coupling of two ordered lists of masses, which is optimal on a line for
 * every convex cost. Its entries form a staircase from the first pair to the last.
 *
 * <p>Cost: O(n + m) time and memory.
 *
 * <p>Reference: Peyré and Cuturi, Computational Optimal Transport (2019), chapter 3.
 */
public final class NorthWestCorner {
    /** A remainder this small, relative to the mass that was summed to reach it, is rounding error. */
    private static final double ROUNDING = 0x1p-50;

    private NorthWestCorner() {}

    /**
     * The {@code n + m - 1} steps from the first pair to the last, each one down or one across. Where both masses run
     * out together, a step of no mass keeps the path connected.
     */
    public static Plan of(double[] rowMasses, double[] columnMasses) {
        int n = rowMasses.length;
        int m = columnMasses.length;
        if (!Vectors.isConstant(rowMasses) || !Vectors.isConstant(columnMasses)) {
            return walk(rowMasses, columnMasses, 1);
        }
        // Whole numbers keep the remainders exact.
        return walk(Vectors.filled(n, m), Vectors.filled(m, n), (double) n * m);
    }

    private static Plan walk(double[] rowMasses, double[] columnMasses, double total) {
        int steps = rowMasses.length + columnMasses.length - 1;
        var plan = new Plan(new int[steps], new int[steps], new double[steps]);
        int lastRow = lastWithMass(rowMasses);
        int lastColumn = lastWithMass(columnMasses);
        int row = 0;
        int column = 0;
        double rowRemainder = rowMasses[0];
        double columnRemainder = columnMasses[0];
        double summed = 0;
        boolean down = true;
        for (int step = 0; step < lastRow + lastColumn; step++) {
            down = column == lastColumn || (row < lastRow && rowRemainder <= columnRemainder);
            double moved = down ? rowRemainder : columnRemainder;
            plan.rows()[step] = row;
            plan.columns()[step] = column;
            plan.values()[step] = moved / total;
            summed += moved;
            double remainder = (down ? columnRemainder : rowRemainder) - moved;
            if (remainder <= ROUNDING * summed) {
                remainder = 0;
                summed = 0;
            }
            rowRemainder = down ? rowMasses[++row] : remainder;
            columnRemainder = down ? remainder : columnMasses[++column];
        }
        // The point reached last still has its exact mass, while the other's remainder has accumulated rounding error.
        plan.values()[row + column] = (down ? rowRemainder : columnRemainder) / total;
        for (int step = row + column; step < steps; step++) {
            plan.rows()[step] = Math.min(step - lastColumn, rowMasses.length - 1);
            plan.columns()[step] = step - plan.rows()[step];
        }
        return plan;
    }

    private static int lastWithMass(double[] masses) {
        int last = masses.length - 1;
        while (masses[last] == 0) {
            last--;
        }
        return last;
    }
}

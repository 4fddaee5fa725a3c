package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * The normalised Hamming distance: the fraction of axes on which two points differ. It is for clouds whose coordinates
 * stand for labels.
 */
public record MismatchCosts(Cloud from, Cloud to) implements Costs {
    /** Takes one array of label hashes per axis. A coordinate is a hash's leading 53 bits, which a double holds. */
    public static Cloud cloud(long[][] hashesByAxis, double[] masses) {
        Matrix byAxis = Matrix.zeros(hashesByAxis.length, masses.length);
        Arrays.setAll(byAxis.values(), i -> (double) (hashesByAxis[i / masses.length][i % masses.length] >>> 11));
        return new Cloud(byAxis, masses, 0x1p53);
    }

    @Override
    public int rows() {
        return from.size();
    }

    @Override
    public int columns() {
        return to.size();
    }

    @Override
    public double get(int row, int column) {
        int count = 0;
        for (int axis = 0; axis < from.dimension(); axis++) {
            count += from.byAxis().get(axis, row) == to.byAxis().get(axis, column) ? 0 : 1;
        }
        return (double) count / from.dimension();
    }

    @Override
    public void copyRow(int row, double[] out, int start) {
        Loops.ACTIVE.mismatches(from.point(row), to.byAxis(), out, start);
        double axes = from.dimension();
        for (int i = start; i < start + columns(); i++) {
            out[i] /= axes;
        }
    }

    /** Labels have no mean, so each group is represented by its first member. */
    @Override
    public Costs coarsened(Groups rowGroups, Groups columnGroups, Execution execution) {
        return new MismatchCosts(representatives(from, rowGroups), representatives(to, columnGroups));
    }

    private static Cloud representatives(Cloud cloud, Groups groups) {
        int[] firsts = new int[groups.count()];
        Arrays.setAll(firsts, group -> groups.members()[groups.start(group)]);
        return new Cloud(cloud.byAxis().selectColumns(firsts), groups.sums(cloud.masses(), 0), cloud.extent());
    }

    @Override
    public Costs transposed() {
        return new MismatchCosts(to, from);
    }
}

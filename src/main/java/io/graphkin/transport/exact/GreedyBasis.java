package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A first basis: each row in turn fills its cheapest open columns. Real arcs only, so no artificial cost swamps the
 * precision of small ones.
 *
 * <p>Every step exhausts one node and hangs it from the other. The heaviest column is the root and is filled last,
 * so it absorbs the rounding of the masses.
 */
final class GreedyBasis {
    /** Column means are estimated from about this many rows. */
    private static final int SAMPLED_ROWS = 64;

    private GreedyBasis() {}

    /** {@code supplies} holds what the columns take and then what the rows give. */
    static BasisTree of(Costs costs, double[] supplies, Execution execution) {
        int columns = costs.columns();
        int root = 0;
        for (int column = 1; column < columns; column++) {
            root = supplies[column] > supplies[root] ? column : root;
        }
        int[] parent = new int[supplies.length];
        double[] left = supplies.clone();
        var childrenFirst = new IntArrayList(supplies.length);
        Matrix rowCosts = Matrix.zeros(1, columns);
        double[] prices = columnMeans(costs, rowCosts.values());
        prices[root] = Double.NEGATIVE_INFINITY;
        for (int column = 0; column < columns; column++) {
            if (supplies[column] == 0) {
                prices[column] = Double.NEGATIVE_INFINITY;
                parent[column] = columns;
                childrenFirst.add(column);
            }
        }
        for (int rowNode = columns; rowNode < supplies.length; rowNode++) {
            if (rowNode % 64 == 0) {
                execution.checkpoint();
            }
            costs.copyRow(rowNode - columns, rowCosts.values(), 0);
            boolean takesTheRest = rowNode == supplies.length - 1;
            int column = cheapestOpen(rowCosts, prices);
            for (;
                    column >= 0 && (takesTheRest || left[column] <= left[rowNode]);
                    column = cheapestOpen(rowCosts, prices)) {
                left[rowNode] = Math.max(0, left[rowNode] - left[column]);
                prices[column] = Double.NEGATIVE_INFINITY;
                parent[column] = rowNode;
                childrenFirst.add(column);
            }
            parent[rowNode] = column >= 0 ? column : root;
            left[parent[rowNode]] -= left[rowNode];
            childrenFirst.add(rowNode);
        }
        parent[root] = BasisTree.NO_PARENT;
        childrenFirst.add(root);
        // What a node had left when it was hung is the flow on its arc.
        return new BasisTree(columns, parent, left, childrenFirst.elements());
    }

    private static int cheapestOpen(Matrix rowCosts, double[] prices) {
        return Loops.ACTIVE.leastReducedCost(rowCosts, 0, 1, prices, Double.POSITIVE_INFINITY);
    }

    /** Subtracting these makes the choice blind to a shift between two clouds. One more entry prices the row at 0. */
    private static double[] columnMeans(Costs costs, double[] scratch) {
        double[] means = new double[costs.columns() + 1];
        int stride = Ranges.count(costs.rows(), SAMPLED_ROWS);
        for (int row = 0; row < costs.rows(); row += stride) {
            costs.copyRow(row, scratch, 0);
            Loops.ACTIVE.addScaled(1.0 / Ranges.count(costs.rows(), stride), scratch, 0, means, 0, scratch.length);
        }
        return means;
    }
}

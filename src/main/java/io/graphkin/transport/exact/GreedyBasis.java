package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;

/**
 * A first basis: each row in turn fills its cheapest open columns. The heaviest column is the root, and is filled last.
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
        var draft = new BasisDraft(columns, supplies);
        double[] rowCosts = new double[columns];
        double[] prices = columnMeans(costs, rowCosts);
        for (int column = 0; column < columns; column++) {
            if (column == root || supplies[column] == 0) {
                prices[column] = Double.NEGATIVE_INFINITY;
            }
        }
        for (int rowNode = columns; rowNode < supplies.length; rowNode++) {
            if (rowNode % 64 == 0) {
                execution.checkpoint();
            }
            costs.copyRow(rowNode - columns, rowCosts, 0);
            boolean takesTheRest = rowNode == supplies.length - 1;
            int column = Loops.ACTIVE.leastDifference(rowCosts, prices);
            while (column >= 0 && (takesTheRest || draft.runsOutFirst(column, rowNode))) {
                draft.hang(column, rowNode);
                prices[column] = Double.NEGATIVE_INFINITY;
                column = Loops.ACTIVE.leastDifference(rowCosts, prices);
            }
            draft.hang(rowNode, column >= 0 ? column : root);
        }
        return draft.toTree(root);
    }

    /** Subtracting these makes the choice blind to a shift between two clouds. */
    private static double[] columnMeans(Costs costs, double[] scratch) {
        double[] means = new double[costs.columns()];
        int stride = Ranges.count(costs.rows(), SAMPLED_ROWS);
        for (int row = 0; row < costs.rows(); row += stride) {
            costs.copyRow(row, scratch, 0);
            Loops.ACTIVE.addScaled(1.0 / Ranges.count(costs.rows(), stride), scratch, 0, means, 0, scratch.length);
        }
        return means;
    }
}

package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.math.Ranges;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.transport.Costs;
import io.graphkin.transport.RowBlocks;

/**
 * A greedy initial basis: each row in turn fills the cheapest columns that still have room. The heaviest column is the
 * root, and is filled last.
 */
final class GreedyBasis {
    /** Column means are estimated from about this many rows. */
    private static final int SAMPLED_ROWS = 64;

    private GreedyBasis() {}

    /** {@code supplies} holds the columns' masses and then the rows'. */
    static BasisTree of(Costs costs, double[] supplies, Execution execution) {
        int columns = costs.columns();
        int root = 0;
        for (int column = 1; column < columns; column++) {
            root = supplies[column] > supplies[root] ? column : root;
        }
        var builder = new BasisBuilder(columns, supplies);
        double[] rowCosts = new double[columns];
        double[] prices = columnMeans(costs, rowCosts, execution);
        int[] order = orderByRegret(costs, prices, execution);
        for (int column = 0; column < columns; column++) {
            if (column == root || supplies[column] == 0) {
                prices[column] = Double.NEGATIVE_INFINITY;
            }
        }
        for (int step = 0; step < order.length; step++) {
            int rowNode = columns + order[step];
            if (step % 16 == 15) {
                execution.checkpoint();
            }
            costs.copyRow(rowNode - columns, rowCosts, 0);
            boolean takesTheRest = step == order.length - 1;
            int column = Loops.ACTIVE.argminDifference(rowCosts, prices);
            while (column >= 0 && (takesTheRest || builder.runsOutFirst(column, rowNode))) {
                builder.attach(column, rowNode);
                prices[column] = Double.NEGATIVE_INFINITY;
                column = Loops.ACTIVE.argminDifference(rowCosts, prices);
            }
            builder.attach(rowNode, column >= 0 ? column : root);
        }
        return builder.toTree(root);
    }

    /**
     * Orders the rows by how far their best column is below their mean cost, furthest first. Late rows get whichever
     * columns are left, so they should be those that lose least by it. Between molecules this halves the pivots.
     */
    private static int[] orderByRegret(Costs costs, double[] prices, Execution execution) {
        double[] uniformWeights = Vectors.filled(prices.length, 1.0 / prices.length);
        double[] negatedRegrets = new double[costs.rows()];
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[prices.length];
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                double mean = Vectors.dot(rowCosts, uniformWeights);
                int best = Loops.ACTIVE.argminDifference(rowCosts, prices);
                if (best < 0 || !Double.isFinite(mean)) {
                    // Every solve passes through here, and on such costs its pivots would never end.
                    throw new Fault(
                            Fault.Code.NUMERIC_RANGE,
                            "The transport costs are not finite; if a training diverged, lower its rate.");
                }
                negatedRegrets[row] = rowCosts[best] - prices[best] - mean;
            }
        });
        return new Sorter().order(negatedRegrets);
    }

    /** Subtracting these means makes the choice of columns independent of a translation between two clouds. */
    private static double[] columnMeans(Costs costs, double[] scratch, Execution execution) {
        double[] means = new double[costs.columns()];
        int stride = Ranges.count(costs.rows(), SAMPLED_ROWS);
        for (int row = 0; row < costs.rows(); row += stride) {
            if (stride > 1) {
                execution.checkpoint();
            }
            costs.copyRow(row, scratch, 0);
            Loops.ACTIVE.addScaled(1.0 / Ranges.count(costs.rows(), stride), scratch, 0, means, 0, scratch.length);
        }
        return means;
    }
}

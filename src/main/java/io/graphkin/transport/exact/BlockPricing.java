package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;

/**
 * Block search pricing: scans the rows cyclically, a few at a time, and takes the best arc of the first block that has
 * an improving one.
 */
final class BlockPricing implements Pricing {
    private static final int ENTRIES_PER_BLOCK = 128;

    private final Matrix costs;
    private final int rowsPerBlock;
    private int nextRow;
    private int found;

    BlockPricing(Matrix costs) {
        this.costs = costs;
        rowsPerBlock = Ranges.count(ENTRIES_PER_BLOCK, costs.columns());
    }

    @Override
    public boolean find(double[] potentials, double threshold) {
        for (int scanned = 0; scanned < costs.rows(); ) {
            int end = Math.min(nextRow + rowsPerBlock, costs.rows());
            found = Loops.ACTIVE.argminReducedCost(costs, nextRow, end, potentials, threshold);
            scanned += end - nextRow;
            nextRow = end == costs.rows() ? 0 : end;
            if (found >= 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void enter(BasisTree tree) {
        tree.pivot(found / costs.columns(), found % costs.columns(), costs.values()[found]);
    }
}

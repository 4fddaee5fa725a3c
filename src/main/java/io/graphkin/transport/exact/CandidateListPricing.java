package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.RowBlocks;

/**
 * Candidate list pricing: scans a short list of each row's most promising arcs, and rebuilds the list when it has no
 * improving arc left or has become stale. Only the rebuild reads the whole matrix; it is vectorised, runs on all cores
 * and needs no stored costs.
 */
final class CandidateListPricing implements Pricing {
    private static final int PER_ROW = Loops.RESIDUES;
    private static final int ROWS_PER_BLOCK = 8;

    /** A list becomes stale after this many scans, plus one for every {@link #COLUMNS_PER_SCAN} columns. */
    private static final int MIN_SCANS = 6;

    private static final int COLUMNS_PER_SCAN = 80;

    private final Costs costs;
    private final Execution execution;
    private final int[] listedColumns;
    private final double[] listedCosts;

    /** The number of rows that may still be scanned before the list is stale. */
    private long scansLeft;

    private int nextRow;
    private int found;

    CandidateListPricing(Costs costs, Execution execution) {
        this.costs = costs;
        this.execution = execution;
        listedColumns = new int[costs.rows() * PER_ROW];
        listedCosts = new double[costs.rows() * PER_ROW];
    }

    @Override
    public boolean find(double[] potentials, double threshold) {
        if (scansLeft > 0 && findListed(potentials, threshold)) {
            return true;
        }
        rebuildList(potentials);
        return findListed(potentials, threshold);
    }

    private boolean findListed(double[] potentials, double threshold) {
        int rows = costs.rows();
        int columns = costs.columns();
        double min = threshold;
        for (int scanned = 1; scanned <= rows; scanned++) {
            double rowPotential = potentials[columns + nextRow];
            for (int arc = nextRow * PER_ROW; arc < (nextRow + 1) * PER_ROW; arc++) {
                double reduced = listedCosts[arc] - potentials[listedColumns[arc]] - rowPotential;
                if (reduced < min) {
                    min = reduced;
                    found = arc;
                }
            }
            nextRow = nextRow + 1 == rows ? 0 : nextRow + 1;
            if (min < threshold && scanned >= ROWS_PER_BLOCK) {
                scansLeft -= scanned;
                return true;
            }
        }
        return min < threshold;
    }

    private void rebuildList(double[] potentials) {
        int columns = costs.columns();
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[columns];
            double[] minima = new double[PER_ROW];
            double[] index = new double[PER_ROW];
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                Loops.ACTIVE.minByResidue(rowCosts, 0, potentials, columns, minima, index);
                for (int k = 0; k < PER_ROW; k++) {
                    listedColumns[row * PER_ROW + k] = (int) index[k];
                    listedCosts[row * PER_ROW + k] = rowCosts[(int) index[k]];
                }
            }
        });
        scansLeft = (long) costs.rows() * (MIN_SCANS + columns / COLUMNS_PER_SCAN);
    }

    @Override
    public void enter(BasisTree tree) {
        tree.pivot(found / PER_ROW, listedColumns[found], listedCosts[found]);
    }
}

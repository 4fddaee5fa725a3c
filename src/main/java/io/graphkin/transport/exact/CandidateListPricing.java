package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.RowBlocks;
import io.graphkin.transport.spatial.CostTree;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Candidate list pricing: scans a short list of each row's most promising arcs, and rebuilds the list when it has no
 * improving arc left or has become stale. Only the rebuild considers the whole matrix. It runs on all cores
 * and needs no stored costs: it searches a {@link CostTree} if there are many points in few dimensions, and else scans.
 */
final class CandidateListPricing implements Pricing {
    /** A search takes longer for every further arc that it must find, which a scan does not. */
    private static final int SEARCHED_PER_ROW = 12;

    private static final int ROWS_PER_BLOCK = 8;

    /** A list becomes stale after this many scans, plus one for every {@link #COLUMNS_PER_SCAN} columns. */
    private static final int MIN_SCANS = 6;

    private static final int COLUMNS_PER_SCAN = 80;

    /** The same for a list that a search has made, whose cost hardly grows with the columns. */
    private static final int SCANS_PER_SEARCH = 20;

    private final Costs costs;
    private final @Nullable CostTree tree;
    private final Execution execution;
    private final int perRow;
    private final int[] listedColumns;
    private final double[] listedCosts;

    /** The number of rows that may still be scanned before the list is stale. */
    private long scansLeft;

    private long scansPerList;
    private int nextRow;
    private int found;

    CandidateListPricing(Costs costs, Execution execution) {
        this.costs = costs;
        this.execution = execution;
        tree = Pricing.treeIfHelpful(costs, execution);
        perRow = tree == null ? Loops.RESIDUES : SEARCHED_PER_ROW;
        scansPerList = tree == null ? MIN_SCANS + costs.columns() / COLUMNS_PER_SCAN : SCANS_PER_SEARCH;
        listedColumns = new int[costs.rows() * perRow];
        listedCosts = new double[costs.rows() * perRow];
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
            for (int arc = nextRow * perRow; arc < (nextRow + 1) * perRow; arc++) {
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

    /** A list that a rebuild has hardly changed was not stale yet, so the next may last twice as long. */
    private void rebuildList(double[] potentials) {
        int[] before = listedColumns.clone();
        if (tree == null) {
            scanAllColumns(potentials);
        } else {
            searchTree(tree, potentials);
        }
        long kept = IntStream.range(0, before.length)
                .filter(arc -> before[arc] == listedColumns[arc])
                .count();
        scansPerList *= scansLeft <= 0 && 2 * kept > before.length ? 2 : 1;
        scansLeft = costs.rows() * scansPerList;
    }

    private void searchTree(CostTree searched, double[] potentials) {
        searched.under(potentials, execution).forEachRow(perRow, execution, (row, cheapest) -> {
            for (int k = 0; k < perRow; k++) {
                listedColumns[row * perRow + k] = cheapest.index(k);
                listedCosts[row * perRow + k] = costs.get(row, cheapest.index(k));
            }
        });
    }

    private void scanAllColumns(double[] potentials) {
        int columns = costs.columns();
        RowBlocks.of(costs).forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[columns];
            double[] minima = new double[perRow];
            double[] index = new double[perRow];
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                Loops.ACTIVE.minByResidue(rowCosts, 0, potentials, columns, minima, index);
                for (int k = 0; k < perRow; k++) {
                    listedColumns[row * perRow + k] = (int) index[k];
                    listedCosts[row * perRow + k] = rowCosts[(int) index[k]];
                }
            }
        });
    }

    @Override
    public void enter(BasisTree basis) {

        basis.pivot(found / perRow, listedColumns[found], listedCosts[found]);
    }
}

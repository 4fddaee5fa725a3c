package io.graphkin.transport;

import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;

/**
 * The rows of a cost matrix, cut into blocks for parallel passes. The cut depends on the shape alone, so sums taken
 * block by block do not change with the number of threads.
 */
public record RowBlocks(int rows, int rowsPerBlock) {
    private static final int ENTRIES_PER_BLOCK = 1 << 17;
    private static final int MIN_ROWS_PER_BLOCK = 16;

    /** Work on rows {@code from..to-1}. */
    public interface Action {
        void run(int block, int from, int to, Execution execution);
    }

    public static RowBlocks of(Costs costs) {
        return new RowBlocks(
                costs.rows(), Math.max(MIN_ROWS_PER_BLOCK, ENTRIES_PER_BLOCK / costs.columns() / costs.effort()));
    }

    public int count() {
        return Ranges.count(rows, rowsPerBlock);
    }

    public void forEach(Execution execution, Action action) {
        execution.forEach(
                count(),
                (block, worker) ->
                        action.run(block, block * rowsPerBlock, Ranges.end(block, rowsPerBlock, rows), worker));
    }
}

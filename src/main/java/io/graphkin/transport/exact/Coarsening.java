package io.graphkin.transport.exact;

import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Groups;
import org.jspecify.annotations.Nullable;

/**
 * Groups of similar rows and of similar columns. The problem between the groups is a ninth of the size and has nearly
 * the same optimum.
 */
record Coarsening(Groups rows, Groups columns) {

    /** Up to this many entries, finding the groups takes as long as it saves. */
    private static final int SMALL_PROBLEM_ENTRIES = 1 << 14;

    /** Point clouds exceed this at about five dimensions, where a greedy start becomes the better one. */
    private static final double MAX_WITHIN_GROUP_VARIANCE = 0.1;

    /** Returns null if the problem is small, or if its rows or its columns do not fall into tight groups. */
    static @Nullable Coarsening ifHelpful(Costs costs, Execution execution) {
        int n = costs.rows();
        int m = costs.columns();
        if ((long) n * m <= SMALL_PROBLEM_ENTRIES || Math.min(n, m) == 1) {
            return null;
        }
        Groups rows = tightGroups(n, m, costs::get, execution);
        Groups columns = rows == null ? null : tightGroups(m, n, (column, row) -> costs.get(row, column), execution);
        return rows == null || columns == null ? null : new Coarsening(rows, columns);
    }

    private static @Nullable Groups tightGroups(
            int count, int others, LandmarkPartition.CostFunction costs, Execution execution) {
        if (count <= others / LandmarkPartition.GROUP_SIZE) {
            // A side that is much shorter than the other stays ungrouped until the other has shrunk.
            return new Groups(Permutations.identity(count), 1);
        }
        var partition = new LandmarkPartition(count, others, costs, execution);
        return partition.withinGroupVarianceFraction() <= MAX_WITHIN_GROUP_VARIANCE ? partition.groups() : null;
    }
}

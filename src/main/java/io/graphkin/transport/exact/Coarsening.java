package io.graphkin.transport.exact;

import io.graphkin.math.Permutations;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Groups;
import org.jspecify.annotations.Nullable;

/** Groups of like rows and of like columns, whose problem is a ninth of the size and has nearly the same optimum. */
record Coarsening(Groups rows, Groups columns) {
    private static final int GROUP_SIZE = 3;

    /** Up to this many entries, finding the groups takes as long as it saves. */
    private static final int FEWEST_ENTRIES = 1 << 14;

    /** Clouds pass this looseness at about five dimensions, where a greedy start becomes the better one. */
    private static final double LOOSEST = 0.1;

    /** Null if the problem is small, or if its rows and columns have no close likes. */
    static @Nullable Coarsening ifHelpful(Costs costs) {
        int n = costs.rows();
        int m = costs.columns();
        if ((long) n * m <= FEWEST_ENTRIES || Math.min(n, m) == 1) {
            return null;
        }
        Groups rows = closeGroups(n, m, costs::get);
        Groups columns = rows == null ? null : closeGroups(m, n, (column, row) -> costs.get(row, column));
        return rows == null || columns == null ? null : new Coarsening(rows, columns);
    }

    private static @Nullable Groups closeGroups(int count, int others, Likeness.Link link) {
        if (count <= others / GROUP_SIZE) {
            // A side that is much the shorter waits for the other to shrink.
            return new Groups(Permutations.identity(count), 1);
        }
        var likeness = new Likeness(count, others, link, GROUP_SIZE);
        return likeness.looseness() <= LOOSEST ? likeness.groups() : null;
    }
}

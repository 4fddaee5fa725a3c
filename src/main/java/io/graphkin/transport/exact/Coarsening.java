package io.graphkin.transport.exact;

import io.graphkin.transport.Costs;
import io.graphkin.transport.Groups;
import org.jspecify.annotations.Nullable;

/** Groups of like rows and of like columns, whose problem is a ninth of the size and has nearly the same optimum. */
record Coarsening(Groups rows, Groups columns) {
    private static final int GROUP_SIZE = 3;

    /** Up to this many entries, finding the groups takes as long as it saves. */
    private static final int FEWEST_ENTRIES = 1 << 14;

    /**
     * The most variance, as shares of both sides added up, that may lie within the groups. Clouds pass it at about six
     * dimensions, where a greedy start becomes the better one.
     */
    private static final double LOOSEST = 0.2;

    /** Null if the problem is small, or if its rows and columns have no close likes. */
    static @Nullable Coarsening ifHelpful(Costs costs) {
        int n = costs.rows();
        int m = costs.columns();
        if ((long) n * m <= FEWEST_ENTRIES || Math.min(n, m) == 1) {
            return null;
        }
        // A side that is much the shorter waits for the other to shrink.
        var rows = new Likeness(n, m, costs::get, n <= m / GROUP_SIZE ? 1 : GROUP_SIZE);
        var columns = new Likeness(m, n, (column, row) -> costs.get(row, column), m <= n / GROUP_SIZE ? 1 : GROUP_SIZE);
        return rows.looseness() + columns.looseness() <= LOOSEST
                ? new Coarsening(rows.groups(), columns.groups())
                : null;
    }
}

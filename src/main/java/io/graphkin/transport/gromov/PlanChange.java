package io.graphkin.transport.gromov;

import io.graphkin.transport.Plan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;

/**
 * The difference of two sparse plans.
 *
 * @param rows the rows in which the plans differ, in ascending order
 * @param entries the signed differences, whose row numbers are indices into {@code rows}
 */
record PlanChange(int[] rows, Plan entries) {
    /** Flows are summed from the masses along the basis, so an unchanged one may still differ by this fraction. */
    private static final double ROUNDING = 0x1p-51;

    /** Each plan holds a pair at most once. */
    static PlanChange between(Plan before, Plan after) {
        var differences = new Long2DoubleOpenHashMap(2 * after.size());
        for (int entry = 0; entry < before.size(); entry++) {
            differences.put(pair(before, entry), -before.values()[entry]);
        }
        for (int entry = 0; entry < after.size(); entry++) {
            long pair = pair(after, entry);
            double flow = after.values()[entry];
            if (Math.abs(differences.addTo(pair, flow) + flow) <= ROUNDING * flow) {
                differences.remove(pair);
            }
        }
        long[] pairs = differences.keySet().toLongArray();
        Arrays.sort(pairs);
        var rows = new IntArrayList();
        var entries = new Plan(new int[pairs.length], new int[pairs.length], new double[pairs.length]);
        for (int entry = 0; entry < pairs.length; entry++) {
            int row = (int) (pairs[entry] >> Integer.SIZE);
            if (rows.isEmpty() || rows.topInt() != row) {
                rows.add(row);
            }
            entries.rows()[entry] = rows.size() - 1;
            entries.columns()[entry] = (int) pairs[entry];
            entries.values()[entry] = differences.get(pairs[entry]);
        }
        return new PlanChange(rows.toIntArray(), entries);
    }

    private static long pair(Plan plan, int entry) {
        return ((long) plan.rows()[entry] << Integer.SIZE) | plan.columns()[entry];
    }
}

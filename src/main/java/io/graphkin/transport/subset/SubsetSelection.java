package io.graphkin.transport.subset;

import io.graphkin.math.DuplicateRows;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Plan;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The mass and the score of each column under a plan with capped columns, by which the columns are ranked.
 *
 * <p>Reference: Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023).
 *
 * @param masses the mass that each column receives
 * @param scores the most that any row would gain from one more unit of the column: positive where its cap binds, and
 *     negative where it is left out
 */
public record SubsetSelection(double[] masses, double[] scores) {
    /** Masses that differ by less than this share of the largest are tied. */
    private static final double TIE = 1e-6;

    public static SubsetSelection of(Costs costs, Plan plan, double[] rowPotentials, Execution execution) {
        double[] scores = Vectors.filled(costs.columns(), Double.NEGATIVE_INFINITY);
        double[] rowCosts = new double[scores.length];
        double[] sent = plan.rowSums(costs.rows());
        for (int row = 0; row < costs.rows(); row++) {
            execution.checkpoint();
            costs.copyRow(row, rowCosts, 0);
            for (int j = 0; sent[row] > 0 && j < scores.length; j++) {
                scores[j] = Math.max(scores[j], rowPotentials[row] - rowCosts[j]);
            }
        }
        return new SubsetSelection(plan.transposed().rowSums(scores.length), scores);
    }

    /** The columns by descending mass. Ties, which are common among empty and full columns, go by descending score. */
    public int[] ranking() {
        double unit = TIE * Vectors.maxAbs(masses);
        int[] order = Permutations.identity(masses.length);
        IntArrays.mergeSort(order, (i, j) -> {
            int byMass = Long.compare(Math.round(masses[j] / unit), Math.round(masses[i] / unit));
            return byMass != 0 ? byMass : Double.compare(scores[j], scores[i]);
        });
        return order;
    }

    /**
     * Spreads each entry of the plan over all columns that are the same point, in proportion to their caps, so that the
     * result does not depend on their order.
     */
    public static Plan sharedAmongDuplicates(Plan plan, Matrix columnPoints, double[] caps, Execution execution) {
        DuplicateRows duplicates = DuplicateRows.of(columnPoints, execution);
        if (duplicates.count() == caps.length) {
            return plan;
        }
        double[] groupCaps = duplicates.sums(caps, 0);
        int[] starts = Permutations.runStarts(duplicates.groupOf(), duplicates.count());
        int[] members =
                Permutations.sortByKey(Permutations.identity(caps.length), duplicates.groupOf(), duplicates.count());
        int rowCount = Arrays.stream(plan.rows()).max().orElseThrow() + 1;
        Plan byGroup = plan.renumbered(Permutations.identity(rowCount), duplicates.groupOf())
                .merged();
        int size = Math.toIntExact(Arrays.stream(byGroup.columns())
                .mapToLong(group -> starts[group + 1] - starts[group])
                .sum());
        execution.reserve(56.0 * size);
        var shared = new Plan(new int[size], new int[size], new double[size]);
        for (int entry = 0, next = 0; entry < byGroup.size(); entry++) {
            int group = byGroup.columns()[entry];
            for (int k = starts[group]; k < starts[group + 1]; k++, next++) {
                shared.rows()[next] = byGroup.rows()[entry];
                shared.columns()[next] = members[k];
                shared.values()[next] = byGroup.values()[entry] * (caps[members[k]] / groupCaps[group]);
            }
        }
        return shared.withoutZeros();
    }
}

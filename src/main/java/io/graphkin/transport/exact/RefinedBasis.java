package io.graphkin.transport.exact;

import io.graphkin.transport.Costs;
import io.graphkin.transport.Groups;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A first basis from the basis of a coarser problem. From the leaves of the coarse tree upwards, what the members of a
 * group have left goes to the members of its parent.
 */
final class RefinedBasis {
    private final Costs costs;
    private final int columns;
    private final BasisDraft draft;

    /** For each coarse node, its members that have not been hung yet. */
    private final IntArrayList[] open;

    private RefinedBasis(Costs costs, double[] supplies, Groups rowGroups, Groups columnGroups) {
        this.costs = costs;
        columns = costs.columns();
        draft = new BasisDraft(columns, supplies);
        open = new IntArrayList[columnGroups.count() + rowGroups.count()];
        Arrays.setAll(open, group -> new IntArrayList(rowGroups.size()));
        for (int place = 0; place < columns; place++) {
            int column = columnGroups.members()[place];
            if (supplies[column] > 0) {
                open[place / columnGroups.size()].add(column);
            }
        }
        for (int place = 0; place < costs.rows(); place++) {
            open[columnGroups.count() + place / rowGroups.size()].add(
                    columns + rowGroups.members()[place]);
        }
    }

    static BasisTree of(Costs costs, double[] supplies, Coarsening coarsening, BasisTree coarse) {
        var refined = new RefinedBasis(costs, supplies, coarsening.rows(), coarsening.columns());
        int[] order = coarse.parentsFirst();
        for (int place = order.length - 1; place > 0; place--) {
            int group = order[place];
            int parent = coarse.parent[group];
            int beyond = coarse.parent[parent] == BasisTree.NO_PARENT ? order[1] : coarse.parent[parent];
            refined.serve(refined.open[group], refined.open[parent], refined.open[beyond].getInt(0), place == 1);
        }
        return refined.draft.toTree(refined.open[order[0]].getInt(0));
    }

    /**
     * Hangs all of {@code below}. Each takes from the member of {@code above} that suits it best, measured against
     * {@code beyond}, a node that what is left of them will go to. One of them always stays open, to absorb rounding;
     * after the {@code last} group no other does.
     */
    private void serve(IntArrayList below, IntArrayList above, int beyond, boolean last) {
        while (!below.isEmpty()) {
            int own = below.topInt();
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < above.size(); k++) {
                double regret = cost(own, above.getInt(k)) - cost(beyond, above.getInt(k));
                if (regret < least) {
                    least = regret;
                    best = k;
                }
            }
            int other = above.getInt(best);
            boolean takesTheRest = last && below.size() == 1;
            if (above.size() > 1 && (takesTheRest || draft.runsOutFirst(other, own))) {
                draft.hang(above.removeInt(best), own);
            } else {
                draft.hang(below.popInt(), other);
            }
        }
    }

    private double cost(int node, int other) {
        return costs.get(Math.max(node, other) - columns, Math.min(node, other));
    }
}

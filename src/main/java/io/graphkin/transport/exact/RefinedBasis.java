package io.graphkin.transport.exact;

import io.graphkin.transport.Costs;
import io.graphkin.transport.Groups;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * An initial basis made from the optimal basis of a coarser problem. From the leaves of the coarse tree upwards, the
 * remaining mass of each group's members is matched with the members of its parent group.
 */
final class RefinedBasis {
    private final Costs costs;
    private final int columns;
    private final BasisBuilder builder;

    /** For each coarse node, its members that have not been attached yet. */
    private final IntArrayList[] open;

    private RefinedBasis(Costs costs, double[] supplies, Groups rowGroups, Groups columnGroups) {
        this.costs = costs;
        columns = costs.columns();
        builder = new BasisBuilder(columns, supplies);
        open = new IntArrayList[columnGroups.count() + rowGroups.count()];
        Arrays.setAll(open, group -> new IntArrayList(rowGroups.size()));
        for (int position = 0; position < columns; position++) {
            int column = columnGroups.members()[position];
            if (supplies[column] > 0) {
                open[position / columnGroups.size()].add(column);
            }
        }
        for (int position = 0; position < costs.rows(); position++) {
            open[columnGroups.count() + position / rowGroups.size()].add(
                    columns + rowGroups.members()[position]);
        }
    }

    static BasisTree of(Costs costs, double[] supplies, Coarsening coarsening, BasisTree coarse) {
        var refined = new RefinedBasis(costs, supplies, coarsening.rows(), coarsening.columns());
        int[] order = coarse.parentsFirst();
        for (int position = order.length - 1; position > 0; position--) {
            int group = order[position];
            int parent = coarse.parent[group];
            int grandparent = coarse.parent[parent] == BasisTree.NO_PARENT ? order[1] : coarse.parent[parent];
            refined.attachGroup(
                    refined.open[group], refined.open[parent], refined.open[grandparent].getInt(0), position == 1);
        }
        return refined.builder.toTree(refined.open[order[0]].getInt(0));
    }

    /**
     * Attaches all nodes of {@code children}. Each is matched with the member of {@code parents} that suits it best,
     * measured against {@code grandparent}, a node that the parents' remaining mass will go to. One parent always stays
     * open to absorb rounding error; after the {@code last} group it is the only one.
     */
    private void attachGroup(IntArrayList children, IntArrayList parents, int grandparent, boolean last) {
        while (!children.isEmpty()) {
            int child = children.topInt();
            int best = 0;
            double minRegret = Double.POSITIVE_INFINITY;
            for (int k = 0; k < parents.size(); k++) {
                double regret = cost(child, parents.getInt(k)) - cost(grandparent, parents.getInt(k));
                if (regret < minRegret) {
                    minRegret = regret;
                    best = k;
                }
            }
            int other = parents.getInt(best);
            boolean takesTheRest = last && children.size() == 1;
            if (parents.size() > 1 && (takesTheRest || builder.runsOutFirst(other, child))) {
                builder.attach(parents.removeInt(best), child);
            } else {
                builder.attach(children.popInt(), other);
            }
        }
    }

    private double cost(int node, int other) {
        return costs.get(Math.max(node, other) - columns, Math.min(node, other));
    }
}

package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.spatial.CostTree;
import org.jspecify.annotations.Nullable;

/** The pricing rule of the network simplex, which chooses the arcs that enter the basis. */
interface Pricing {
    /** Up to this many entries the costs stay in the CPU's caches, and scanning them beats a candidate list. */
    int MAX_BLOCK_PRICING_ENTRIES = Loops.MAX_PRICED_ENTRIES;

    int TREE_LEAF_SIZE = 32;

    static Pricing of(Costs costs, Execution execution) {
        return (long) costs.rows() * costs.columns() <= MAX_BLOCK_PRICING_ENTRIES
                ? new BlockPricing(costs.toMatrix(execution))
                : new CandidateListPricing(costs, execution);
    }

    /** Null unless the costs are between so many points, in so few dimensions, that a search beats a scan. */
    static @Nullable CostTree treeIfHelpful(Costs costs, Execution execution) {
        return costs instanceof PointCosts points
                        && suitsTree(costs.columns(), points.to().dimension())
                ? new CostTree(points, TREE_LEAF_SIZE, execution)
                : null;
    }

    static boolean suitsTree(double columns, double dimension) {
        return dimension <= CostTree.MAX_DIMENSION && columns >= 500 * Math.pow(2, dimension);
    }

    /** Looks for an arc with a reduced cost under {@code threshold}. False means that the whole matrix has none. */
    boolean find(double[] potentials, double threshold);

    /** Brings the arc just found into the basis. */
    void enter(BasisTree tree);
}

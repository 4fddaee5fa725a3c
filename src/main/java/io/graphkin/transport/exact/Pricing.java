package io.graphkin.transport.exact;

import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;

/** The pricing rule of the network simplex, which chooses the arcs that enter the basis. */
interface Pricing {
    /** Up to this many entries the costs stay in the CPU's caches, and scanning them beats a candidate list. */
    int MAX_BLOCK_PRICING_ENTRIES = Loops.MAX_PRICED_ENTRIES;

    static Pricing of(Costs costs, Execution execution) {
        return (long) costs.rows() * costs.columns() <= MAX_BLOCK_PRICING_ENTRIES
                ? new BlockPricing(costs.toMatrix(execution))
                : new CandidateListPricing(costs, execution);
    }

    /** Looks for an arc with a reduced cost under {@code threshold}. False means that the whole matrix has none. */
    boolean find(double[] potentials, double threshold);

    /** Brings the arc just found into the basis. */
    void enter(BasisTree tree);
}

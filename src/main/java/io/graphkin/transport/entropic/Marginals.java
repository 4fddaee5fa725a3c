package io.graphkin.transport.entropic;

/**
 * The constraints on a plan's row and column sums.
 *
 * @param rho the weight of the KL penalty on sums that differ from the masses; infinite if they must be equal
 * @param capped whether the columns' masses are only upper bounds
 */
record Marginals(double rho, boolean capped) {
    static final Marginals KEPT = new Marginals(Double.POSITIVE_INFINITY, false);
    static final Marginals CAPPED = new Marginals(Double.POSITIVE_INFINITY, true);

    boolean arePriced() {
        return rho < Double.POSITIVE_INFINITY;
    }
}

package io.graphkin.transport.entropic;

/**
 * How strictly a plan must keep the masses.
 *
 * @param rho the price of departing from them, per unit of KL divergence; infinite if they must be kept
 * @param capped whether the columns' masses are only upper limits
 */
record Marginals(double rho, boolean capped) {
    static final Marginals KEPT = new Marginals(Double.POSITIVE_INFINITY, false);
    static final Marginals CAPPED = new Marginals(Double.POSITIVE_INFINITY, true);

    boolean arePriced() {
        return rho < Double.POSITIVE_INFINITY;
    }
}

package io.graphkin.transport.entropic;

/**
 * The constraints on a plan's row and column sums.
 *
 * @param rho the weight of the KL penalty on sums that differ from the masses; infinite if they must be equal
 * @param capped whether the columns' masses are only upper bounds
 */
record MarginalConstraints(double rho, boolean capped) {
    static final MarginalConstraints BALANCED = new MarginalConstraints(Double.POSITIVE_INFINITY, false);
    static final MarginalConstraints CAPPED = new MarginalConstraints(Double.POSITIVE_INFINITY, true);

    boolean isUnbalanced() {
        return rho < Double.POSITIVE_INFINITY;
    }
}

package io.graphkin.neural.training;

/**
 * The settings of the training loop.
 *
 * @param annealing the share of the rate that is left in the last epoch
 * @param clip the greatest length of a gradient; 0 for any
 * @param validationShare of the examples, unless the course holds some out itself
 * @param patience the epochs without a better validation loss after which to stop; 0 never stops
 */
public record Schedule(
        int epochs,
        int batchSize,
        Optimizer optimizer,
        double rate,
        double annealing,
        double weightDecay,
        double clip,
        double validationShare,
        int patience,
        long seed) {
    /** Epochs count from 1. */
    double rateIn(int epoch) {
        return rate * StrictMath.pow(annealing, (epoch - 1.0) / Math.max(1, epochs - 1));
    }
}

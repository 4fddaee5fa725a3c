package io.graphkin.neural.training;

/**
 * The settings of the training loop.
 *
 * @param annealing the fraction of the learning rate that is left in the last epoch
 * @param maxGradientNorm the largest norm that a gradient may have; 0 for no limit
 * @param validationShare the fraction of the examples used for validation, unless the caller holds some out
 * @param patience the number of epochs without a better validation loss after which to stop; 0 never stops early
 */
public record TrainingSettings(
        int epochs,
        int batchSize,
        Optimizer optimizer,
        double learningRate,
        double annealing,
        double weightDecay,
        double maxGradientNorm,
        double validationShare,
        int patience,
        long seed) {
    /** The learning rate, which decays exponentially. Epochs count from 1. */
    double learningRateAt(int epoch) {
        return learningRate * StrictMath.pow(annealing, (epoch - 1.0) / Math.max(1, epochs - 1));
    }
}

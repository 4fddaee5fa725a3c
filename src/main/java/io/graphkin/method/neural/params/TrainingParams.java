package io.graphkin.method.neural.params;

import io.graphkin.method.binding.Param;
import io.graphkin.neural.training.Optimizer;
import io.graphkin.neural.training.TrainingSettings;

/** The parameters of the training loop. A method overrides the defaults that do not suit it in its {@code @Spec}. */
public record TrainingParams(
        @Param(doc = "The number of passes over the training examples.", orElse = "100", min = 0, max = 1_000_000)
        int epochs,

        @Param(doc = "The largest number of examples in one gradient step.", orElse = "32", min = 1, max = 100_000)
        int batchSize,

        @Param(
                doc =
                        "The rule that updates the weights: `adam`, or `sgd`, which is stochastic gradient descent with momentum 0.9.",
                orElse = "adam")
        Optimizer optimizer,

        @Param(doc = "The learning rate in the first epoch.", orElse = "0.001", min = 0, max = 1e9)
        double rate,

        @Param(
                doc =
                        "The fraction of the learning rate that is left in the last epoch; it decays exponentially, and 1 keeps it constant.",
                orElse = "1",
                min = 1e-9,
                max = 1)
        double annealing,

        @Param(
                doc = "The strength of L2 regularisation: this multiple of each weight is added to its gradient.",
                orElse = "0",
                min = 0,
                max = 1e6)
        double weightDecay,

        @Param(
                doc = "A gradient with a larger norm than this is scaled down to it; 0 turns clipping off.",
                orElse = "0",
                min = 0)
        double clip,

        @Param(
                doc = "The fraction of the examples that is set aside for validation, which chooses the best epoch.",
                orElse = "0.1",
                min = 0,
                max = 0.9)
        double validationShare,

        @Param(
                doc = "Training stops after this many epochs without a better validation loss; 0 never stops early.",
                orElse = "50",
                min = 0,
                max = 1_000_000)
        int patience,

        @Param(
                doc = "The random seed for the initial weights, the validation split, the batches and all noise.",
                orElse = "0")
        long seed) {
    public TrainingSettings settings() {
        return new TrainingSettings(
                epochs, batchSize, optimizer, rate, annealing, weightDecay, clip, validationShare, patience, seed);
    }
}

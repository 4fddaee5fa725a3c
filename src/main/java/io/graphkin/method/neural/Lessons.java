package io.graphkin.method.neural;

import io.graphkin.method.Param;
import io.graphkin.neural.training.Optimizer;
import io.graphkin.neural.training.Schedule;

/** The parameters of the training loop. Each method's {@link Spec#defaults} suit it. */
record Lessons(
        @Param(doc = "Passes over the examples.", orElse = "100", min = 0, max = 1_000_000)
        int epochs,

        @Param(doc = "The most examples in a step.", orElse = "32", min = 1, max = 100_000)
        int batchSize,

        @Param(doc = "`sgd` has momentum 0.9.", orElse = "adam")
        Optimizer optimizer,

        @Param(doc = "The learning rate.", orElse = "0.001", min = 0, max = 1e9)
        double rate,

        @Param(doc = "The share of the rate that is left in the last epoch.", orElse = "1", min = 1e-9, max = 1)
        double annealing,

        @Param(doc = "This multiple of a weight is added to its gradient.", orElse = "0", min = 0, max = 1e6)
        double weightDecay,

        @Param(doc = "The greatest length of a gradient; 0 for any.", orElse = "0", min = 0)
        double clip,

        @Param(doc = "Of the examples, set aside to choose the epoch.", orElse = "0.1", min = 0, max = 0.9)
        double validationShare,

        @Param(
                doc = "Stop after this many epochs without a better validation loss; 0 never stops.",
                orElse = "50",
                min = 0,
                max = 1_000_000)
        int patience,

        @Param(doc = "Chooses the start, the split, the batches and all noise.", orElse = "0")
        long seed) {
    Schedule schedule() {
        return new Schedule(
                epochs, batchSize, optimizer, rate, annealing, weightDecay, clip, validationShare, patience, seed);
    }
}

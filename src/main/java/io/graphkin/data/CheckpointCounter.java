package io.graphkin.data;

import io.graphkin.support.Execution;

/** Counts the steps of a loop whose rounds differ widely in cost, and checkpoints every few milliseconds. For one thread. */
public final class CheckpointCounter {
    private static final long STEPS_PER_CHECKPOINT = 1 << 17;

    private final Execution execution;
    private long steps;

    public CheckpointCounter(Execution execution) {
        this.execution = execution;
    }

    /** Counts steps that take up to some tens of nanoseconds each. */
    public void add(long count) {
        steps += count;
        if (steps >= STEPS_PER_CHECKPOINT) {
            steps = 0;
            execution.checkpoint();
        }
    }
}

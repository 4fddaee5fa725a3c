package io.graphkin.matching;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.support.Execution;

/**
 * Counts the steps of a search against a limit, so that where it stops does not depend on the clock.  For one thread.
 */
public final class SearchBudget {
    public static final double NANOS_PER_STEP = 4;

    private final long limit;
    private final CheckpointCounter progress;
    private long spent;

    public SearchBudget(long limit, Execution execution) {
        this.limit = limit;
        progress = new CheckpointCounter(execution);
    }

    public void spend(long steps) {
        spent += steps;
        progress.add(steps);
    }

    /** For work that is done once for many searches, and so counts for none of them. */
    public void checkpoint(long steps) {
        progress.add(steps);
    }

    public boolean isSpent() {
        return spent >= limit;
    }

    public long spent() {
        return spent;
    }

    public long remaining() {
        return Math.max(0, limit - spent);
    }
}

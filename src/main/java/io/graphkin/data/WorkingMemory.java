package io.graphkin.data;

import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

/**
 * Memory that is freed as soon as one item is prepared. A request claims the sum over its items, but holds such memory
 * for only one item on each core. So small amounts are left to the part of the heap that nobody claims.
 */
public final class WorkingMemory {
    private static final double MAX_UNCLAIMED_BYTES = 1 << 17;

    private final Execution execution;
    private double usedBytes;
    private double claimedBytes = MAX_UNCLAIMED_BYTES;

    /** Tracks, for one thread, memory whose amount shows only during the work. */
    public WorkingMemory(Execution execution) {
        this.execution = execution;
    }

    /** A forecast of this much working memory. */
    public static Workload of(double bytes) {
        return new Workload(0, bytes > MAX_UNCLAIMED_BYTES ? bytes : 0);
    }

    /** Call it before allocating. It claims more whenever the amount in use passes its earlier peak. */
    public void allocate(double bytes) {
        usedBytes += bytes;
        if (usedBytes > claimedBytes) {
            double more = Math.max(usedBytes - claimedBytes, MAX_UNCLAIMED_BYTES / 4);
            execution.reserve(more);
            claimedBytes += more;
        }
    }

    public void free(double bytes) {
        usedBytes -= bytes;
    }
}

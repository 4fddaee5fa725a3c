package io.graphkin.engine;

import io.graphkin.support.DaemonThreads;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The worker pool: one permit per core, which a thread must hold to compute.
 *
 * <p>A request computes on its own thread, so a small one pays for no hand-over, and borrows helper threads for cores
 * that are idle. Permits go round in turn, and a thread passes its own on after a short slice if another waits. So
 * a small request waits for milliseconds, not for the large ones ahead of it to end.
 */
final class WorkerPool implements AutoCloseable {
    private static final long SLICE_NANOS = 2_000_000;

    /** A core idles for a moment at every hand-over, so under a long queue the slices are longer. */
    private static final long CROWDED_SLICE_NANOS = 12_000_000;

    private static final int CROWD_PER_CORE = 16;

    private final int count;
    private final Semaphore permits;

    /** Bounded by the permits: a helper starts only with one. */
    private final ExecutorService helpers = Executors.newCachedThreadPool(DaemonThreads.named("graphkin-helper"));

    WorkerPool(int count) {
        this.count = count;
        permits = new Semaphore(count, true);
    }

    int count() {
        return count;
    }

    int busy() {
        return count - permits.availablePermits();
    }

    boolean hasWaiters() {
        return permits.hasQueuedThreads();
    }

    /** Whether a thread that has held its core for so long should pass it on. */
    boolean endsSlice(long nanos) {
        return nanos > SLICE_NANOS
                && hasWaiters()
                && (nanos > CROWDED_SLICE_NANOS || permits.getQueueLength() < CROWD_PER_CORE * count);
    }

    /** Waits for a core for at most so long, and says whether it got one. An interrupt is kept for the caller. */
    boolean acquire(long nanos) {
        long end = System.nanoTime() + nanos;
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return permits.tryAcquire(end - System.nanoTime(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    void release() {
        permits.release();
    }

    /** If a core is idle, starts {@code helper} with its permit, which the helper must release. */
    boolean tryStart(Runnable helper) {
        if (hasWaiters() || !permits.tryAcquire()) {
            return false;
        }
        try {
            helpers.execute(helper);
            return true;
        } catch (RejectedExecutionException shuttingDown) {
            release();
            return false;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}

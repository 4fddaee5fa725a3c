package io.graphkin.support;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs a task on a thread of its own, again and again. The task must catch what it can recover from, since an exception
 * ends the repetition.
 */
public final class BackgroundTask implements AutoCloseable {
    private static final long CLOSING_SECONDS = 10;

    private final Runnable task;
    private final ScheduledExecutorService thread;
    private final Future<?> repetition;
    private final AtomicBoolean requested = new AtomicBoolean();

    /** The first run is after one {@code pause}. */
    public BackgroundTask(String name, Duration pause, Runnable task) {
        this.task = task;
        thread = Executors.newSingleThreadScheduledExecutor(DaemonThreads.named(name));
        repetition = thread.scheduleWithFixedDelay(task, pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Adds a run without waiting for the pause to end. */
    public void runSoon() {
        if (!requested.getAndSet(true) && !isClosed()) {
            thread.execute(() -> {
                requested.set(false);
                task.run();
            });
        }
    }

    public boolean isClosed() {
        return thread.isShutdown();
    }

    /** Waits for a run to end. It is not interrupted, since that would close a file that it is using. */
    @Override
    public void close() {
        repetition.cancel(false);
        thread.shutdown();
        try {
            thread.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

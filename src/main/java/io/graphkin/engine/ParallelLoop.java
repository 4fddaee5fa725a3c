package io.graphkin.engine;

import io.graphkin.support.Execution;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The steps of one {@link Execution#forEach}, which threads claim in order. After a failure the rest are skipped. */
final class ParallelLoop {
    private final int count;
    private final Execution.Step step;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private int failedStep = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    ParallelLoop(int count, Execution.Step step) {
        this.count = count;
        this.step = step;
        unfinished = new AtomicInteger(count);
    }

    int unclaimed() {
        return Math.max(0, count - next.get());
    }

    /** Runs one step; false if none was left. */
    boolean runNext(Execution execution) {
        int index = next.getAndIncrement();
        if (index >= count) {
            return false;
        }
        int finished = 1;
        try {
            execution.checkpoint();
            step.run(index, execution);
        } catch (RuntimeException | Error e) {
            fail(index, e);
            finished += Math.max(0, count - next.getAndSet(count));
        }
        if (unfinished.addAndGet(-finished) == 0) {
            done.complete(true);
        }
        return true;
    }

    private synchronized void fail(int index, Throwable cause) {
        if (index < failedStep) {
            failedStep = index;
            failure = cause;
        }
    }

    boolean isDone() {
        return unfinished.get() == 0;
    }

    void awaitDone() {
        done.join();
    }

    synchronized void rethrow() {
        if (failure instanceof RuntimeException exception) {
            throw exception;
        } else if (failure instanceof Error error) {
            throw error;
        }
    }
}

package io.graphkin.engine;

import io.graphkin.support.Execution;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/** One thread's part in a session, while it holds a core. */
final class Worker implements Execution {
    /** Waking a thread takes tens of microseconds, so a request this young is better off alone. */
    private static final long ALONE_NANOS = 500_000;

    /** How long to keep the core while helpers finish their last steps. */
    private static final long SPIN_NANOS = 300_000;

    private static final long POLL_MILLIS = 20;

    private final Session session;
    private final WorkerPool pool;
    private long sliceStart = System.nanoTime();
    private boolean holdsCore;

    Worker(Session session, WorkerPool pool) {
        this.session = session;
        this.pool = pool;
    }

    /** Waits for a core until the deadline. After that it goes on without one, as far as its next checkpoint. */
    void takeCore() {
        holdsCore = pool.acquire(session.nanosLeft());
        sliceStart = System.nanoTime();
    }

    void leaveCore() {
        if (holdsCore) {
            holdsCore = false;
            pool.release();
        }
    }

    @Override
    public void checkpoint() {
        long now = System.nanoTime();
        session.check(now);
        if (holdsCore && pool.endsSlice(now - sliceStart)) {
            leaveCore();
            takeCore();
            session.check(System.nanoTime());
        }
    }

    @Override
    public void reserve(double bytes) {
        session.reserve(bytes);
    }

    @Override
    public void release(double bytes) {
        session.release(bytes);
    }

    @Override
    public void await(CompletableFuture<?> work) {
        withoutCore(() -> {
            while (!endsSoon(work)) {
                session.check(System.nanoTime());
            }
        });
    }

    private static boolean endsSoon(CompletableFuture<?> work) {
        try {
            work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException | ExecutionException | CancellationException e) {
            return work.isDone();
        } catch (InterruptedException e) {
            throw Session.interrupted();
        }
    }

    @Override
    public void withoutCore(Runnable waiting) {
        if (!holdsCore) {
            waiting.run();
            return;
        }
        leaveCore();
        try {
            waiting.run();
        } finally {
            takeCore();
        }
    }

    @Override
    public void forEach(int count, Step step) {
        if (count == 1) {
            checkpoint();
            step.run(0, this);
            return;
        }
        var loop = new ParallelLoop(count, step);
        var helpers = new AtomicInteger();
        do {
            while (helpers.get() < Math.min(pool.count(), loop.unclaimed()) - 1
                    && session.age() > ALONE_NANOS
                    && pool.tryStart(() -> help(loop, helpers))) {
                helpers.incrementAndGet();
            }
        } while (loop.runNext(this));

        long spinUntil = System.nanoTime() + SPIN_NANOS;
        while (!loop.isDone() && System.nanoTime() - spinUntil < 0) {
            Thread.onSpinWait();
        }
        if (!loop.isDone()) {
            // Helpers stop by themselves at the deadline, and must have stopped before their memory is released.
            withoutCore(loop::awaitDone);
        }
        loop.rethrow();
    }

    /** Runs on a helper thread, for as long as no other request wants the core. */
    private void help(ParallelLoop loop, AtomicInteger helpers) {
        var helper = new Worker(session, pool);
        helper.holdsCore = true;
        try {
            boolean more = true;
            while (more && !pool.hasWaiters()) {
                more = loop.runNext(helper);
            }
        } finally {
            helpers.decrementAndGet();
            helper.leaveCore();
        }
    }
}

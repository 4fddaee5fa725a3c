package io.graphkin.engine;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.ProgressTracker;
import io.graphkin.support.Workload;
import java.time.Duration;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request's stay in the engine: its deadline, the memory it has claimed and its timings. It belongs to the thread
 * that opened it, which must close it.
 *
 * <p>As an {@link Execution} it holds no core and runs everything in turn, which suits reading a body as it arrives.
 * Work that should take its turn on the cores goes through {@link #compute}.
 */
public final class Session implements Execution, AutoCloseable {
    private static final long PROBE_NANOS = 100_000_000;

    /** Memory is taken from the shared budget in pieces of at least this size, to keep its lock quiet. */
    private static final long MIN_CLAIM = 1 << 16;

    /** Which caches a session uses. Jobs store their own results, so they leave Redis out. */
    enum Caching {
        NONE,
        LOCAL,
        SHARED
    }

    private final Engine engine;
    private final Thread owner = Thread.currentThread();
    private final long start = System.nanoTime();
    private final Duration deadline;
    private final long deadlineNanos;
    private final Duration maxWork;
    private final Caching caching;
    private final BooleanSupplier callerGone;
    private final Timings timings = new Timings();
    private long lastProbe = start;
    private volatile boolean cancelled;
    private long claimedBytes;
    private double usedBytes;
    private boolean runsAsLarge;
    private ProgressTracker progress = ProgressTracker.NONE;
    private @Nullable Worker ownWorker;
    private @Nullable String operation;
    private @Nullable String method;

    Session(Engine engine, Duration deadline, Duration maxWork, Caching caching, BooleanSupplier callerGone) {
        this.engine = engine;
        this.deadline = deadline;
        this.maxWork = maxWork;
        this.caching = caching;
        this.callerGone = callerGone;
        deadlineNanos = deadline.toNanos();
    }

    /** Where progress and checkpoints go. Only a job has such a place. */
    public ProgressTracker progress() {
        return progress;
    }

    public void trackProgress(ProgressTracker ofJob) {
        progress = ofJob;
    }

    /** Names the work, for the metrics. */
    public void describe(String operationName, String methodName) {
        operation = operationName;
        method = methodName;
    }

    /** Waits for a core and runs {@code work} on it, timed under {@code phase}. */
    public <T> T compute(String phase, Function<Execution, T> work) {
        timings.time(Timings.QUEUE, engine.pool()::acquire);
        try {
            var worker = new Worker(this, engine.pool());
            ownWorker = worker;
            worker.checkpoint();
            return timings.time(phase, () -> work.apply(worker));
        } finally {
            ownWorker = null;
            engine.pool().release();
        }
    }

    /** Refuses work that is too large, claims its memory, and makes large work wait its turn. Owner thread only. */
    public void admit(Workload workload) {
        AdmissionControl admission = engine.admission();
        if (workload.nanos() > (double) maxWork.toNanos()) {
            String need = String.format(
                    Locale.ROOT,
                    "about %.3g s of computing, and the limit is %d s",
                    workload.nanos() / 1e9,
                    maxWork.toSeconds());
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The request is too large to answer directly: it needs " + need
                            + ". Send it as a job to /v1/jobs.");
        }
        admission.requirePossible(workload.bytes() + (double) heldBytes());
        if (runsAsLarge || !AdmissionControl.isLarge(workload)) {
            reserve(workload.bytes());
            return;
        }
        long bytes = (long) workload.bytes();
        Runnable waiting = () -> {
            admission.awaitTurn(this, bytes);
            startedAsLarge(bytes);
        };
        Worker worker = ownWorker;
        timings.time(Timings.QUEUE, worker == null ? waiting : () -> worker.withoutCore(waiting));
    }

    /** Runs {@code work}, whose memory is then free for what follows in this session. */
    public void withScopedMemory(Runnable work) {
        withScopedMemory(() -> {
            work.run();
            return true;
        });
    }

    /** The same for work with a result, which must be small or be claimed again. */
    public <T> T withScopedMemory(Supplier<T> work) {
        long before = heldBytes();
        T result = work.get();
        synchronized (this) {
            usedBytes = (double) before;
        }
        return result;
    }

    private synchronized void startedAsLarge(long bytes) {
        runsAsLarge = true;
        claimedBytes += bytes;
        usedBytes += (double) bytes;
    }

    private synchronized long heldBytes() {
        return (long) usedBytes;
    }

    @Override
    public synchronized void reserve(double bytes) {
        engine.admission().requirePossible(usedBytes + bytes);
        if (usedBytes + bytes > (double) claimedBytes) {
            long more = Math.max(MIN_CLAIM, (long) Math.ceil(usedBytes + bytes) - claimedBytes);
            engine.admission().claim(more);
            claimedBytes += more;
        }
        usedBytes += bytes;
    }

    @Override
    public void checkpoint() {
        check(System.nanoTime());
    }

    @Override
    public void forEach(int count, Step step) {
        for (int index = 0; index < count; index++) {
            checkpoint();
            step.run(index, this);
        }
    }

    void check(long now) {
        if (now - start > deadlineNanos) {
            throw new Fault(
                    Fault.Code.DEADLINE_EXCEEDED,
                    "The request passed its deadline of " + (double) deadline.toMillis() / 1000
                            + " s. Send it as a job to /v1/jobs.");
        }
        if (Thread.currentThread().equals(owner) && now - lastProbe > PROBE_NANOS && !cancelled) {
            lastProbe = now;
            cancelled = callerGone.getAsBoolean();
        }
        if (cancelled) {
            throw new Fault(Fault.Code.CANCELLED, "The caller has gone.");
        }
    }

    static Fault interrupted() {
        Thread.currentThread().interrupt();
        return new Fault(Fault.Code.CANCELLED, "The service is shutting down.");
    }

    long age() {
        return System.nanoTime() - start;
    }

    /** How many threads may work for this session at once. */
    public int workers() {
        return engine.pool().count();
    }

    /** The cache of results, unless the caller asked for none. */
    public Memoizer resultCache() {
        return caching != Caching.NONE ? engine.resultCache() : Memoizer.NONE;
    }

    /**
     * The same with Redis behind it, which is asked if that is quicker than computing.
     *
     * @param forecastNanos the time to compute a result; not asked for one that this replica has
     */
    public Memoizer sharedResultCache(RemoteCache.Codec<?> codec, DoubleSupplier forecastNanos) {
        return caching == Caching.SHARED
                ? resultCache().backedBy(engine.remote().of(codec, forecastNanos))
                : resultCache();
    }

    /** The cache of prepared items, unless the caller asked for none. */
    public Memoizer preparedCache() {
        return caching != Caching.NONE ? engine.preparedCache() : Memoizer.NONE;
    }

    /** The cache of what searches make of collections, unless the caller asked for none. */
    public Memoizer searchCache() {
        return caching != Caching.NONE ? engine.searchCache() : Memoizer.NONE;
    }

    public long searchCacheBytes() {
        return engine.searchCacheBytes();
    }

    /** The most memory that a request may claim. */
    public long maxBytes() {
        return engine.maxBytes();
    }

    public Timings timings() {
        return timings;
    }

    @Override
    public synchronized void close() {
        engine.admission().leave(claimedBytes, runsAsLarge);
        engine.leave(this, operation, method);
    }
}

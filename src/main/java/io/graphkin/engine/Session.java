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
 * Work that should take its turn on the cores goes through {@link #compute}, inside which this acts as that worker.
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

    /**
     * How long a session may take.
     *
     * @param work the most single-core time that it may be forecast to need
     * @param queueing the longest that it waits for its turn
     */
    record Budget(Duration deadline, Duration work, Duration queueing) {}

    private final Engine engine;
    private final Thread owner = Thread.currentThread();
    private final long start = System.nanoTime();
    private final Budget budget;
    private final long deadlineNanos;

    private final Caching caching;
    private final BooleanSupplier callerGone;
    private final Timings timings = new Timings();
    private long lastProbe = start;
    private volatile boolean cancelled;
    private volatile boolean tooLong;
    private long claimedBytes;
    private double usedBytes;
    private boolean runsAsLarge;
    private boolean holdsTurn;
    private ProgressTracker progress = ProgressTracker.NONE;
    private @Nullable Worker ownWorker;
    private @Nullable String operation;
    private @Nullable String method;

    Session(Engine engine, Budget budget, Caching caching, BooleanSupplier callerGone) {
        this.engine = engine;
        this.budget = budget;
        this.caching = caching;
        this.callerGone = callerGone;
        deadlineNanos = budget.deadline.toNanos();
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
        var worker = new Worker(this, engine.pool());
        try {
            timings.time(Timings.QUEUE, worker::takeCore);
            ownWorker = worker;
            worker.checkpoint();
            return timings.time(phase, () -> work.apply(worker));
        } finally {
            ownWorker = null;
            worker.leaveCore();
        }
    }

    /** Refuses work that is too large, claims its memory, and makes large work wait its turn. Owner thread only. */
    public void admit(Workload workload) {
        AdmissionControl admission = engine.admission();
        // A job has the same memory, so that is checked before one is advised.
        admission.requirePossible(workload.bytes() + (double) heldBytes());
        if (workload.nanos() > (double) budget.work.toNanos()) {
            tooLong = true;
            String need = String.format(
                    Locale.ROOT,
                    "about %.3g s of computing, and the limit is %d s",
                    workload.nanos() / 1e9,
                    budget.work.toSeconds());
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The request is too large to answer directly: it needs " + need
                            + ". Send it as a job to /v1/jobs.");
        }
        if (!runsAsLarge && AdmissionControl.isLarge(workload)) {
            takeTurn((long) workload.bytes());
        }
        reserve(workload.bytes());
    }

    /** Whether this work would be admitted on an idle replica. */
    public boolean wouldAdmit(Workload workload) {
        return workload.nanos() <= (double) budget.work.toNanos()
                && workload.bytes() + (double) heldBytes() <= (double) maxBytes();
    }

    private void takeTurn(long bytes) {
        // The turn claims its bytes afresh, so what is held but unused could make a lone request look like two.
        returnUnusedMemory();
        if (engine.admission().tryStart(bytes)) {
            startedAsLarge(bytes);
            return;
        }
        Runnable waiting = () -> timings.time(
                Timings.QUEUE,
                () -> withoutCore(() -> {
                    engine.admission().awaitTurn(this, bytes, budget.queueing);
                    startedAsLarge(bytes);
                }));
        if (SharedCache.threadOwnsKey()) {
            throw new TurnNeeded(waiting);
        }
        waiting.run();
    }

    /** Lets the next large request start. Call it before the answer is sent, which takes as long as the caller likes. */
    public synchronized void endTurn() {
        if (holdsTurn) {
            holdsTurn = false;
            engine.admission().endTurn();
        }
    }

    /** Gives other requests the memory that this session has claimed but no longer uses. */
    public synchronized void returnUnusedMemory() {
        long unused = Math.max(0, claimedBytes - (long) Math.ceil(usedBytes));
        claimedBytes -= unused;
        engine.admission().unclaim(unused);
    }

    /** Whether it has failed because its forecast work or its time was more than it may have. */
    public boolean provedTooLong() {
        return tooLong;
    }

    /** On the owner's thread this leaves the core that {@link #compute} holds. */
    @Override
    public void withoutCore(Runnable work) {
        Worker worker = workerOfThisThread();
        if (worker == null) {
            work.run();
        } else {
            worker.withoutCore(work);
        }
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
        try {
            return work.get();
        } finally {
            synchronized (this) {
                usedBytes = (double) before;
            }
        }
    }

    private synchronized void startedAsLarge(long bytes) {
        runsAsLarge = true;
        holdsTurn = true;
        claimedBytes += bytes;
    }

    private synchronized long heldBytes() {
        return (long) usedBytes;
    }

    @Override
    public synchronized void reserve(double bytes) {
        engine.admission().requirePossible(usedBytes + bytes);
        if (usedBytes + bytes > (double) claimedBytes) {
            long roundedUp = Math.min(MIN_CLAIM, (long) maxBytes() - claimedBytes);
            long more = Math.max(roundedUp, (long) Math.ceil(usedBytes + bytes) - claimedBytes);
            engine.admission().claim(more);
            claimedBytes += more;
        }
        usedBytes += bytes;
    }

    /** The memory stays with the session, for its next claims. */
    @Override
    public synchronized void release(double bytes) {
        usedBytes = Math.max(0, usedBytes - bytes);
    }

    @Override
    public void checkpoint() {
        Worker worker = workerOfThisThread();
        if (worker == null) {
            check(System.nanoTime());
        } else {
            worker.checkpoint();
        }
    }

    /** That of {@link #compute}, if this is the owner's thread and it is computing. */
    private @Nullable Worker workerOfThisThread() {
        return Thread.currentThread().equals(owner) ? ownWorker : null;
    }

    @Override
    public void forEach(int count, Step step) {
        Worker worker = workerOfThisThread();
        if (worker != null) {
            worker.forEach(count, step);
            return;
        }
        for (int index = 0; index < count; index++) {
            checkpoint();
            step.run(index, this);
        }
    }

    void check(long now) {
        if (now - start >= deadlineNanos) {
            tooLong = true;
            throw new Fault(
                    Fault.Code.DEADLINE_EXCEEDED,
                    "The request passed its deadline of " + (double) budget.deadline.toMillis() / 1000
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

    long nanosLeft() {
        return deadlineNanos - age();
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
        engine.admission().leave(claimedBytes, holdsTurn);
        engine.leave(this, operation, method);
    }
}

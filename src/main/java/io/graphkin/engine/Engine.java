package io.graphkin.engine;

import io.graphkin.support.Fault;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Opens sessions, and holds what they share. */
@Component
public final class Engine implements AutoCloseable {
    private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    /** A step of a job holds one of few threads, so it gives up its place in the queue after this long. */
    private static final Duration MAX_STEP_WAIT = Duration.ofSeconds(5);

    /** What the framework and the database need of the heap. */
    private static final long BASE_BYTES = 80 << 20;

    /** The share of the rest that claims and caches may fill together; the collector needs the remainder. */
    private static final double USABLE_SHARE = 0.8;

    private final long usableBytes;
    private final long maxCachedBytes;

    private final EngineProperties.Limits limits;
    private final MeterRegistry meters;
    private final WorkerPool pool;
    private final AdmissionControl admission;
    private final SharedCache resultCache;
    private final SharedCache preparedCache;
    private final SharedCache searchCache;
    private final long searchCacheBytes;
    private final RemoteCache remote;
    private final Timer queueWait;

    public Engine(EngineProperties properties, RemoteCache remote, MeterRegistry meters) {
        this.remote = remote;
        this.meters = meters;
        limits = properties.limits();
        pool = new WorkerPool(properties.workerCount());
        admission = new AdmissionControl(limits, properties.workerCount(), this::makeRoom);
        resultCache = new SharedCache("results", properties.cache().bytes() / 2, meters);
        preparedCache = new SharedCache("prepared", properties.cache().bytes() / 2, meters);
        searchCacheBytes = properties.cache().searchBytes();
        searchCache = new SharedCache("search", searchCacheBytes, meters);
        usableBytes = (long) (USABLE_SHARE * (double) (Runtime.getRuntime().maxMemory() - BASE_BYTES));
        maxCachedBytes = properties.cache().bytes() + searchCacheBytes;
        queueWait = Timer.builder("graphkin.queue.wait")
                .description("Time that a request waited for its turn")
                .register(meters);
        Gauge.builder("graphkin.queue.size", admission, AdmissionControl::waiting)
                .description("Large requests waiting for their turn")
                .register(meters);
        Gauge.builder("graphkin.requests.active", admission, AdmissionControl::requests)
                .description("Requests in progress")
                .register(meters);
        Gauge.builder("graphkin.memory.claimed", admission, AdmissionControl::claimedBytes)
                .description("Memory claimed by requests")
                .baseUnit("bytes")
                .register(meters);
        Gauge.builder("graphkin.workers.busy", pool, WorkerPool::busy)
                .description("Workers that are computing")
                .register(meters);
    }

    /**
     * Starts a request on the calling thread, or throws if too many are in progress.
     *
     * @param timeout the caller's own deadline, which counts if it is the shorter
     * @param callerGone asked now and then, on the calling thread only
     */
    public Session open(@Nullable Duration timeout, boolean useCaches, BooleanSupplier callerGone) {
        admission.enter();
        Duration deadline = timeout != null && timeout.compareTo(limits.deadline()) < 0 ? timeout : limits.deadline();
        var budget = new Session.Budget(deadline, limits.work(), FOREVER);
        return new Session(this, budget, useCaches ? Session.Caching.SHARED : Session.Caching.NONE, callerGone);
    }

    /** What {@link #open} would throw just now. */
    public Optional<Fault> refusal() {
        return admission.refusal();
    }

    /** As {@link #open}, without a limit on time or work: for the steps of jobs, and for downloads. */
    public Session openWithoutDeadline(BooleanSupplier callerGone) {
        admission.enter();
        return new Session(
                this, new Session.Budget(FOREVER, FOREVER, MAX_STEP_WAIT), Session.Caching.LOCAL, callerGone);
    }

    /** For a step of a job that may run only if it is short. See {@link Session#provedTooLong}. */
    public Session openShort(Duration maxWork, Duration deadline, BooleanSupplier callerGone) {
        admission.enter();
        return new Session(
                this, new Session.Budget(deadline, maxWork, MAX_STEP_WAIT), Session.Caching.LOCAL, callerGone);
    }

    /** The caches give way to requests, since the limits of both together may be more than a small heap holds. */
    private void makeRoom(long claimedBytes) {
        if (claimedBytes + maxCachedBytes > usableBytes) {
            long excess =
                    claimedBytes + resultCache.bytes() + preparedCache.bytes() + searchCache.bytes() - usableBytes;
            searchCache.evict(preparedCache.evict(resultCache.evict(excess)));
        }
    }

    /** Forgets what was made of stored collections, whose revisions can repeat once the database has lost a write. */
    public void clearSearchCache() {
        searchCache.evict(Long.MAX_VALUE);
    }

    void leave(Session session, @Nullable String operation, @Nullable String method) {
        queueWait.record(session.timings().nanos(Timings.QUEUE), TimeUnit.NANOSECONDS);
        if (operation != null && method != null) {
            Timer.builder("graphkin.compute")
                    .description("Time spent preparing and computing, without waits")
                    .tags("operation", operation, "method", method)
                    .register(meters)
                    .record(session.timings().nanos(Timings.COMPUTE), TimeUnit.NANOSECONDS);
        }
    }

    WorkerPool pool() {
        return pool;
    }

    AdmissionControl admission() {
        return admission;
    }

    SharedCache resultCache() {
        return resultCache;
    }

    RemoteCache remote() {
        return remote;
    }

    SharedCache searchCache() {
        return searchCache;
    }

    long searchCacheBytes() {
        return searchCacheBytes;
    }

    long maxBytes() {
        return limits.memoryBytes();
    }

    SharedCache preparedCache() {
        return preparedCache;
    }

    @Override
    public void close() {
        pool.close();
    }
}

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
        admission = new AdmissionControl(limits, properties.workerCount());
        resultCache = new SharedCache("results", properties.cache().bytes() / 2, meters);
        preparedCache = new SharedCache("prepared", properties.cache().bytes() / 2, meters);
        searchCacheBytes = properties.cache().searchBytes();
        searchCache = new SharedCache("search", searchCacheBytes, meters);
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
        return new Session(
                this, deadline, limits.work(), useCaches ? Session.Caching.SHARED : Session.Caching.NONE, callerGone);
    }

    /** What {@link #open} would throw just now. */
    public Optional<Fault> refusal() {
        return admission.refusal();
    }

    /** As {@link #open}, without a limit on time or work: for the steps of jobs, and for downloads. */
    public Session openWithoutDeadline(BooleanSupplier callerGone) {
        admission.enter();
        return new Session(this, FOREVER, FOREVER, Session.Caching.LOCAL, callerGone);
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

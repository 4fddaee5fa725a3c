package io.graphkin.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.graphkin.engine.Engine;
import io.graphkin.engine.EngineProperties;
import io.graphkin.engine.Session;
import io.graphkin.support.Fault;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/**
 * Lets small jobs pass long ones. Only as many long steps run as there are workers, and the scheduler has a few threads
 * more. On those, a step is tried with little time, and goes back into the queue if that proves too little.
 */
@Component
final class LongSteps {
    /** The scheduler's threads beyond one for each worker. */
    static final int SPARE_THREADS = 2;

    private static final Duration SHORT_WORK = Duration.ofSeconds(2);

    /** A short step may be slower than its forecast, and shares the cores with the long ones. */
    private static final int DEADLINE_OVER_WORK = 10;

    private final Engine engine;
    private final Semaphore places;
    private final Duration tileTime;
    private final Cache<Step, Boolean> knownLong =
            Caffeine.newBuilder().maximumSize(100_000).build();

    LongSteps(Engine engine, EngineProperties properties, JobProperties jobs) {
        tileTime = jobs.tileTime();
        this.engine = engine;
        places = new Semaphore(properties.workerCount());
    }

    /**
     * Runs a step that may take any time, or throws a fault that is not final.
     *
     * @param requeue called if the step was started and has to start again
     */
    void run(Step step, BooleanSupplier cancelled, Consumer<Session> work, Runnable requeue) {
        if (places.tryAcquire()) {
            try (Session session = engine.openWithoutDeadline(cancelled)) {
                work.accept(session);
            } finally {
                places.release();
            }
        } else if (knownLong.getIfPresent(step) != null || !runIfShort(step, cancelled, work, requeue)) {
            throw new Fault(Fault.Code.BUSY, "Every worker has a long job.");
        }
    }

    private boolean runIfShort(Step step, BooleanSupplier cancelled, Consumer<Session> work, Runnable requeue) {
        // An ordinary tile counts as short, or the spare threads would put every one of them back in turn.
        Duration maxWork = step.isStart() ? SHORT_WORK : SHORT_WORK.plus(tileTime.multipliedBy(4));
        try (Session session = engine.openShort(maxWork, maxWork.multipliedBy(DEADLINE_OVER_WORK), cancelled)) {
            try {
                work.accept(session);
                return true;
            } catch (Fault fault) {
                if (!session.provedTooLong()) {
                    throw fault;
                }
                knownLong.put(step, true);
                requeue.run();
                return false;
            }
        }
    }
}

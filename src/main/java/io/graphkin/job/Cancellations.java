package io.graphkin.job;

import io.graphkin.support.DaemonThreads;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/**
 * Tells running steps that their job has ended. It may be cancelled through any replica, so only the database knows; a
 * thread of its own asks, so that a step never waits for the database at a checkpoint.
 */
@Component
final class Cancellations implements AutoCloseable {
    private static final long MILLIS_BETWEEN_LOOKS = 500;

    /** Whether one step's job has ended. */
    final class Watch implements AutoCloseable {
        private final String job;
        private volatile boolean ended;

        private Watch(String job) {
            this.job = job;
        }

        boolean hasEnded() {
            return ended;
        }

        @Override
        public void close() {
            watches.remove(this);
        }
    }

    private final JobStore rows;
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("graphkin-cancellations"));

    Cancellations(JobStore rows) {
        this.rows = rows;
        var unused = thread.scheduleWithFixedDelay(
                this::look, MILLIS_BETWEEN_LOOKS, MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
    }

    Watch watch(String job) {
        var watch = new Watch(job);
        watches.add(watch);
        return watch;
    }

    private void look() {
        try {
            for (Watch watch : watches) {
                watch.ended = rows.find(watch.job).map(Job::hasEnded).orElse(true);
            }
        } catch (DataAccessException outage) {
            LoggerFactory.getLogger(Cancellations.class).debug("Steps go on while the database is away", outage);
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}

package io.graphkin.job;

import io.graphkin.support.BackgroundTask;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/**
 * Tells running steps that their job has ended. It may be cancelled through any replica, so only the database knows; a
 * thread of its own asks, so that a step never waits for the database at a checkpoint.
 */
@Component
final class Cancellations implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(500);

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
    private final BackgroundTask thread;

    Cancellations(JobStore rows) {
        this.rows = rows;
        thread = new BackgroundTask("graphkin-cancellations", PAUSE, this::look);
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
        thread.close();
    }
}

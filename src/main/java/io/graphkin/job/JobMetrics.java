package io.graphkin.job;

import io.graphkin.support.BackgroundTask;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** The metrics of jobs. The backlog is that of all replicas, and is read in the background so that a scrape never waits. */
@Component
@DependsOnDatabaseInitialization
final class JobMetrics implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final JobStore rows;
    private final MeterRegistry meters;
    private final BackgroundTask thread;
    private volatile List<JobStore.Backlog> backlog = List.of();

    JobMetrics(JobStore rows, MeterRegistry meters) {
        this.rows = rows;
        this.meters = meters;
        for (String state : List.of(Job.QUEUED, Job.RUNNING)) {
            Gauge.builder(
                            "graphkin.jobs.unfinished",
                            () -> in(state).mapToInt(JobStore.Backlog::count).sum())
                    .description("Jobs that have not ended")
                    .tag("state", state)
                    .register(meters);
        }
        Gauge.builder(
                        "graphkin.jobs.oldest.queued",
                        () -> in(Job.QUEUED).mapToLong(JobMetrics::ageInSeconds).sum())
                .description("How long the oldest queued job has waited")
                .baseUnit("seconds")
                .register(meters);
        // Alerts look for a rise, which a counter that begins at 1 does not show.
        Stream.of(Job.SUCCEEDED, Job.FAILED, Job.CANCELLED).forEach(this::ends);
        thread = new BackgroundTask("graphkin-job-metrics", PAUSE, this::look);
    }

    private Stream<JobStore.Backlog> in(String state) {
        return backlog.stream().filter(jobs -> jobs.state().equals(state));
    }

    private static long ageInSeconds(JobStore.Backlog jobs) {
        return Duration.between(jobs.oldest(), Instant.now()).toSeconds();
    }

    private Counter ends(String state) {
        return meters.counter("graphkin.jobs.ended", "state", state);
    }

    void countEnd(String state) {
        ends(state).increment();
    }

    private void look() {
        try {
            backlog = rows.backlog();
        } catch (DataAccessException outage) {
            LoggerFactory.getLogger(JobMetrics.class).debug("The backlog of jobs was not read", outage);
        }
    }

    @Override
    public void close() {
        thread.close();
    }
}

package io.graphkin.job;

import io.graphkin.engine.Engine;
import io.graphkin.engine.Session;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.index.StaleIndex;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Fault;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Starts a job for an index that has fallen behind. Its idempotency key sees to it that replicas start only one. */
@Component
final class IndexUpkeep {
    /** After a job that failed or was cancelled, another is started once this long has passed. */
    private static final Duration RETRY_AFTER = Duration.ofMinutes(1);

    private final JobIntake intake;
    private final Jobs jobs;
    private final Engine engine;
    private final RequestSources.Factory sources;

    IndexUpkeep(JobIntake intake, Jobs jobs, Engine engine, RequestSources.Factory sources) {
        this.intake = intake;
        this.jobs = jobs;
        this.engine = engine;
        this.sources = sources;
    }

    /** The search that noticed must not fail or wait for this, and the next one will notice again. */
    @EventListener
    void relink(StaleIndex stale) {
        try {
            var sender = new JobIntake.Sender(null, "graphkin-relink-" + stale.occasion());
            intake.earlier(sender)
                    .map(keyed -> jobs.get(keyed.id()))
                    .filter(IndexUpkeep::mayBeRetried)
                    .ifPresent(job -> jobs.delete(job.id()));
            if (!intake.isRepeat(sender)) {
                submit(stale, sender);
            }
        } catch (Fault | DataAccessException | TransactionException failure) {
            LoggerFactory.getLogger(IndexUpkeep.class).debug("An index was not queued for upkeep", failure);
        }
    }

    private static boolean mayBeRetried(Job job) {
        Instant ended = job.finishedAt();
        return ended != null
                && !job.state().equals(Job.SUCCEEDED)
                && ended.plus(RETRY_AFTER).isBefore(Instant.now());
    }

    private void submit(StaleIndex stale, JobIntake.Sender sender) {
        String request = Json.MAPPER.writeValueAsString(
                Map.of("index", Map.of("collection", stale.collection(), "name", stale.index())));
        try (Session session = engine.open(Duration.ofMillis(500), true, () -> false)) {
            intake.accept(
                    JsonInput.read(request, session, json -> intake.read(json, sources.of(session))),
                    sender,
                    "",
                    session);
        }
    }
}

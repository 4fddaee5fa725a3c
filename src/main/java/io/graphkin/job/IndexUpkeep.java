package io.graphkin.job;

import io.graphkin.engine.Engine;
import io.graphkin.engine.Session;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.index.StaleIndex;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Fault;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Starts a job for an index that has fallen behind. Its idempotency key sees to it that replicas start only one. */
@Component
final class IndexUpkeep {
    private final Jobs jobs;
    private final Engine engine;
    private final RequestSources.Factory sources;

    IndexUpkeep(Jobs jobs, Engine engine, RequestSources.Factory sources) {
        this.jobs = jobs;
        this.engine = engine;
        this.sources = sources;
    }

    /** The search that noticed must not fail for this, and the next one will notice again. */
    @EventListener
    void relink(StaleIndex stale) {
        try {
            String key = "graphkin-relink-" + stale.occasion();
            if (!jobs.knows(key)) {
                submit(stale, key);
            }
        } catch (Fault | DataAccessException | TransactionException failure) {
            LoggerFactory.getLogger(IndexUpkeep.class).debug("An index was not queued for upkeep", failure);
        }
    }

    private void submit(StaleIndex stale, String key) {
        String request = Json.MAPPER.writeValueAsString(
                Map.of("index", Map.of("collection", stale.collection(), "name", stale.index())));
        try (Session session = engine.openWithoutDeadline(() -> false)) {
            jobs.accept(
                    JsonInput.read(request, session, json -> jobs.read(json, sources.of(session))),
                    null,
                    key,
                    "",
                    session);
        }
    }
}

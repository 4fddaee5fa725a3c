package io.graphkin.job;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.store.DeletedCollections;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Reads back what {@link JobIntake} stored of a job's request. */
@Component
final class StoredRequests {
    /** A job's request without its items, which are loaded as a step needs them. */
    final class Stored {
        private final String job;
        private final Request request;
        private final Map<String, JobItems.FieldSummary> fields;

        private Stored(String job, Request request, Map<String, JobItems.FieldSummary> fields) {
            this.job = job;
            this.request = request;
            this.fields = fields;
        }

        Request request() {
            return request;
        }

        /** The fields that hold items. */
        Map<String, JobItems.FieldSummary> fields() {
            return fields;
        }

        /** Items {@code from..to-1} of a field. */
        ItemSet load(String field, int from, int to, Execution execution) {
            return items.load(job, field, requireNonNull(fields.get(field)), from, to, execution);
        }

        Request withAllItems(Execution execution) {
            Map<String, ItemSet> sets = new HashMap<>();
            fields.forEach((field, summary) -> sets.put(field, load(field, 0, summary.count(), execution)));
            return request.with(sets);
        }
    }

    private final JobParts parts;
    private final JobItems items;
    private final RequestSources.Factory sources;
    private final DeletedCollections collections;

    StoredRequests(JobParts parts, JobItems items, RequestSources.Factory sources, DeletedCollections collections) {
        this.parts = parts;
        this.items = items;
        this.sources = sources;
        this.collections = collections;
    }

    Stored read(String job, Operation operation, Session session) {
        // A job that an earlier release accepted has no copy of its model.
        RequestSources own = parts.has(job, JobParts.MODEL)
                ? sources.withOwnModel(session, () -> parts.get(job, JobParts.MODEL, session))
                : sources.of(session);
        byte[] json = parts.get(job, JobParts.REQUEST, session);
        List<Field<?>> fields = new ArrayList<>(operation.fields());
        fields.add(Field.REASON);
        Request asSent = JsonInput.read(json, session, input -> Request.read(input, fields, own));
        session.release(json.length);
        Request request = collections.nameFor(job).map(asSent::inCollection).orElse(asSent);
        return new Stored(
                job,
                request,
                parts.getJson(job, JobParts.INVENTORY, JobItems.Inventory.class, session)
                        .fields());
    }

    /** Whether the collection that the job searches has been deleted, and so renamed, since the request was read. */
    boolean isOutdated(Stored stored) {
        Optional<String> name = collections.nameFor(stored.job);
        return name.isPresent() && !name.equals(stored.request.find(Field.COLLECTION));
    }
}

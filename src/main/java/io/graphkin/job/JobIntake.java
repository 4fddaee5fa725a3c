package io.graphkin.job;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.Operation;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.store.DeletedCollections;
import io.graphkin.store.database.Transactions;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Component;

/** Accepts jobs. Once it has returned a job, that job will be run. */
@Component
public final class JobIntake {
    /** An operation with its request, which stands at {@code pointer} in the body. */
    public record Submission(Operation operation, Request request, String pointer) {}

    /**
     * Who sent a job, and how.
     *
     * @param owner null if the service asks for no credentials
     */
    public record Sender(@Nullable String owner, @Nullable String idempotencyKey) {}

    private final OperationRegistry operations;
    private final JobStore rows;
    private final JobItems items;
    private final JobParts parts;
    private final IdempotencyKeys keys;
    private final DeletedCollections collections;
    private final StepQueue queue;
    private final JobProperties properties;
    private final Transactions transactions;

    JobIntake(
            OperationRegistry operations,
            JobStore rows,
            JobItems items,
            JobParts parts,
            IdempotencyKeys keys,
            DeletedCollections collections,
            StepQueue queue,
            JobProperties properties,
            Transactions transactions) {
        this.operations = operations;
        this.rows = rows;
        this.items = items;
        this.parts = parts;
        this.keys = keys;
        this.collections = collections;
        this.queue = queue;
        this.properties = properties;
        this.transactions = transactions;
    }

    /** Reads one operation's request under its name. */
    public Submission read(JsonInput json, RequestSources sources) {
        List<Submission> found = new ArrayList<>();
        json.object(operations.names(), name -> {
            Operation operation = operations.get(name);
            found.add(new Submission(operation, operation.read(json, sources), "/" + name));
        });
        if (found.size() != 1) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A job is exactly one of " + String.join(", ", operations.names()) + ".");
        }
        return found.get(0);
    }

    /** Whether the sender has used its idempotency key for a job before. */
    public boolean isRepeat(Sender sender) {
        return earlier(sender).isPresent();
    }

    Optional<JobStore.Keyed> earlier(Sender sender) {
        return Optional.ofNullable(sender.idempotencyKey).flatMap(key -> keys.find(sender.owner, key));
    }

    /** The job that was accepted with the sender's key, which must have been for the same request. */
    public Job replay(Sender sender, String requestHash) {
        Supplier<Fault> changed =
                () -> new Fault(Fault.Code.BUSY, "Another request has just used or freed this key; try again.");
        JobStore.Keyed earlier = earlier(sender).orElseThrow(changed);
        if (!earlier.requestHash().equals(requestHash)) {
            throw new Fault(
                    Fault.Code.CONFLICT,
                    "This Idempotency-Key was used for a different request, in job " + earlier.id() + ".");
        }
        return rows.find(earlier.id()).orElseThrow(changed);
    }

    /** Stores a job with its own copy of its items and its model. */
    public Job accept(Submission sent, Sender sender, String requestHash, Session session) {
        Submission submission = checked(sent, session);
        requireQuota(sender.owner);
        String storedKey = sender.idempotencyKey == null ? null : keys.storedForm(sender.owner, sender.idempotencyKey);
        String id = UUID.randomUUID().toString();
        Supplier<Job> store = () -> {
            rows.insert(id, submission.operation.name(), sender.owner, storedKey, requestHash);
            storeRequest(id, submission, session);
            queue.add(List.of(Step.start(id)));
            return rows.find(id).orElseThrow();
        };
        // Only a copy of collections needs a snapshot, under which other writes to their rows would fail this one.
        boolean copiesCollections =
                submission.request.itemSets().values().stream().anyMatch(set -> set.collection() != null);
        try {
            Job job = copiesCollections
                    ? transactions.writeFromSnapshot(session, store)
                    : transactions.write(session, store);
            queue.wake();
            return job;
        } catch (DuplicateKeyException sameKeyMeanwhile) {
            return replay(sender, requestHash);
        }
    }

    /** The method is chosen now, so that all steps of the job use the same one. */
    private static Submission checked(Submission sent, Session session) {
        try {
            Request request = sent.operation.withChosenMethod(sent.request);
            sent.operation.check(request, session);
            return new Submission(sent.operation, request, sent.pointer);
        } catch (Fault fault) {
            throw fault.under(sent.pointer);
        }
    }

    private void requireQuota(@Nullable String owner) {
        if (owner != null && properties.perCaller() > 0 && rows.unfinished(owner) >= properties.perCaller()) {
            throw new Fault(
                    Fault.Code.QUOTA_EXCEEDED,
                    "These credentials may have " + properties.perCaller()
                            + " jobs unfinished; wait for one, or cancel it.");
        }
    }

    private void storeRequest(String id, Submission submission, Session session) {
        Request request = submission.request;
        submission.operation.accepted(request, id, session);
        JobItems.Inventory inventory = items.copy(id, request, session);
        if (submission.operation instanceof MatrixOperation) {
            requireWithinLimit(inventory);
        }
        if (!submission.operation.writes()) {
            request.find(Field.COLLECTION).ifPresent(name -> collections.keepFor(id, name));
        }
        parts.putJson(id, JobParts.INVENTORY, inventory, session);
        parts.put(id, JobParts.REQUEST, request.withoutItems(session), session);
        request.modelDocument().ifPresent(document -> parts.put(id, JobParts.MODEL, document, session));
    }

    private void requireWithinLimit(JobItems.Inventory inventory) {
        long product = inventory.fields().values().stream()
                .mapToLong(JobItems.FieldSummary::count)
                .reduce(1, (a, b) -> a * b);
        long entries = inventory.fields().size() == 1 ? product * product : product;
        if (entries > properties.maxEntries()) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The matrix has " + entries + " entries, and the limit is " + properties.maxEntries()
                            + "; split its rows.");
        }
    }
}

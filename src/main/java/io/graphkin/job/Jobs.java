package io.graphkin.job;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.Operation;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.Request;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Fault;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts jobs, shows them, and ends them. */
@Component
public final class Jobs {
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

    /** An operation with its request, which stands at {@code pointer} in the body. */
    public record Submission(Operation operation, Request request, String pointer) {}

    private final OperationRegistry operations;
    private final JobStore rows;
    private final JobItems items;
    private final JobParts parts;
    private final JobResults results;
    private final StepQueue queue;
    private final JobProperties properties;
    private final TransactionTemplate writing;
    private final TransactionTemplate accepting;

    Jobs(
            OperationRegistry operations,
            JobStore rows,
            JobItems items,
            JobParts parts,
            JobResults results,
            StepQueue queue,
            JobProperties properties,
            PlatformTransactionManager transactions) {
        this.operations = operations;
        this.rows = rows;
        this.items = items;
        this.parts = parts;
        this.results = results;
        this.queue = queue;
        this.properties = properties;
        writing = new TransactionTemplate(transactions);
        accepting = new TransactionTemplate(transactions);
        accepting.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
    }

    /** Reads one operation's request under its name. */
    public Submission read(JsonInput json, RequestSources sources) {
        List<Submission> orders = new ArrayList<>();
        json.object(
                operations.names(),
                name -> orders.add(new Submission(
                        operations.get(name), operations.get(name).read(json, sources), "/" + name)));
        if (orders.size() != 1) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A job is exactly one of " + String.join(", ", operations.names()) + ".");
        }
        return orders.get(0);
    }

    /** Whether a job was accepted with this idempotency key. */
    public boolean knows(String idempotencyKey) {
        if (!KEY.matcher(idempotencyKey).matches()) {
            throw new Fault(Fault.Code.UNREADABLE, "An Idempotency-Key has 1 to 255 printable ASCII characters.");
        }
        return rows.findByKey(idempotencyKey).isPresent();
    }

    /** The job that was accepted with this key, which must have been for the same request. */
    public Job replay(String idempotencyKey, String requestHash) {
        JobStore.Keyed earlier = rows.findByKey(idempotencyKey)
                .orElseThrow(
                        () -> new Fault(Fault.Code.BUSY, "The job with this key has just been deleted; try again."));
        if (!earlier.requestHash().equals(requestHash)) {
            throw new Fault(
                    Fault.Code.CONFLICT,
                    "This Idempotency-Key was used for a different request, in job " + earlier.id() + ".");
        }
        return get(earlier.id());
    }

    /** Stores a job with its own copy of its items. Once this returns, the job will be run. */
    public Job accept(
            Submission submission,
            @Nullable String owner,
            @Nullable String idempotencyKey,
            String requestHash,
            Session session) {
        try {
            submission.operation.check(submission.request, session);
        } catch (Fault fault) {
            throw fault.under(submission.pointer);
        }
        if (owner != null && properties.perCaller() > 0 && rows.unfinished(owner) >= properties.perCaller()) {
            throw new Fault(
                    Fault.Code.QUOTA_EXCEEDED,
                    "These credentials may have " + properties.perCaller()
                            + " jobs unfinished; wait for one, or cancel it.");
        }
        String id = UUID.randomUUID().toString();
        try {
            Job job = requireNonNull(accepting.execute(status -> {
                rows.insert(id, submission.operation.name(), owner, idempotencyKey, requestHash);
                submission.operation.accepted(submission.request, id, session);
                JobItems.Inventory inventory = items.copy(id, submission.request, session);
                requireWithinLimit(submission.operation, inventory);
                parts.putJson(id, JobParts.INVENTORY, inventory);
                parts.put(id, JobParts.REQUEST, submission.request.withoutItems());
                queue.add(List.of(Step.start(id)));
                return get(id);
            }));
            queue.wake();
            return job;
        } catch (DuplicateKeyException sameKeyMeanwhile) {
            return replay(requireNonNull(idempotencyKey), requestHash);
        }
    }

    private void requireWithinLimit(Operation operation, JobItems.Inventory inventory) {
        long product = inventory.fields().values().stream()
                .mapToLong(JobItems.FieldSummary::count)
                .reduce(1, (a, b) -> a * b);
        long entries = inventory.fields().size() == 1 ? product * product : product;
        if (operation instanceof MatrixOperation && entries > properties.maxEntries()) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The matrix has " + entries + " entries, and the limit is " + properties.maxEntries()
                            + "; split its rows.");
        }
    }

    public Job get(String id) {
        return rows.find(id)
                .orElseThrow(() -> new Fault(
                        Fault.Code.NOT_FOUND, "There is no job " + Fault.quote(id) + "; it may have expired."));
    }

    public boolean isOwnedBy(String id, @Nullable String owner) {
        return rows.isOwnedBy(get(id).id(), owner);
    }

    public List<Job> newest(int limit) {
        return rows.newest(limit);
    }

    /** The answer that the operation would have given directly. */
    public Object result(Job job, Session session) {
        if (!job.state().equals(Job.SUCCEEDED)) {
            Job.Failure error = job.error();
            throw new Fault(
                    Fault.Code.CONFLICT,
                    error != null
                            ? "The job failed: " + error.detail()
                            : "The job is " + job.state() + ", so it has no result.");
        }
        rows.requireReadable(job.id());
        return results.read(job, session);
    }

    /** Cancels a job that has not ended, and returns it. One that has ended is deleted instead. */
    public Optional<Job> cancelOrDelete(String id) {
        if (get(id).hasEnded()) {
            delete(id);
            return Optional.empty();
        }
        cancel(id);
        return Optional.of(get(id));
    }

    /** Does nothing to a job that has ended. */
    public void cancel(String id) {
        abandon(id, null);
    }

    /** Fails a job, or without a failure cancels it, and frees all but its record. */
    void abandon(String id, Job.@Nullable Failure failure) {
        writing.executeWithoutResult(status -> {
            if (rows.abandon(id, failure)) {
                queue.clear(id);
                items.delete(id);
                parts.deleteAll(id);
            }
        });
    }

    private void delete(String id) {
        writing.executeWithoutResult(status -> {
            rows.delete(id);
            parts.deleteAll(id);
        });
    }

    void deleteExpired() {
        rows.endedBefore(Instant.now().minus(properties.retention())).forEach(this::delete);
    }
}

package io.graphkin.job;

import io.graphkin.engine.Session;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.store.database.Transactions;
import io.graphkin.support.Fault;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Shows jobs, and ends them. {@link JobIntake} accepts them. */
@Component
public final class Jobs {
    private final JobStore rows;
    private final JobCleanup cleanup;
    private final JobParts parts;
    private final JobResults results;
    private final StepQueue queue;
    private final JobProperties properties;
    private final Transactions transactions;
    private final JobMetrics metrics;

    Jobs(
            JobStore rows,
            JobCleanup cleanup,
            JobParts parts,
            JobResults results,
            StepQueue queue,
            JobProperties properties,
            Transactions transactions,
            JobMetrics metrics) {
        this.rows = rows;
        this.cleanup = cleanup;
        this.parts = parts;
        this.results = results;
        this.queue = queue;
        this.properties = properties;
        this.transactions = transactions;
        this.metrics = metrics;
    }

    public Job get(String id) {
        return rows.find(id)
                .orElseThrow(() -> new Fault(
                        Fault.Code.NOT_FOUND, "There is no job " + Fault.quote(id) + "; it may have expired."));
    }

    public boolean isOwnedBy(String id, @Nullable String owner) {
        return rows.isOwnedBy(get(id).id(), owner);
    }

    public List<Job> newest(int limit, Optional<JobCursor> after) {
        return after.map(cursor -> rows.olderThan(cursor, limit)).orElseGet(() -> rows.newest(limit));
    }

    /** The answer that the operation would have given directly. */
    public Object result(Job job, Session session) {
        requireResult(job);
        return results.read(job, session);
    }

    /** The result of a job whose operation offers a spreadsheet, as one. */
    public Spreadsheet spreadsheet(Job job, Session session) {
        requireResult(job);
        return results.readSpreadsheet(job.id(), session);
    }

    private void requireResult(Job job) {
        if (!job.state().equals(Job.SUCCEEDED)) {
            Job.Failure error = job.error();
            throw new Fault(
                    Fault.Code.CONFLICT,
                    error != null
                            ? "The job failed: " + error.detail()
                            : "The job is " + job.state() + ", so it has no result.");
        }
        rows.requireReadable(job.id());
    }

    /**
     * Cancels a job that has not ended, and returns it. One that has ended is deleted instead, unless this request
     * repeats the one that cancelled it, as its idempotency key shows.
     */
    public Optional<Job> cancelOrDelete(String id, @Nullable String idempotencyKey) {
        String key = idempotencyKey == null ? null : IdempotencyKeys.require(idempotencyKey);
        if (!get(id).hasEnded()) {
            end(id, null, key);
        } else if (key == null || !parts.note(id, JobParts.CANCELLED_BY).equals(Optional.of(key))) {
            delete(id);
            return Optional.empty();
        }
        return Optional.of(get(id));
    }

    /** Does nothing to a job that has ended. */
    public void cancel(String id) {
        end(id, null, null);
    }

    void fail(String id, Job.Failure failure) {
        end(id, failure, null);
    }

    /** Fails a job, or without a failure cancels it, and frees all but its record. */
    private void end(String id, Job.@Nullable Failure failure, @Nullable String idempotencyKey) {
        boolean ended = transactions.brief(() -> {
            if (!rows.abandon(id, failure)) {
                return false;
            }
            queue.clear(id);
            cleanup.add(id);
            if (idempotencyKey != null) {
                parts.putNote(id, JobParts.CANCELLED_BY, idempotencyKey);
            }
            return true;
        });
        if (ended) {
            cleanup.wake();
            metrics.countEnd(failure == null ? Job.CANCELLED : Job.FAILED);
        }
    }

    void delete(String id) {
        transactions.runBrief(() -> {
            rows.delete(id);
            cleanup.add(id);
        });
        cleanup.wake();
    }

    void deleteExpired() {
        rows.endedBefore(Instant.now().minus(properties.retention())).forEach(this::delete);
    }
}

package io.graphkin.job;

import io.graphkin.engine.Session;
import io.graphkin.operation.matrix.MatrixEnvelope;
import io.graphkin.store.database.Transactions;
import java.util.List;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Component;

/**
 * Ends a step in one transaction that stores its output and counts it. The transaction is undone if the job has ended, or
 * another run of the step got there first.
 */
@Component
final class StepCommitter {
    /** Undoes a transaction. */
    private static final class JobHasEnded extends RuntimeException {}

    private final JobStore rows;
    private final JobCleanup cleanup;
    private final JobParts parts;
    private final StepQueue queue;
    private final Transactions transactions;
    private final JobMetrics metrics;

    StepCommitter(
            JobStore rows,
            JobCleanup cleanup,
            JobParts parts,
            StepQueue queue,
            Transactions transactions,
            JobMetrics metrics) {
        this.rows = rows;
        this.cleanup = cleanup;
        this.parts = parts;
        this.queue = queue;
        this.transactions = transactions;
        this.metrics = metrics;
    }

    /** Stores a tile or a whole result with {@code writes}. If it was the last, the job has succeeded. */
    void commitOutput(String job, long unconverged, Session session, Runnable writes) {
        boolean succeeded = commit(session, () -> {
            writes.run();
            if (!rows.countTile(job, unconverged)) {
                throw new JobHasEnded();
            } else if (!rows.succeedIfComplete(job)) {
                return false;
            }
            cleanup.add(job);
            return true;
        });
        if (succeeded) {
            cleanup.wake();
            metrics.countEnd(Job.SUCCEEDED);
        }
    }

    /**
     * Stores a warning that a tile's pairs gave, unless another tile has. It has a transaction of its own, before the
     * tile's, so that two tiles that race to store it lose nothing else.
     */
    void commitWarning(String job, String warning, Session session) {
        int part = JobParts.partOfWarning(warning);
        if (!parts.has(job, part)) {
            commit(session, () -> {
                parts.putNote(job, part, warning);
                return true;
            });
        }
    }

    /** Stores how a matrix is cut, and queues its tiles. */
    void commitTiling(String job, Tiling tiling, MatrixEnvelope envelope, Session session) {
        List<Step> steps = tiling.stored().mapToObj(tile -> new Step(job, tile)).toList();
        session.reserve(500.0 * steps.size());
        commit(session, () -> {
            parts.putJson(job, JobParts.TILING, tiling, session);
            parts.putJson(job, JobParts.ENVELOPE, envelope, session);
            queue.add(steps);
            if (!rows.setTiles(job, steps.size())) {
                throw new JobHasEnded();
            }
            return true;
        });
        queue.wake();
    }

    private boolean commit(Session session, Supplier<Boolean> writes) {
        try {
            return transactions.write(session, writes);
        } catch (JobHasEnded | DuplicateKeyException needless) {
            LoggerFactory.getLogger(StepCommitter.class).debug("A step was not needed any more", needless);
            return false;
        }
    }
}

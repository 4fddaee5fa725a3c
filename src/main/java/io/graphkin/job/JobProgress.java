package io.graphkin.job;

import io.graphkin.engine.Session;
import io.graphkin.store.database.Transactions;
import io.graphkin.support.ProgressTracker;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Stores a running job's progress, curves and checkpoints. A write happens only while the job runs, so an ended job keeps
 * none of the checkpoints.
 */
final class JobProgress implements ProgressTracker {
    private static final long NANOS_BETWEEN_REPORTS = 500_000_000;

    /** Makes the progress tracker of a job. */
    @Component
    record Factory(JobStore rows, JobParts parts, JobProperties properties, Transactions transactions) {
        ProgressTracker of(String job, Session session) {
            return new JobProgress(this, job, session, 0, 1);
        }
    }

    private final Factory store;
    private final String job;
    private final Session session;
    private final int stage;
    private final int stages;
    private long lastSave = System.nanoTime();
    private long lastReport = lastSave - NANOS_BETWEEN_REPORTS;

    private JobProgress(Factory store, String job, Session session, int stage, int stages) {
        this.session = session;
        this.store = store;
        this.job = job;
        this.stage = stage;
        this.stages = stages;
    }

    @Override
    public void report(double share, Supplier<Map<String, List<Double>>> curves, Supplier<byte[]> checkpoint) {
        long now = System.nanoTime();
        boolean saving = now - lastSave >= store.properties.checkpointInterval().toNanos();
        if (!saving && now - lastReport < NANOS_BETWEEN_REPORTS && share < 1) {
            return;
        }
        var report = new Job.Report((stage + share) / stages, curves.get());
        byte[] state = saving ? checkpoint.get() : null;
        session.withoutCore(() -> store.transactions.runBrief(() -> {
            if (store.rows.report(job, report) && state != null) {
                store.parts.replace(job, JobParts.CHECKPOINTS - stage, state, session);
            }
        }));
        lastReport = System.nanoTime();
        lastSave = saving ? lastReport : lastSave;
    }

    @Override
    public Optional<byte[]> checkpoint() {
        return store.parts.find(job, JobParts.CHECKPOINTS - stage, session);
    }

    @Override
    public ProgressTracker stage(int number, int count) {
        return new JobProgress(store, job, session, number, count);
    }
}

package io.graphkin.job;

import io.graphkin.support.ProgressTracker;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Stores a running job's progress, curves and checkpoints. A write happens only while the job runs, so an ended job keeps
 * none of the checkpoints.
 */
final class JobProgress implements ProgressTracker {
    private static final long NANOS_BETWEEN_REPORTS = 500_000_000;

    /** Makes the progress tracker of a job. */
    @Component
    record Factory(JobStore rows, JobParts parts, JobProperties properties, PlatformTransactionManager transactions) {
        ProgressTracker of(String job) {
            return new JobProgress(this, job, 0, 1);
        }
    }

    private final Factory store;
    private final String job;
    private final int stage;
    private final int stages;
    private long lastSave = System.nanoTime();
    private long lastReport = lastSave - NANOS_BETWEEN_REPORTS;

    private JobProgress(Factory store, String job, int stage, int stages) {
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
        new TransactionTemplate(store.transactions).executeWithoutResult(status -> {
            if (store.rows.report(job, new Job.Report((stage + share) / stages, curves.get())) && saving) {
                store.parts.replace(job, JobParts.CHECKPOINTS - stage, checkpoint.get());
            }
        });
        lastReport = System.nanoTime();
        lastSave = saving ? lastReport : lastSave;
    }

    @Override
    public Optional<byte[]> checkpoint() {
        return store.parts.find(job, JobParts.CHECKPOINTS - stage);
    }

    @Override
    public ProgressTracker stage(int number, int count) {
        return new JobProgress(store, job, number, count);
    }
}

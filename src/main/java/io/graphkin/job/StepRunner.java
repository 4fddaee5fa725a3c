package io.graphkin.job;

import io.graphkin.engine.Session;
import io.graphkin.operation.Operation;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.support.Fault;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;

/** Does the work of one step. */
@Component
final class StepRunner {

    private final OperationRegistry operations;
    private final JobStore rows;
    private final JobParts parts;
    private final StoredRequests requests;
    private final MatrixSteps matrices;
    private final JobResults results;
    private final StepCommitter committer;
    private final JobProgress.Factory progress;
    private final LongSteps longSteps;
    private final Cancellations cancellations;

    StepRunner(
            OperationRegistry operations,
            JobStore rows,
            JobParts parts,
            StoredRequests requests,
            MatrixSteps matrices,
            JobResults results,
            StepCommitter committer,
            JobProgress.Factory progress,
            LongSteps longSteps,
            Cancellations cancellations) {
        this.operations = operations;
        this.rows = rows;
        this.parts = parts;
        this.requests = requests;
        this.matrices = matrices;
        this.results = results;
        this.committer = committer;
        this.progress = progress;
        this.longSteps = longSteps;
        this.cancellations = cancellations;
    }

    /** Throws a fault that is not final if {@code stopping} turns true, the job ends meanwhile, or the step must wait. */
    void run(Step step, BooleanSupplier stopping) {
        String id = step.job();
        Job job = rows.find(id).orElse(null);
        if (job == null || job.hasEnded() || parts.has(id, step.isStart() ? JobParts.TILING : step.tile())) {
            return;
        }
        rows.requireReadable(id);
        Operation operation = operations.get(job.operation());
        try (Cancellations.Watch watch = cancellations.watch(id)) {
            BooleanSupplier cancelled = () -> stopping.getAsBoolean() || watch.hasEnded();
            longSteps.run(step, cancelled, session -> run(step, operation, session), () -> requeue(step));
        }
    }

    private void requeue(Step step) {
        if (step.isStart()) {
            rows.requeue(step.job());
        }
    }

    private void run(Step step, Operation operation, Session session) {
        String id = step.job();
        rows.start(id);
        StoredRequests.Stored stored = requests.read(id, operation, session);
        if (!(operation instanceof MatrixOperation)) {
            runWhole(id, operation, stored, session);
        } else if (step.isStart()) {
            matrices.plan(id, stored, session);
        } else {
            matrices.computeTile(step, stored, session);
        }
    }

    private void runWhole(String id, Operation operation, StoredRequests.Stored stored, Session session) {
        session.trackProgress(progress.of(id, session));
        try {
            Object answer = operation.run(stored.withAllItems(session), session);
            Optional<Spreadsheet> rows = JobResults.spreadsheetOf(answer);
            committer.commitOutput(id, 0, session, () -> results.write(id, answer, rows, session));
        } catch (Fault fault) {
            if (fault.code() == Fault.Code.NOT_FOUND && requests.isOutdated(stored)) {
                throw new Fault(Fault.Code.BUSY, "The collection has just been renamed.");
            }
            throw fault;
        }
    }
}

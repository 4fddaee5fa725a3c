package io.graphkin.job;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Engine;
import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.Operation;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixEnvelope;
import io.graphkin.operation.matrix.MatrixForecast;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Fault;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Does the work of one step. Each step ends in one transaction that stores its output and counts it, and that is
 * undone if the job has ended or another run of the step got there first.
 */
@Component
final class StepRunner {
    private static final int MAX_TILES = 200_000;
    private static final long BYTES_PER_FORECAST = 1 << 20;
    private static final long NANOS_BETWEEN_LOOKS = 500_000_000;

    private final Engine engine;
    private final RequestSources.Factory sources;
    private final OperationRegistry operations;
    private final JobStore rows;
    private final JobItems items;
    private final JobParts parts;
    private final JobResults results;
    private final JobProgress.Factory progress;
    private final StepQueue queue;
    private final JobProperties properties;
    private final TransactionTemplate writing;

    StepRunner(
            Engine engine,
            RequestSources.Factory sources,
            OperationRegistry operations,
            JobStore rows,
            JobItems items,
            JobParts parts,
            JobResults results,
            JobProgress.Factory progress,
            StepQueue queue,
            JobProperties properties,
            PlatformTransactionManager transactions) {
        this.engine = engine;
        this.sources = sources;
        this.operations = operations;
        this.rows = rows;
        this.items = items;
        this.parts = parts;
        this.results = results;
        this.progress = progress;
        this.queue = queue;
        this.properties = properties;
        writing = new TransactionTemplate(transactions);
    }

    /** Throws a fault that is not final if {@code stopping} turns true or the job ends meanwhile. */
    void run(Step step, BooleanSupplier stopping) {
        String id = step.job();
        Job job = rows.find(id).orElse(null);
        if (job == null || job.hasEnded() || parts.has(id, step.isStart() ? JobParts.TILING : step.tile())) {
            return;
        }
        rows.requireReadable(id);
        rows.start(id);
        BooleanSupplier cancelled = cancellation(id, stopping);
        Operation operation = operations.get(job.operation());
        try (Session session = engine.openWithoutDeadline(cancelled)) {
            byte[] stored = parts.get(id, JobParts.REQUEST);
            Request request = JsonInput.read(
                    new ByteArrayInputStream(stored), session, json -> operation.read(json, sources.of(session)));
            Map<String, JobItems.FieldSummary> fields = parts.getJson(id, JobParts.INVENTORY, JobItems.Inventory.class)
                    .fields();
            if (!(operation instanceof MatrixOperation matrix)) {
                runWhole(id, operation, request, fields, session);
            } else if (step.isStart()) {
                planTiles(id, matrix.forecast(request, session), fields, cancelled);
            } else {
                runTile(step, matrix, request, fields, session);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The job may be cancelled through any replica, so only the database can tell. */
    private BooleanSupplier cancellation(String id, BooleanSupplier stopping) {
        var lastLook = new AtomicLong(System.nanoTime());
        return () -> {
            boolean due = System.nanoTime() - lastLook.get() > NANOS_BETWEEN_LOOKS;
            if (due) {
                lastLook.set(System.nanoTime());
            }
            return stopping.getAsBoolean()
                    || (due && rows.find(id).map(Job::hasEnded).orElse(true));
        };
    }

    private void runWhole(
            String id,
            Operation operation,
            Request request,
            Map<String, JobItems.FieldSummary> fields,
            Session session) {
        Map<String, ItemSet> sets = new HashMap<>();
        fields.forEach(
                (field, summary) -> sets.put(field, items.load(id, field, summary, 0, summary.count(), session)));
        session.trackProgress(progress.of(id));
        Object answer = operation.run(request.with(sets), session);
        commit(() -> {
            results.write(id, answer, session);
            return count(id, 0);
        });
    }

    private void planTiles(
            String id, MatrixForecast forecast, Map<String, JobItems.FieldSummary> fields, BooleanSupplier cancelled) {
        for (String field : List.of(MatrixOperation.ROWS.name(), MatrixOperation.COLUMNS.name())) {
            JobItems.FieldSummary summary = fields.get(field);
            int length = summary == null
                    ? 1
                    : (int) Math.max(1, Math.min(2000, BYTES_PER_FORECAST * summary.count() / summary.bytes()));
            for (int from = 0; summary != null && from < summary.count(); from += length) {
                // A session of its own gives each batch's memory back.
                try (Session session = engine.openWithoutDeadline(cancelled)) {
                    forecast.add(
                            field,
                            items.load(id, field, summary, from, Math.min(summary.count(), from + length), session),
                            session);
                }
            }
        }
        MatrixEnvelope envelope = forecast.envelope();
        Tiling tiling =
                Tiling.ofMatrix(envelope.rowIds().size(), envelope.columnIds().size(), forecast, (double)
                        properties.tileTime().toNanos());
        if ((long) tiling.down() * tiling.across() > MAX_TILES) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The matrix would take more than " + MAX_TILES
                            + " tiles; split its rows, or use a cheaper method.");
        }
        List<Step> steps = tiling.stored().mapToObj(tile -> new Step(id, tile)).toList();
        commit(() -> {
            parts.putJson(id, JobParts.TILING, tiling);
            parts.putJson(id, JobParts.ENVELOPE, envelope);
            queue.add(steps);
            return rows.setTiles(id, steps.size());
        });
        queue.wake();
    }

    private void runTile(
            Step step,
            MatrixOperation matrix,
            Request request,
            Map<String, JobItems.FieldSummary> fields,
            Session session) {
        String id = step.job();
        int tile = step.tile();
        Tiling tiling = parts.getJson(id, JobParts.TILING, Tiling.class);
        String rowField = MatrixOperation.ROWS.name();
        String columnField =
                fields.containsKey(MatrixOperation.COLUMNS.name()) ? MatrixOperation.COLUMNS.name() : rowField;
        Map<String, ItemSet> sets = new HashMap<>();
        sets.put(
                rowField,
                items.load(
                        id,
                        rowField,
                        requireNonNull(fields.get(rowField)),
                        tiling.firstRow(tile),
                        tiling.endRow(tile),
                        session));
        if (!tiling.mirrored() || tiling.firstRow(tile) != tiling.firstColumn(tile)) {
            sets.put(
                    MatrixOperation.COLUMNS.name(),
                    items.load(
                            id,
                            columnField,
                            requireNonNull(fields.get(columnField)),
                            tiling.firstColumn(tile),
                            tiling.endColumn(tile),
                            session));
        }
        session.reserve(24.0 * tiling.tileRows() * tiling.tileColumns());
        Table table = matrix.run(request.with(sets), session);
        byte[] values = JobResults.npy(table, session);
        commit(() -> {
            parts.put(id, tile, values);
            return count(id, table.envelope().unconverged());
        });
    }

    private boolean count(String id, long unconverged) {
        boolean running = rows.countTile(id, unconverged);
        if (running && rows.succeedIfComplete(id)) {
            items.delete(id);
            parts.deleteRequest(id);
        }
        return running;
    }

    /** Runs {@code writes} in a transaction, which is kept only if they return true. */
    private void commit(BooleanSupplier writes) {
        try {
            writing.executeWithoutResult(status -> {
                if (!writes.getAsBoolean()) {
                    status.setRollbackOnly();
                }
            });
        } catch (DuplicateKeyException doneByAnotherRun) {
            LoggerFactory.getLogger(StepRunner.class).debug("A step was done twice", doneByAnotherRun);
        }
    }
}

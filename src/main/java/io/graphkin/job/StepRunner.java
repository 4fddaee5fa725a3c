package io.graphkin.job;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Engine;
import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.Operation;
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
    private static final long BYTES_PER_SURVEY = 1 << 20;
    private static final long NANOS_BETWEEN_LOOKS = 500_000_000;

    private final Engine engine;
    private final RequestSources.Factory sources;
    private final Jobs jobs;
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
            Jobs jobs,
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
        this.jobs = jobs;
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
        BooleanSupplier unwanted = cancellation(id, stopping);
        Operation operation = jobs.operation(job.operation());
        try (Session session = engine.openWithoutDeadline(unwanted)) {
            byte[] fields = parts.get(id, JobParts.REQUEST);
            Request request = JsonInput.read(
                    new ByteArrayInputStream(fields),
                    session,
                    json -> Request.read(json, operation, sources.of(session)));
            Map<String, JobItems.FieldSummary> stocks = parts.getJson(id, JobParts.INVENTORY, JobItems.Inventory.class)
                    .fields();
            if (!(operation instanceof MatrixOperation matrix)) {
                runWhole(id, operation, request, stocks, session);
            } else if (step.isStart()) {
                planTiles(id, matrix.survey(request, session), stocks, unwanted);
            } else {
                runTile(step, matrix, request, stocks, session);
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
            Map<String, JobItems.FieldSummary> stocks,
            Session session) {
        Map<String, ItemSet> sets = new HashMap<>();
        stocks.forEach((field, fieldSummary) ->
                sets.put(field, items.load(id, field, fieldSummary, 0, fieldSummary.count(), session)));
        session.trackProgress(progress.of(id));
        Object answer = operation.run(request.with(sets), session);
        commit(() -> {
            results.write(id, answer, session);
            return count(id, 0);
        });
    }

    private void planTiles(
            String id, MatrixForecast survey, Map<String, JobItems.FieldSummary> stocks, BooleanSupplier unwanted) {
        for (String field : List.of(MatrixOperation.ROWS.name(), MatrixOperation.COLUMNS.name())) {
            JobItems.FieldSummary fieldSummary = stocks.get(field);
            int length = fieldSummary == null
                    ? 1
                    : (int) Math.max(1, Math.min(2000, BYTES_PER_SURVEY * fieldSummary.count() / fieldSummary.bytes()));
            for (int from = 0; fieldSummary != null && from < fieldSummary.count(); from += length) {
                // A session of its own gives each batch's memory back.
                try (Session session = engine.openWithoutDeadline(unwanted)) {
                    survey.add(
                            field,
                            items.load(
                                    id,
                                    field,
                                    fieldSummary,
                                    from,
                                    Math.min(fieldSummary.count(), from + length),
                                    session),
                            session);
                }
            }
        }
        MatrixEnvelope envelope = survey.envelope();
        Tiling tiling =
                Tiling.ofMatrix(envelope.rowIds().size(), envelope.columnIds().size(), survey, (double)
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
            Map<String, JobItems.FieldSummary> stocks,
            Session session) {
        String id = step.job();
        int tile = step.tile();
        Tiling tiling = parts.getJson(id, JobParts.TILING, Tiling.class);
        String rowField = MatrixOperation.ROWS.name();
        String columnField =
                stocks.containsKey(MatrixOperation.COLUMNS.name()) ? MatrixOperation.COLUMNS.name() : rowField;
        Map<String, ItemSet> sets = new HashMap<>();
        sets.put(
                rowField,
                items.load(
                        id,
                        rowField,
                        requireNonNull(stocks.get(rowField)),
                        tiling.firstRow(tile),
                        tiling.endRow(tile),
                        session));
        if (!tiling.mirrored() || tiling.firstRow(tile) != tiling.firstColumn(tile)) {
            sets.put(
                    MatrixOperation.COLUMNS.name(),
                    items.load(
                            id,
                            columnField,
                            requireNonNull(stocks.get(columnField)),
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

package io.graphkin.job;

import io.graphkin.engine.Session;
import io.graphkin.math.Ranges;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixEnvelope;
import io.graphkin.operation.matrix.MatrixForecast;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.support.Fault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** The steps of a matrix job: one that cuts the matrix into tiles, and one for each tile. */
@Component
final class MatrixSteps {
    private static final int MAX_TILES = 200_000;

    /** The items are looked over in batches of about this size. */
    private static final long BYTES_PER_BATCH = 1 << 20;

    private static final int MAX_ITEMS_PER_BATCH = 2000;
    private static final String ROWS = MatrixOperation.ROWS.name();
    private static final String COLUMNS = MatrixOperation.COLUMNS.name();

    private final MatrixOperation matrix;
    private final JobParts parts;
    private final StepCommitter committer;
    private final JobProperties properties;

    MatrixSteps(MatrixOperation matrix, JobParts parts, StepCommitter committer, JobProperties properties) {
        this.matrix = matrix;
        this.parts = parts;
        this.committer = committer;
        this.properties = properties;
    }

    void plan(String job, StoredRequests.Stored stored, Session session) {
        MatrixForecast forecast = matrix.forecast(stored.request(), session);
        for (String field : List.of(ROWS, COLUMNS)) {
            JobItems.FieldSummary summary = stored.fields().get(field);
            if (summary != null) {
                lookOver(field, summary, stored, forecast, session);
            }
        }
        MatrixEnvelope envelope = forecast.envelope();
        double tileNanos = (double) properties.tileTime().toNanos();
        Tiling tiling =
                Tiling.ofMatrix(envelope.rowIds().size(), envelope.columnIds().size(), forecast, tileNanos);
        if ((long) tiling.down() * tiling.across() > MAX_TILES) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The matrix would take more than " + MAX_TILES
                            + " tiles; split its rows, or use a cheaper method.");
        }
        committer.commitTiling(job, tiling, envelope, session);
    }

    private static void lookOver(
            String field,
            JobItems.FieldSummary summary,
            StoredRequests.Stored stored,
            MatrixForecast forecast,
            Session session) {
        // The forecast keeps every id.
        session.reserve(100.0 * summary.count());
        int length =
                (int) Math.max(1, Math.min(MAX_ITEMS_PER_BATCH, BYTES_PER_BATCH * summary.count() / summary.bytes()));
        for (int batch = 0; batch < Ranges.count(summary.count(), length); batch++) {
            int from = batch * length;
            int to = Ranges.end(batch, length, summary.count());
            session.withScopedMemory(() -> forecast.add(field, stored.load(field, from, to, session), session));
        }
    }

    void computeTile(Step step, StoredRequests.Stored stored, Session session) {
        int tile = step.tile();
        Tiling tiling = parts.getJson(step.job(), JobParts.TILING, Tiling.class, session);
        Map<String, ItemSet> sets = new HashMap<>();
        sets.put(ROWS, stored.load(ROWS, tiling.firstRow(tile), tiling.endRow(tile), session));
        if (!tiling.mirrored() || tiling.firstRow(tile) != tiling.firstColumn(tile)) {
            String field = stored.fields().containsKey(COLUMNS) ? COLUMNS : ROWS;
            sets.put(COLUMNS, stored.load(field, tiling.firstColumn(tile), tiling.endColumn(tile), session));
        }
        session.reserve(16.0 * tiling.tileRows() * tiling.tileColumns());
        Table table = matrix.run(
                stored.request().with(sets), session, warning -> committer.commitWarning(step.job(), warning, session));
        byte[] values = JobResults.npy(table, session);
        committer.commitOutput(
                step.job(),
                table.envelope().unconverged(),
                session,
                () -> parts.put(step.job(), tile, values, session));
    }
}

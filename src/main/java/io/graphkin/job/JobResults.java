package io.graphkin.job;

import com.fasterxml.jackson.annotation.JsonValue;
import io.graphkin.engine.Session;
import io.graphkin.format.json.Json;
import io.graphkin.format.output.NpyEncoder;
import io.graphkin.operation.Download;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixEnvelope;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes an operation's answer into a job's parts, and reads it back as an answer. */
@Component
final class JobResults {
    private static final int BYTES_PER_CHUNK = 1 << 20;
    private static final int MAX_SPREADSHEET_ROWS = 100_000;

    /** What is stored of a table, apart from its tiles. */
    private record TableHeader(ObjectNode envelope, String field, List<String> rowIds, List<String> columnIds) {}

    private record StoredEnvelope(@JsonValue ObjectNode json) implements Table.Envelope {
        @Override
        public List<String> warnings() {
            return json.path("warnings").valueStream().map(JsonNode::asString).toList();
        }
    }

    private final JobParts parts;
    private final JobStore jobs;

    JobResults(JobParts parts, JobStore jobs) {
        this.parts = parts;
        this.jobs = jobs;
    }

    /** The rows of an answer that has some, and not too many. Making them reads the store, so it comes before {@link #write}. */
    static Optional<Spreadsheet> spreadsheetOf(Object answer) {
        if (!(answer instanceof Spreadsheet.Offer offer) || offer.rowCount() > MAX_SPREADSHEET_ROWS) {
            return Optional.empty();
        }
        try {
            return Optional.of(offer.rows().get());
        } catch (Fault fault) {
            if (fault.code() != Fault.Code.TOO_LARGE) {
                throw fault;
            }
            return Optional.empty();
        }
    }

    Spreadsheet readSpreadsheet(String job, Session session) {
        if (!parts.has(job, JobParts.SPREADSHEET)) {
            throw new Fault(
                    Fault.Code.NOT_ACCEPTABLE,
                    "This result was kept as JSON alone, since it is too large or was made by an earlier release.");
        }
        return parts.getJson(job, JobParts.SPREADSHEET, Spreadsheet.class, session);
    }

    /** Stores a whole answer. */
    void write(String job, Object answer, Optional<Spreadsheet> spreadsheet, Session session) {
        spreadsheet.ifPresent(rows -> parts.putJson(job, JobParts.SPREADSHEET, rows, session));
        if (answer instanceof Table table) {
            Tiling tiling =
                    Tiling.ofRows(table.rowIds().size(), table.columnIds().size());
            parts.putJson(job, JobParts.TILING, tiling, session);
            parts.putJson(
                    job,
                    JobParts.ENVELOPE,
                    new TableHeader(
                            Json.MAPPER.valueToTree(table.envelope()),
                            table.field(),
                            table.rowIds(),
                            table.columnIds()),
                    session);
            session.reserve(24.0 * Math.min(tiling.tileRows(), tiling.rows()) * tiling.columns());
            tiling.stored()
                    .forEach(tile -> parts.put(
                            job, tile, npy(table.slice(tiling.firstRow(tile), tiling.endRow(tile)), session), session));
            return;
        }
        session.reserve(4.0 * BYTES_PER_CHUNK);
        var chunks = new Chunks(job, session);
        Json.MAPPER.writeValue(chunks, answer);
        chunks.store();
    }

    static byte[] npy(Table table, Session session) {
        var encoder = new NpyEncoder(table.rowIds().size(), table.columnIds().size());
        var bytes = new ByteArrayOutputStream(Math.toIntExact(encoder.length()));
        try {
            table.write(encoder, bytes, session);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A {@link Table} or a {@link Download} of JSON. Either fetches its parts only as it is written. */
    Object read(Job job, Session session) {
        String id = job.id();
        if (!parts.has(id, JobParts.TILING)) {
            int count = parts.count(id);
            // Claimed now, a chunk cannot fail the download halfway.
            session.withScopedMemory(() -> session.reserve(4.0 * BYTES_PER_CHUNK));
            return (Download) out -> {
                for (int chunk = 0; chunk < Math.max(1, count); chunk++) {
                    byte[] bytes = parts.get(id, chunk, session);
                    out.write(bytes);
                    session.release(bytes.length);
                }
            };
        }
        Tiling tiling = parts.getJson(id, JobParts.TILING, Tiling.class, session);
        session.reserve(Table.forecastWriting(tiling.rows(), tiling.columns(), session.workers())
                        .bytes()
                + 200.0 * tiling.rows());
        // The rows claim the memory of fetching a tile once, before anything is sent.
        var rows = new TileRows(tiling, tile -> parts.get(id, tile, Execution.UNBOUNDED), session);
        if (job.operation().equals(MatrixOperation.NAME)) {
            return parts.getJson(id, JobParts.ENVELOPE, MatrixEnvelope.class, session)
                    .toTable(rows, jobs.unconverged(id), parts.warnings(id));
        }
        TableHeader tableHeader = parts.getJson(id, JobParts.ENVELOPE, TableHeader.class, session);
        return new Table(
                new StoredEnvelope(tableHeader.envelope),
                tableHeader.field,
                tableHeader.rowIds,
                tableHeader.columnIds,
                rows);
    }

    /** Stores what is written to it as consecutive parts. */
    private final class Chunks extends ByteArrayOutputStream {
        private final String job;
        private final Execution execution;
        private int next;

        Chunks(String job, Execution execution) {
            this.execution = execution;
            this.job = job;
        }

        @Override
        public synchronized void write(byte[] bytes, int from, int length) {
            super.write(bytes, from, length);
            if (size() >= BYTES_PER_CHUNK) {
                store();
            }
        }

        void store() {
            parts.put(job, next++, toByteArray(), execution);
            reset();
        }
    }
}

package io.graphkin.job;

import static java.util.Objects.requireNonNull;

import io.graphkin.format.file.ChunkedBytes;
import io.graphkin.format.json.Json;
import io.graphkin.math.Hashes;
import io.graphkin.store.database.BlobColumn;
import io.graphkin.store.database.Blobs;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The blobs of a job: what was asked, how the result is laid out, and the result in numbered parts. */
@Component
final class JobParts {
    /** The request without its items, as JSON. */
    static final int REQUEST = -1;

    /** A {@link JobItems.Inventory}. */
    static final int INVENTORY = -2;

    /** A {@link Tiling}, if the result is a table. */
    static final int TILING = -3;

    /** What a table's JSON form says beside its numbers. */
    static final int ENVELOPE = -4;

    /** The job's own copy of the document of the model that it names. */
    static final int MODEL = -5;

    /** The idempotency key of the request that cancelled the job. */
    static final int CANCELLED_BY = -6;

    /** The result as a {@link io.graphkin.operation.Spreadsheet}, if it has that form too. */
    static final int SPREADSHEET = -7;
    /** The checkpoint of a training's first stage. Those of later stages count down from here. */
    static final int CHECKPOINTS = -1000;

    /** The warnings of a matrix's pairs are numbered from here, far above any tile, by the hashes of their texts. */
    private static final int WARNINGS = 1 << 30;

    private final JdbcTemplate sql;
    private final Blobs blobs;

    JobParts(JdbcTemplate sql, Blobs blobs) {
        this.blobs = blobs;
        this.sql = sql;
    }

    void put(String job, int part, byte[] content, Execution execution) {
        execution.reserve(blobs.writingBytes(content));
        sql.update(
                "INSERT INTO job_parts (job_id, part, content) VALUES (?, ?, ?)", job, part, blobs.toColumn(content));
        execution.release(blobs.writingBytes(content));
    }

    /** Stores a few bytes even on a full disk, where cancelling must still work. */
    void putNote(String job, int part, String text) {
        sql.update(
                "INSERT INTO job_parts (job_id, part, content) VALUES (?, ?, ?)",
                job,
                part,
                text.getBytes(StandardCharsets.UTF_8));
    }

    Optional<String> note(String job, int part) {
        return find(job, part, Execution.UNBOUNDED).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    static int partOfWarning(String text) {
        return WARNINGS + Math.floorMod(Hashes.of(text), WARNINGS);
    }

    /** The warnings of a matrix's pairs, in the order that the direct answer has them in. */
    List<String> warnings(String job) {
        return sql
                .query(
                        "SELECT part FROM job_parts WHERE job_id = ? AND part >= ?",
                        (row, number) -> row.getInt(1),
                        job,
                        WARNINGS)
                .stream()
                .flatMap(part -> note(job, part).stream())
                .sorted()
                .toList();
    }

    void replace(String job, int part, byte[] content, Execution execution) {
        sql.update("DELETE FROM job_parts WHERE job_id = ? AND part = ?", job, part);
        put(job, part, content, execution);
    }

    void putJson(String job, int part, Object value, Execution execution) {
        var json = new ChunkedBytes(execution);
        Json.MAPPER.writeValue(json, value);
        put(job, part, json.takeBytes(), execution);
    }

    boolean has(String job, int part) {
        return !sql.queryForList("SELECT part FROM job_parts WHERE job_id = ? AND part = ?", job, part)
                .isEmpty();
    }

    /** The number of parts of the result. */
    int count(String job) {
        return requireNonNull(sql.queryForObject(
                "SELECT COUNT(*) FROM job_parts WHERE job_id = ? AND part >= 0", Integer.class, job));
    }

    byte[] get(String job, int part, Execution execution) {
        return find(job, part, execution)
                .orElseThrow(() -> new Fault(Fault.Code.NOT_FOUND, "The job's data has been deleted."));
    }

    Optional<byte[]> find(String job, int part, Execution execution) {
        return blobs.fetch(BlobColumn.JOB_PARTS, "job_id = ? AND part = ?", execution, job, part);
    }

    <T> T getJson(String job, int part, Class<T> type, Execution execution) {
        byte[] json = get(job, part, execution);
        // A short id takes about eight times as much as a string in a list.
        execution.reserve(8.0 * json.length);
        return Json.MAPPER.readValue(json, type);
    }

    /** Whether the part belongs to the result, and not to the request or the work towards it. */
    static boolean isResult(int part) {
        return part > CHECKPOINTS && part != REQUEST && part != INVENTORY && part != MODEL;
    }
}

package io.graphkin.job;

import static java.util.Objects.requireNonNull;

import io.graphkin.format.json.Json;
import io.graphkin.support.Fault;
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

    /** The checkpoint of a training's first stage. Those of later stages count down from here. */
    static final int CHECKPOINTS = -1000;

    private final JdbcTemplate sql;

    JobParts(JdbcTemplate sql) {
        this.sql = sql;
    }

    void put(String job, int part, byte[] content) {
        sql.update("INSERT INTO job_parts (job_id, part, content) VALUES (?, ?, ?)", job, part, content);
    }

    void replace(String job, int part, byte[] content) {
        sql.update("DELETE FROM job_parts WHERE job_id = ? AND part = ?", job, part);
        put(job, part, content);
    }

    void putJson(String job, int part, Object value) {
        put(job, part, Json.MAPPER.writeValueAsBytes(value));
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

    byte[] get(String job, int part) {
        return find(job, part).orElseThrow(() -> new Fault(Fault.Code.NOT_FOUND, "The job's data has been deleted."));
    }

    Optional<byte[]> find(String job, int part) {
        return sql
                .query(
                        "SELECT content FROM job_parts WHERE job_id = ? AND part = ?",
                        (row, index) -> row.getBytes(1),
                        job,
                        part)
                .stream()
                .findFirst();
    }

    <T> T getJson(String job, int part, Class<T> type) {
        return Json.MAPPER.readValue(get(job, part), type);
    }

    void deleteRequest(String job) {
        sql.update(
                "DELETE FROM job_parts WHERE job_id = ? AND (part IN (?, ?) OR part <= ?)",
                job,
                REQUEST,
                INVENTORY,
                CHECKPOINTS);
    }

    void deleteAll(String job) {
        sql.update("DELETE FROM job_parts WHERE job_id = ?", job);
    }
}

package io.graphkin.job;

import static java.util.Objects.requireNonNull;

import io.graphkin.format.json.Json;
import io.graphkin.support.Fault;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The table of jobs. A change of state happens only from the state before it, so an ended job stays as it ended. */
@Component
final class JobStore {
    /** The layout of a job's parts. Released versions must stay readable. */
    private static final int FORMAT_VERSION = 1;

    private static final String SELECT =
            "SELECT id, operation, state, tiles, tiles_done, failure, report, created_at, started_at, finished_at FROM jobs";
    private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");

    /** A job that an idempotency key has been used for. */
    record Keyed(String id, String requestHash, @Nullable String owner) {}

    /** The unfinished jobs in one state. */
    record Backlog(String state, int count, Instant oldest) {}

    private final JdbcTemplate sql;

    JobStore(JdbcTemplate sql) {
        this.sql = sql;
    }

    void insert(
            String id, String operation, @Nullable String owner, @Nullable String idempotencyKey, String requestHash) {
        sql.update(
                "INSERT INTO jobs (id, format_version, operation, owner, state, idempotency_key, request_hash, tiles, tiles_done, unconverged, created_at) VALUES (?, ?, ?, ?, ?, ?, ?, 1, 0, 0, ?)",
                id,
                FORMAT_VERSION,
                operation,
                owner,
                Job.QUEUED,
                idempotencyKey,
                requestHash,
                now());
    }

    Optional<Job> find(String id) {
        return ID.matcher(id).matches()
                ? sql.query(SELECT + " WHERE id = ?", (row, index) -> job(row), id).stream()
                        .findFirst()
                : Optional.empty();
    }

    Optional<Keyed> findByKey(String idempotencyKey) {
        return sql
                .query(
                        "SELECT id, request_hash, owner FROM jobs WHERE idempotency_key = ?",
                        (row, index) -> new Keyed(row.getString(1), row.getString(2), row.getString(3)),
                        idempotencyKey)
                .stream()
                .findFirst();
    }

    int unfinished(String owner) {
        return requireNonNull(sql.queryForObject(
                "SELECT COUNT(*) FROM jobs WHERE owner = ? AND finished_at IS NULL", Integer.class, owner));
    }

    boolean isOwnedBy(String id, @Nullable String owner) {
        return !sql.queryForList("SELECT id FROM jobs WHERE id = ? AND owner = ?", id, owner)
                .isEmpty();
    }

    List<Job> newest(int limit) {
        return sql.query(SELECT + " ORDER BY created_at DESC, id DESC LIMIT ?", (row, index) -> job(row), limit);
    }

    List<Job> olderThan(JobCursor cursor, int limit) {
        OffsetDateTime time = cursor.createdAt().atOffset(ZoneOffset.UTC);
        return sql.query(
                SELECT
                        + " WHERE created_at <= ? AND (created_at < ? OR id < ?) ORDER BY created_at DESC, id DESC LIMIT ?",
                (row, index) -> job(row),
                time,
                time,
                cursor.id(),
                limit);
    }

    List<String> endedBefore(Instant time) {
        return sql.query(
                "SELECT id FROM jobs WHERE finished_at < ?",
                (row, index) -> row.getString(1),
                time.atOffset(ZoneOffset.UTC));
    }

    private static Job job(ResultSet row) throws SQLException {
        String failure = row.getString("failure");
        String stored = row.getString("report");
        Job.Report report = stored == null ? null : Json.MAPPER.readValue(stored, Job.Report.class);
        return new Job(
                row.getString("id"),
                row.getString("operation"),
                row.getString("state"),
                Math.max((double) row.getInt("tiles_done") / row.getInt("tiles"), report == null ? 0 : report.share()),
                requireNonNull(time(row, "created_at")),
                time(row, "started_at"),
                time(row, "finished_at"),
                failure == null ? null : Json.MAPPER.readValue(failure, Job.Failure.class),
                report == null ? null : report.curves());
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    /** Throws if a newer release wrote the job's parts. The fault is not final, so that a newer replica can take over. */
    void requireReadable(String id) {
        if (!sql.queryForList("SELECT id FROM jobs WHERE id = ? AND format_version > ?", id, FORMAT_VERSION)
                .isEmpty()) {
            throw new Fault(
                    Fault.Code.STORAGE_UNAVAILABLE, "The job was stored by a newer release; upgrade this replica.");
        }
    }

    void start(String id) {
        sql.update(
                "UPDATE jobs SET state = ?, started_at = ? WHERE id = ? AND state = ?",
                Job.RUNNING,
                now(),
                id,
                Job.QUEUED);
    }

    /** Undoes {@link #start}. */
    void requeue(String id) {
        sql.update(
                "UPDATE jobs SET state = ?, started_at = NULL WHERE id = ? AND state = ?", Job.QUEUED, id, Job.RUNNING);
    }

    List<Backlog> backlog() {
        return sql.query(
                "SELECT state, COUNT(*), MIN(created_at) AS oldest FROM jobs WHERE finished_at IS NULL GROUP BY state",
                (row, index) -> new Backlog(row.getString(1), row.getInt(2), requireNonNull(time(row, "oldest"))));
    }

    /** False if the job is not running. */
    boolean setTiles(String id, int tiles) {
        return sql.update("UPDATE jobs SET tiles = ? WHERE id = ? AND state = ?", tiles, id, Job.RUNNING) == 1;
    }

    /** Locks the job until the transaction ends. False if it is not running. */
    boolean report(String id, Job.Report report) {
        return sql.update(
                        "UPDATE jobs SET report = ? WHERE id = ? AND state = ?",
                        Json.MAPPER.writeValueAsString(report),
                        id,
                        Job.RUNNING)
                == 1;
    }

    /** Counts a tile as done, and so locks the job until the transaction ends. False if the job is not running. */
    boolean countTile(String id, long unconverged) {
        return sql.update(
                        "UPDATE jobs SET tiles_done = tiles_done + 1, unconverged = unconverged + ? WHERE id = ? AND state = ?",
                        unconverged,
                        id,
                        Job.RUNNING)
                == 1;
    }

    /** Says whether that was the last tile. */
    boolean succeedIfComplete(String id) {
        return sql.update(
                        "UPDATE jobs SET state = ?, finished_at = ? WHERE id = ? AND state = ? AND tiles_done = tiles",
                        Job.SUCCEEDED,
                        now(),
                        id,
                        Job.RUNNING)
                == 1;
    }

    /** Fails a job, or without a failure cancels it. False if it had ended already. */
    boolean abandon(String id, Job.@Nullable Failure failure) {
        return sql.update(
                        "UPDATE jobs SET state = ?, failure = ?, finished_at = ? WHERE id = ? AND finished_at IS NULL",
                        failure == null ? Job.CANCELLED : Job.FAILED,
                        failure == null ? null : Json.MAPPER.writeValueAsString(failure),
                        now(),
                        id)
                == 1;
    }

    long unconverged(String id) {
        return sql.query("SELECT unconverged FROM jobs WHERE id = ?", (row, index) -> row.getLong(1), id).stream()
                .findFirst()
                .orElse(0L);
    }

    void delete(String id) {
        sql.update("DELETE FROM jobs WHERE id = ?", id);
    }

    private static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC);
    }
}

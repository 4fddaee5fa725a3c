package io.graphkin.store;

import io.graphkin.operation.index.IndexRepository;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.model.ModelDocument;
import io.graphkin.support.Fault;
import jakarta.servlet.http.Part;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The indexes and their parts. One that is not ready is building for as long as its job may still finish it. */
@Component
public final class IndexStore implements IndexRepository {
    private static final String SELECT =
            "SELECT indexes.id, name, ready, state, job_id, method, options, linked, indexes.created_at FROM indexes LEFT JOIN jobs ON jobs.id = job_id WHERE collection_id = ?";

    private static final RowMapper<Summary> SUMMARY = (row, index) -> new Summary(
            row.getLong(1),
            row.getString(2),
            state(row.getBoolean(3), row.getString(4)),
            row.getString(5),
            row.getString(6),
            row.getString(7),
            row.getLong(8),
            row.getObject(9, OffsetDateTime.class).toInstant());

    private final JdbcTemplate sql;
    private final TransactionTemplate writing;

    IndexStore(JdbcTemplate sql, PlatformTransactionManager transactions) {
        this.sql = sql;
        writing = new TransactionTemplate(transactions);
    }

    private static State state(boolean ready, @Nullable String jobState) {
        if (ready) {
            return State.READY;
        }
        return "queued".equals(jobState) || "running".equals(jobState) ? State.BUILDING : State.FAILED;
    }

    public List<Summary> all(long collection) {
        return sql.query(SELECT, SUMMARY, collection).stream()
                .sorted(Comparator.comparing(Summary::name))
                .toList();
    }

    private Optional<Summary> find(long collection, String name) {
        return StoredNames.isValid(name)
                ? sql.query(SELECT + " AND name = ?", SUMMARY, collection, name).stream()
                        .findFirst()
                : Optional.empty();
    }

    @Override
    public Summary summary(long collection, String name) {
        return find(collection, name)
                .orElseThrow(() ->
                        new Fault(Fault.Code.NOT_FOUND, "The collection has no index " + Fault.quote(name) + "."));
    }

    @Override
    public void declare(long collection, String name, String job, Model method, String options) {
        find(collection, StoredNames.require(name))
                .filter(old -> old.state() == State.FAILED)
                .ifPresent(old -> delete(old.id()));
        try {
            sql.update(
                    "INSERT INTO indexes (collection_id, name, job_id, ready, linked, method, options, created_at, document) VALUES (?, ?, ?, FALSE, 0, ?, ?, ?, ?)",
                    collection,
                    name,
                    job,
                    method.method(),
                    options,
                    OffsetDateTime.now(ZoneOffset.UTC),
                    ModelDocument.write(method));
        } catch (DuplicateKeyException e) {
            throw new Fault(
                    Fault.Code.CONFLICT,
                    "There is an index " + Fault.quote(name) + " already; delete it, or choose another name.");
        }
    }

    @Override
    public byte[] method(long index) {
        return sql.query("SELECT document FROM indexes WHERE id = ?", (row, number) -> row.getBytes(1), index).stream()
                .findFirst()
                .orElseThrow(() -> new Fault(Fault.Code.NOT_FOUND, "The index has been deleted."));
    }

    @Override
    public Optional<Part> part(long index, int number) {
        return sql
                .query(
                        "SELECT revision, content FROM index_parts WHERE index_id = ? AND part = ?",
                        (row, unused) -> new Part(row.getLong(1), row.getBytes(2)),
                        index,
                        number)
                .stream()
                .findFirst();
    }

    /** Locking the index's row keeps writers, and its deletion, in turn. */
    @Override
    public void put(long index, int number, Part part) {
        writing.executeWithoutResult(status -> {
            if (!sql.queryForList("SELECT id FROM indexes WHERE id = ? FOR UPDATE", index)
                    .isEmpty()) {
                sql.update(
                        "DELETE FROM index_parts WHERE index_id = ? AND part = ? AND part <> ? AND revision <= ?",
                        index,
                        number,
                        FITTED,
                        part.revision());
                if (sql.queryForList("SELECT part FROM index_parts WHERE index_id = ? AND part = ?", index, number)
                        .isEmpty()) {
                    sql.update(
                            "INSERT INTO index_parts (index_id, part, revision, content) VALUES (?, ?, ?, ?)",
                            index,
                            number,
                            part.revision(),
                            part.content());
                }
            }
        });
    }

    @Override
    public void markReady(long index, long linked) {
        writing.executeWithoutResult(status -> sql.update(
                "UPDATE indexes SET ready = TRUE, linked = GREATEST(linked, ?) WHERE id = ?", linked, index));
    }

    /** Its parts go with it. */
    public void delete(long index) {
        writing.executeWithoutResult(status -> sql.update("DELETE FROM indexes WHERE id = ?", index));
    }
}

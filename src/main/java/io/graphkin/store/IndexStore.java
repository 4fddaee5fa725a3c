package io.graphkin.store;

import io.graphkin.operation.index.IndexRepository;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.model.ModelDocument;
import io.graphkin.store.database.BlobColumn;
import io.graphkin.store.database.Blobs;
import io.graphkin.store.database.Transactions;
import io.graphkin.support.Execution;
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
    private final Transactions transactions;
    private final Blobs blobs;

    IndexStore(JdbcTemplate sql, Transactions transactions, Blobs blobs) {
        this.sql = sql;
        this.transactions = transactions;
        this.blobs = blobs;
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
    public void declare(long collection, String name, String job, Model method, String options, Execution execution) {
        byte[] document = ModelDocument.write(method, execution);
        execution.reserve(blobs.writingBytes(document));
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
                    blobs.toColumn(document));
        } catch (DuplicateKeyException e) {
            throw new Fault(
                    Fault.Code.CONFLICT,
                    "There is an index " + Fault.quote(name) + " already; delete it, or choose another name.");
        }
    }

    @Override
    public byte[] method(long index, Execution execution) {
        return blobs.fetch(BlobColumn.INDEXES, "id = ?", execution, index)
                .orElseThrow(() -> new Fault(Fault.Code.NOT_FOUND, "The index has been deleted."));
    }

    @Override
    public Optional<Part> part(long index, int number, Execution execution) {
        // Revisions only rise, so content that is fetched after its revision is at least as new.
        String condition = "index_id = ? AND part = ?";
        List<Long> revisions = sql.query(
                "SELECT revision FROM index_parts WHERE " + condition, (row, unused) -> row.getLong(1), index, number);
        return revisions.stream()
                .findFirst()
                .flatMap(revision -> blobs.fetch(BlobColumn.INDEX_PARTS, condition, execution, index, number)
                        .map(content -> new Part(revision, content)));
    }

    /** Locking the index's row keeps writers, and its deletion, in turn. */
    @Override
    public void put(long index, int number, Part part, Execution execution) {
        execution.reserve(blobs.writingBytes(part.content()));
        transactions.write(execution, () -> {
            if (sql.queryForList("SELECT id FROM indexes WHERE id = ? FOR UPDATE", index)
                    .isEmpty()) {
                return 0;
            }
            sql.update(
                    "DELETE FROM index_parts WHERE index_id = ? AND part = ? AND part <> ? AND revision <= ?",
                    index,
                    number,
                    FITTED,
                    part.revision());
            if (!sql.queryForList("SELECT part FROM index_parts WHERE index_id = ? AND part = ?", index, number)
                    .isEmpty()) {
                return 0;
            }
            return sql.update(
                    "INSERT INTO index_parts (index_id, part, revision, content) VALUES (?, ?, ?, ?)",
                    index,
                    number,
                    part.revision(),
                    blobs.toColumn(part.content()));
        });
    }

    @Override
    public void markReady(long index, long linked) {
        transactions.runBrief(() -> sql.update(
                "UPDATE indexes SET ready = TRUE, linked = GREATEST(linked, ?) WHERE id = ?", linked, index));
    }

    /** Its parts go with it. */
    public void delete(long index) {
        transactions.runBrief(() -> sql.update("DELETE FROM indexes WHERE id = ?", index));
    }
}

package io.graphkin.store;

import io.graphkin.data.Digest;
import io.graphkin.data.Ids;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.model.ModelDocument;
import io.graphkin.operation.model.ModelRepository;
import io.graphkin.store.database.BlobColumn;
import io.graphkin.store.database.Blobs;
import io.graphkin.store.database.Transactions;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;

/** The models. One is never changed: its name is free again only once it has been deleted. */
@Component
public final class ModelStore implements ModelRepository {
    private static final String SELECT = "SELECT name, hash, method, predicts, bytes, created_at FROM models";
    private static final RowMapper<Summary> SUMMARY = (row, index) -> new Summary(
            row.getString(1),
            row.getString(2),
            row.getString(3),
            row.getBoolean(4),
            row.getLong(5),
            row.getObject(6, OffsetDateTime.class).toInstant());

    private final JdbcTemplate sql;
    private final Transactions transactions;
    private final Blobs blobs;

    ModelStore(JdbcTemplate sql, Transactions transactions, Blobs blobs) {
        this.sql = sql;
        this.transactions = transactions;
        this.blobs = blobs;
    }

    public List<Summary> all() {
        return sql.query(SELECT, SUMMARY).stream()
                .sorted(Comparator.comparing(Summary::name))
                .toList();
    }

    private Optional<Summary> find(String name) {
        return Ids.isValid(name)
                ? sql.query(SELECT + " WHERE name = ?", SUMMARY, name).stream().findFirst()
                : Optional.empty();
    }

    @Override
    public Summary summary(String name) {
        return find(name)
                .orElseThrow(() -> new Fault(Fault.Code.NOT_FOUND, "There is no model " + Fault.quote(name) + "."));
    }

    @Override
    public byte[] document(String name, String hash, Execution execution) {
        return blobs.fetch(BlobColumn.MODELS, "name = ? AND hash = ?", execution, name, hash)
                .orElseThrow(
                        () -> new Fault(Fault.Code.NOT_FOUND, "The model " + Fault.quote(name) + " has been deleted."));
    }

    @Override
    public void requireFree(String name) {
        if (find(StoredNames.require(name)).isPresent()) {
            throw taken(name);
        }
    }

    private static Fault taken(String name) {
        return new Fault(
                Fault.Code.CONFLICT,
                "There is a model " + Fault.quote(name) + " already; delete it, or choose another name.");
    }

    /** Storing the same model under its name again does nothing, so a step that does so may run twice. */
    @Override
    public Summary put(String name, Model model, Execution execution) {
        byte[] document = ModelDocument.write(model, execution);
        execution.reserve(blobs.writingBytes(document));
        String hash = HexFormat.of().formatHex(Digest.newSha256().digest(document));
        try {
            transactions.runBrief(() -> sql.update(
                    "INSERT INTO models (name, hash, method, predicts, bytes, created_at, document) VALUES (?, ?, ?, ?, ?, ?, ?)",
                    StoredNames.require(name),
                    hash,
                    model.method(),
                    model.predicts(),
                    document.length,
                    OffsetDateTime.now(ZoneOffset.UTC),
                    blobs.toColumn(document)));
        } catch (DuplicateKeyException e) {
            if (!summary(name).hash().equals(hash)) {
                throw taken(name);
            }
        }
        return summary(name);
    }

    public void delete(String name) {
        summary(name);
        transactions.runBrief(() -> sql.update("DELETE FROM models WHERE name = ?", name));
    }
}

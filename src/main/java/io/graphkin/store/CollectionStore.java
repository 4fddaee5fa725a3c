package io.graphkin.store;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Ids;
import io.graphkin.engine.operation.Library;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** The collections. Each write is one transaction that first locks its collection's row, so writers take turns. */
@Component
public final class CollectionStore implements Library {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
    private static final int ROWS_PER_BATCH = 1000;

    /** A scan fetches about this much at a time. */
    private static final int BYTES_PER_FETCH = 1 << 22;

    /** A collection as the API shows it. */
    public record Summary(String name, long size, Instant createdAt, Instant updatedAt) {}

    /** An encoded item under its id. */
    public record Entry(String id, byte[] blob) {}

    /** An encoded item at its place in the order. */
    public record Stored(long ordinal, byte[] blob) {}

    /** What a write did, and the collection's size after it. */
    public record Written(int added, int replaced, long size) {}

    private record Locked(long id, long size, long nextOrdinal) {}

    private static final RowMapper<Summary> SUMMARY = (row, index) -> new Summary(
            row.getString("name"),
            row.getLong("item_count"),
            row.getObject("created_at", OffsetDateTime.class).toInstant(),
            row.getObject("updated_at", OffsetDateTime.class).toInstant());

    private final JdbcTemplate sql;
    private final TransactionTemplate writing;
    private final TransactionTemplate snapshot;

    CollectionStore(JdbcTemplate sql, PlatformTransactionManager transactions) {
        this.sql = sql;
        writing = new TransactionTemplate(transactions);
        snapshot = new TransactionTemplate(transactions);
        snapshot.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        snapshot.setReadOnly(true);
    }

    /** Throws unless a collection or a model may have this name. */
    public static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    Fault.quote(name)
                            + " cannot be a name: use up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or a digit.");
        }
        return name;
    }

    public List<Summary> all() {
        return sql.query("SELECT * FROM collections", SUMMARY).stream()
                .sorted(Comparator.comparing(Summary::name))
                .toList();
    }

    public Summary summary(String name) {
        return one("SELECT * FROM collections WHERE name = ?", SUMMARY, name);
    }

    private <T> T one(String query, RowMapper<T> mapper, String name) {
        List<T> found = NAME.matcher(name).matches() ? sql.query(query, mapper, name) : List.of();
        if (found.isEmpty()) {
            throw new Fault(Fault.Code.NOT_FOUND, "There is no collection " + Fault.quote(name) + ".");
        }
        return found.get(0);
    }

    private long idOf(String name) {
        return one("SELECT id FROM collections WHERE name = ?", (row, index) -> row.getLong(1), name);
    }

    private Locked lock(String name) {
        return one(
                "SELECT id, item_count, next_ordinal FROM collections WHERE name = ? FOR UPDATE",
                (row, index) -> new Locked(row.getLong(1), row.getLong(2), row.getLong(3)),
                name);
    }

    /** Creates a collection, and says whether it is new. */
    public boolean create(String name) {
        return creating(name, isNew -> isNew);
    }

    /** Runs {@code work} in one transaction with the creation of the collection, if it has to be created. */
    private <T> T creating(String name, Function<Boolean, T> work) {
        requireName(name);
        Supplier<T> attempt = () -> requireNonNull(writing.execute(status -> {
            boolean isNew = sql.queryForList("SELECT id FROM collections WHERE name = ? FOR UPDATE", name)
                    .isEmpty();
            if (isNew) {
                sql.update(
                        "INSERT INTO collections (name, item_count, next_ordinal, created_at, updated_at) VALUES (?, 0, 0, ?, ?)",
                        name,
                        now(),
                        now());
            }
            return work.apply(isNew);
        }));
        try {
            return attempt.get();
        } catch (DuplicateKeyException createdMeanwhile) {
            return attempt.get();
        }
    }

    /** Adds or replaces items, whose ids must differ, all or none. Creates the collection if need be. */
    public Written put(String name, List<Entry> entries, Execution execution) {
        return creating(name, isNew -> {
            Locked collection = lock(name);
            int added = 0;
            for (int from = 0; from < entries.size(); from += ROWS_PER_BATCH) {
                execution.checkpoint();
                List<Entry> batch = entries.subList(from, Math.min(entries.size(), from + ROWS_PER_BATCH));
                List<Object[]> fresh = new ArrayList<>();
                for (Entry entry : collection.size == 0 ? batch : replaceExisting(collection.id, batch)) {
                    fresh.add(new Object[] {collection.id, collection.nextOrdinal + added++, entry.id, entry.blob});
                }
                sql.batchUpdate("INSERT INTO items (collection_id, ordinal, id, content) VALUES (?, ?, ?, ?)", fresh);
            }
            resize(collection, added);
            return new Written(added, entries.size() - added, collection.size + added);
        });
    }

    /** Returns the entries that replaced nothing. */
    private List<Entry> replaceExisting(long collection, List<Entry> batch) {
        int[] counts = sql.batchUpdate(
                "UPDATE items SET content = ? WHERE collection_id = ? AND id = ?",
                batch.stream()
                        .map(entry -> new Object[] {entry.blob, collection, entry.id})
                        .toList());
        return IntStream.range(0, counts.length)
                .filter(index -> counts[index] == 0)
                .mapToObj(batch::get)
                .toList();
    }

    private void resize(Locked collection, int change) {
        sql.update(
                "UPDATE collections SET item_count = ?, next_ordinal = ?, updated_at = ? WHERE id = ?",
                collection.size + change,
                collection.nextOrdinal + Math.max(0, change),
                now(),
                collection.id);
    }

    public void delete(String name) {
        writing.executeWithoutResult(status -> {
            long id = lock(name).id;
            sql.update("DELETE FROM items WHERE collection_id = ?", id);
            sql.update("DELETE FROM collections WHERE id = ?", id);
        });
    }

    public void delete(String name, String id) {
        writing.executeWithoutResult(status -> {
            Locked collection = lock(name);
            if (!Ids.isValid(id)
                    || sql.update("DELETE FROM items WHERE collection_id = ? AND id = ?", collection.id, id) == 0) {
                throw noItem(name, id);
            }
            resize(collection, -1);
        });
    }

    @Override
    public byte[] blob(String name, String id) {
        long collection = idOf(name);
        List<byte[]> found = Ids.isValid(id)
                ? sql.query(
                        "SELECT content FROM items WHERE collection_id = ? AND id = ?",
                        (row, index) -> row.getBytes(1),
                        collection,
                        id)
                : List.of();
        return found.stream().findFirst().orElseThrow(() -> noItem(name, id));
    }

    private static Fault noItem(String name, String id) {
        return new Fault(
                Fault.Code.NOT_FOUND, "The collection " + Fault.quote(name) + " has no item " + Fault.quote(id) + ".");
    }

    @Override
    public void scan(String name, Consumer<byte[]> action) {
        scan(name, -1, Long.MAX_VALUE, stored -> action.accept(stored.blob));
    }

    /** Passes on up to {@code most} items that come after the ordinal {@code after}, as they were at one moment. */
    public void scan(String name, long after, long most, Consumer<Stored> action) {
        snapshot.executeWithoutResult(status -> {
            long collection = idOf(name);
            long last = after;
            long limit = 4;
            for (long left = most; left > 0; ) {
                List<Stored> rows = sql.query(
                        "SELECT ordinal, content FROM items WHERE collection_id = ? AND ordinal > ? ORDER BY collection_id, ordinal LIMIT ?",
                        (row, index) -> new Stored(row.getLong(1), row.getBytes(2)),
                        collection,
                        last,
                        Math.min(limit, left));
                if (rows.isEmpty()) {
                    return;
                }
                rows.forEach(action);
                left -= rows.size();
                last = rows.get(rows.size() - 1).ordinal;
                int largest = rows.stream()
                        .mapToInt(stored -> stored.blob.length)
                        .max()
                        .orElseThrow();
                limit = Math.max(1, Math.min(ROWS_PER_BATCH, BYTES_PER_FETCH / largest));
            }
        });
    }

    private static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC);
    }
}

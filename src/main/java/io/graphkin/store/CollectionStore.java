package io.graphkin.store;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Ids;
import io.graphkin.operation.collection.ItemRepository;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** The collections. Each write is one transaction that first locks its collection's row, so writers take turns. */
@Component
public final class CollectionStore implements ItemRepository {
    private static final int ROWS_PER_BATCH = 1000;

    /** A collection as the API shows it. */
    public record Summary(String name, long size, Instant createdAt, Instant updatedAt) {}

    /** An encoded item under its id. */
    public record Entry(String id, byte[] blob) {}

    /** What a write did, and the collection's size after it. */
    public record Written(int added, int replaced, long size) {}

    private static final RowMapper<Summary> SUMMARY = (row, index) -> new Summary(
            row.getString("name"),
            row.getLong("item_count"),
            row.getObject("created_at", OffsetDateTime.class).toInstant(),
            row.getObject("updated_at", OffsetDateTime.class).toInstant());

    private final JdbcTemplate sql;
    private final SegmentStore segments;
    private final TransactionTemplate writing;
    private final TransactionTemplate snapshot;

    CollectionStore(JdbcTemplate sql, SegmentStore segments, PlatformTransactionManager transactions) {
        this.sql = sql;
        this.segments = segments;
        writing = new TransactionTemplate(transactions);
        snapshot = new TransactionTemplate(transactions);
        snapshot.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        snapshot.setReadOnly(true);
    }

    static Fault missing(String name) {
        return new Fault(Fault.Code.NOT_FOUND, "There is no collection " + Fault.quote(name) + ".");
    }

    public List<Summary> all() {
        return sql.query("SELECT * FROM collections", SUMMARY).stream()
                .sorted(Comparator.comparing(Summary::name))
                .toList();
    }

    public Summary summary(String name) {
        List<Summary> found = StoredNames.isValid(name)
                ? sql.query("SELECT * FROM collections WHERE name = ?", SUMMARY, name)
                : List.of();
        return found.stream().findFirst().orElseThrow(() -> missing(name));
    }

    /** Creates a collection, and says whether it is new. */
    public boolean create(String name) {
        return creating(name, isNew -> isNew);
    }

    /** Runs {@code work} in one transaction with the creation of the collection, if it has to be created. */
    private <T> T creating(String name, Function<Boolean, T> work) {
        StoredNames.require(name);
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
            SegmentRepository.Version collection = segments.lock(name);
            int added = 0;
            LongStream.Builder changed = LongStream.builder();
            for (int from = 0; from < entries.size(); from += ROWS_PER_BATCH) {
                execution.checkpoint();
                List<Entry> batch = entries.subList(from, Math.min(entries.size(), from + ROWS_PER_BATCH));
                List<Object[]> fresh = new ArrayList<>();
                for (Entry entry : collection.size() == 0 ? batch : replaceExisting(collection.id(), batch, changed)) {
                    changed.add(collection.nextOrdinal() + added);
                    fresh.add(new Object[] {collection.id(), collection.nextOrdinal() + added++, entry.id, entry.blob});
                }
                sql.batchUpdate("INSERT INTO items (collection_id, ordinal, id, content) VALUES (?, ?, ?, ?)", fresh);
            }
            record(collection, added, changed.build());
            return new Written(added, entries.size() - added, collection.size() + added);
        });
    }

    /** Returns the entries that replaced nothing, and passes on the ordinals of the others. */
    private List<Entry> replaceExisting(long collection, List<Entry> batch, LongConsumer replaced) {
        int[] counts = sql.batchUpdate(
                "UPDATE items SET content = ? WHERE collection_id = ? AND id = ?",
                batch.stream()
                        .map(entry -> new Object[] {entry.blob, collection, entry.id})
                        .toList());
        IntStream.range(0, counts.length)
                .filter(index -> counts[index] > 0)
                .forEach(index -> ordinal(collection, batch.get(index).id).ifPresent(replaced::accept));
        return IntStream.range(0, counts.length)
                .filter(index -> counts[index] == 0)
                .mapToObj(batch::get)
                .toList();
    }

    private Optional<Long> ordinal(long collection, String id) {
        return sql
                .query(
                        "SELECT ordinal FROM items WHERE collection_id = ? AND id = ?",
                        (row, index) -> row.getLong(1),
                        collection,
                        id)
                .stream()
                .findFirst();
    }

    /** Ends a write that changed the size by {@code change}, and the items with these ordinals. */
    private void record(SegmentRepository.Version collection, int change, LongStream ordinals) {
        segments.touch(collection, ordinals);
        sql.update(
                "UPDATE collections SET revision = revision + 1, item_count = ?, next_ordinal = ?, updated_at = ? WHERE id = ?",
                collection.size() + change,
                collection.nextOrdinal() + Math.max(0, change),
                now(),
                collection.id());
    }

    public void delete(String name) {
        writing.executeWithoutResult(status -> {
            long id = segments.lock(name).id();
            sql.update("DELETE FROM items WHERE collection_id = ?", id);
            sql.update("DELETE FROM collections WHERE id = ?", id);
        });
    }

    public void delete(String name, String id) {
        writing.executeWithoutResult(status -> {
            SegmentRepository.Version collection = segments.lock(name);
            long ordinal = Optional.of(id)
                    .filter(Ids::isValid)
                    .flatMap(valid -> ordinal(collection.id(), valid))
                    .orElseThrow(() -> noItem(name, id));
            sql.update("DELETE FROM items WHERE collection_id = ? AND ordinal = ?", collection.id(), ordinal);
            record(collection, -1, LongStream.of(ordinal));
        });
    }

    @Override
    public byte[] blob(String name, String id) {
        long collection = segments.version(name).id();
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
        scan(name, -1, Long.MAX_VALUE, stored -> action.accept(stored.blob()));
    }

    /** Passes on up to {@code most} items that come after the ordinal {@code after}, as they were at one moment. */
    public void scan(String name, long after, long most, Consumer<SegmentRepository.Stored> action) {
        snapshot.executeWithoutResult(status -> {
            long collection = segments.version(name).id();
            long last = after;
            for (long left = most; left > 0 && last < Long.MAX_VALUE; ) {
                List<SegmentRepository.Stored> rows =
                        segments.read(collection, last + 1, Long.MAX_VALUE, (int) Math.min(left, ROWS_PER_BATCH));
                rows.forEach(action);
                left -= rows.size();
                last = rows.isEmpty()
                        ? Long.MAX_VALUE
                        : rows.get(rows.size() - 1).ordinal();
            }
        });
    }

    private static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC);
    }
}

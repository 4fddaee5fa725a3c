package io.graphkin.store;

import io.graphkin.data.Ids;
import io.graphkin.operation.collection.ItemRepository;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.store.database.BlobColumn;
import io.graphkin.store.database.Blobs;
import io.graphkin.store.database.Transactions;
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

/** The collections. Each write is one transaction that first locks its collection's row, so writers take turns. */
@Component
public final class CollectionStore implements ItemRepository {
    private static final int ROWS_PER_BATCH = 1000;
    private static final int BYTES_PER_BATCH = 1 << 23;
    private static final String SELECT = "SELECT name, item_count, created_at, updated_at FROM collections";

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
    private final Transactions transactions;
    private final Blobs blobs;
    private final DeletedCollections deleted;

    CollectionStore(
            JdbcTemplate sql,
            SegmentStore segments,
            Transactions transactions,
            Blobs blobs,
            DeletedCollections deleted) {
        this.sql = sql;
        this.segments = segments;
        this.transactions = transactions;
        this.blobs = blobs;
        this.deleted = deleted;
    }

    static Fault missing(String name) {
        return new Fault(Fault.Code.NOT_FOUND, "There is no collection " + Fault.quote(name) + ".");
    }

    public List<Summary> all() {
        return sql.query(SELECT, SUMMARY).stream()
                .filter(summary -> !StoredNames.isHidden(summary.name))
                .sorted(Comparator.comparing(Summary::name))
                .toList();
    }

    public Summary summary(String name) {
        List<Summary> found =
                StoredNames.isValid(name) ? sql.query(SELECT + " WHERE name = ?", SUMMARY, name) : List.of();
        return found.stream().findFirst().orElseThrow(() -> missing(name));
    }

    /** Creates a collection, and says whether it is new. */
    public boolean create(String name, Execution execution) {
        return creating(name, execution, isNew -> isNew);
    }

    /** Runs {@code work} in one transaction with the creation of the collection, if it has to be created. */
    private <T> T creating(String name, Execution execution, Function<Boolean, T> work) {
        StoredNames.require(name);
        Supplier<T> attempt = () -> transactions.writeInTurn(name, execution, () -> {
            boolean isNew = segments.tryLock(name).isEmpty();
            if (isNew) {
                sql.update(
                        "INSERT INTO collections (name, item_count, next_ordinal, created_at, updated_at) VALUES (?, 0, 0, ?, ?)",
                        name,
                        now(),
                        now());
            }
            return work.apply(isNew);
        });
        try {
            return attempt.get();
        } catch (DuplicateKeyException createdMeanwhile) {
            return attempt.get();
        }
    }

    /** Adds or replaces items, whose ids must differ, all or none. Creates the collection if need be. */
    public Written put(String name, List<Entry> entries, Optional<String> targetColumn, Execution execution) {
        return creating(name, execution, isNew -> {
            SegmentRepository.Version collection = segments.lock(name);
            targetColumn.ifPresent(column -> segments.addTargetColumn(collection.id(), column));
            int added = 0;
            LongStream.Builder changed = LongStream.builder();
            for (int from = 0; from < entries.size(); ) {
                execution.checkpoint();
                List<Entry> batch = nextBatch(entries, from, execution);
                from += batch.size();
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

    /** The entries of one statement, which must be short, with their blobs as the table holds them. */
    private List<Entry> nextBatch(List<Entry> entries, int from, Execution execution) {
        List<Entry> batch = new ArrayList<>();
        long bytes = 0;
        for (int index = from;
                index < entries.size() && batch.size() < ROWS_PER_BATCH && bytes < BYTES_PER_BATCH;
                index++) {
            execution.checkpoint();
            Entry entry = entries.get(index);
            bytes += entry.blob.length;
            batch.add(new Entry(entry.id, blobs.toColumn(entry.blob)));
        }
        return batch;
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

    /** The name is free at once. The items go now or soon after; see {@link DeletedCollections}. */
    public void delete(String name, Execution execution) {
        transactions.writeInTurn(
                name,
                execution,
                () -> sql.update(
                        "UPDATE collections SET name = ? WHERE id = ?",
                        StoredNames.newHidden(),
                        segments.lock(name).id()));
        deleted.purgeSoon();
    }

    public void delete(String name, String id, Execution execution) {
        transactions.writeInTurn(name, execution, () -> {
            SegmentRepository.Version collection = segments.lock(name);
            long ordinal = Optional.of(id)
                    .filter(Ids::isValid)
                    .flatMap(valid -> ordinal(collection.id(), valid))
                    .orElseThrow(() -> noItem(name, id));
            sql.update("DELETE FROM items WHERE collection_id = ? AND ordinal = ?", collection.id(), ordinal);
            record(collection, -1, LongStream.of(ordinal));
            return ordinal;
        });
    }

    @Override
    public byte[] blob(String name, String id, Execution execution) {
        long collection = segments.version(name).id();
        if (!Ids.isValid(id)) {
            throw noItem(name, id);
        }
        return blobs.fetch(BlobColumn.ITEMS, "collection_id = ? AND id = ?", execution, collection, id)
                .orElseThrow(() -> noItem(name, id));
    }

    private static Fault noItem(String name, String id) {
        return new Fault(
                Fault.Code.NOT_FOUND, "The collection " + Fault.quote(name) + " has no item " + Fault.quote(id) + ".");
    }

    @Override
    public void scan(String name, Execution execution, Consumer<byte[]> action) {
        scan(name, -1, Long.MAX_VALUE, execution, stored -> action.accept(stored.blob()));
    }

    @Override
    public List<byte[]> first(String name, int count, Execution execution) {
        return segments.read(segments.version(name).id(), 0, Long.MAX_VALUE, count, execution).stream()
                .map(SegmentRepository.Stored::blob)
                .toList();
    }

    /** Passes on up to {@code maxCount} items that come after the ordinal {@code after}, as they were at one moment. */
    void scan(String name, long after, long maxCount, Execution execution, Consumer<SegmentRepository.Stored> action) {
        transactions.snapshot(execution, () -> {
            long collection = segments.version(name).id();
            long last = after;
            for (long left = maxCount; left > 0 && last < Long.MAX_VALUE; ) {
                int count = (int) Math.min(left, ROWS_PER_BATCH);
                List<SegmentRepository.Stored> rows =
                        segments.read(collection, last + 1, Long.MAX_VALUE, count, execution);
                rows.forEach(action);
                execution.release(
                        rows.stream().mapToDouble(row -> row.blob().length).sum());
                left -= rows.size();
                last = rows.isEmpty()
                        ? Long.MAX_VALUE
                        : rows.get(rows.size() - 1).ordinal();
            }
            return last;
        });
    }

    private static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC);
    }
}

package io.graphkin.store;

import io.graphkin.data.Ids;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.store.database.BlobColumn;
import io.graphkin.store.database.Blobs;
import io.graphkin.store.database.Dialect;
import io.graphkin.support.Execution;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.stereotype.Component;

/** Reads collections by ordinal, and records which of their segments each write changed. */
@Component
final class SegmentStore implements SegmentRepository {

    private final JdbcTemplate sql;
    private final Blobs blobs;
    private final Dialect dialect;

    SegmentStore(JdbcTemplate sql, Blobs blobs, Dialect dialect) {
        this.blobs = blobs;
        this.dialect = dialect;
        this.sql = sql;
    }

    @Override
    public Version version(String name) {
        return find(name, "").orElseThrow(() -> CollectionStore.missing(name));
    }

    /** Call it inside a transaction; other writers then wait for that. */
    Version lock(String name) {
        return tryLock(name).orElseThrow(() -> CollectionStore.missing(name));
    }

    Optional<Version> tryLock(String name) {
        return find(name, dialect.forUpdate());
    }

    private Optional<Version> find(String name, String suffix) {
        List<Version> found = StoredNames.isValid(name) || StoredNames.isHidden(name)
                ? sql.query(
                        "SELECT id, revision, item_count, next_ordinal FROM collections WHERE name = ?" + suffix,
                        (row, index) -> new Version(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)),
                        name)
                : List.of();
        return found.stream().findFirst();
    }

    @Override
    public long[] revisions(Version collection) {
        long[] revisions = new long[collection.segmentCount()];
        RowCallbackHandler keep = row -> revisions[row.getInt(1)] = row.getLong(2);
        sql.query(
                "SELECT segment, revision FROM segments WHERE collection_id = ? AND segment < ?",
                keep,
                collection.id(),
                revisions.length);
        return revisions;
    }

    @Override
    public Set<String> targetColumns(long collection) {
        return Set.copyOf(sql.query(
                "SELECT name FROM target_columns WHERE collection_id = ?",
                (row, index) -> row.getString(1),
                collection));
    }

    /** Call it while the collection is locked. */
    void addTargetColumn(long collection, String name) {
        if (Ids.isValid(name) && !targetColumns(collection).contains(name)) {
            sql.update("INSERT INTO target_columns (collection_id, name) VALUES (?, ?)", collection, name);
        }
    }

    /** Gives the segments of these ordinals the revision after that of {@code locked}. */
    void touch(Version locked, LongStream ordinals) {
        List<Object[]> rows = ordinals.map(ordinal -> ordinal / LENGTH)
                .distinct()
                .mapToObj(segment -> new Object[] {locked.revision() + 1, locked.id(), segment})
                .toList();
        int[] counts =
                sql.batchUpdate("UPDATE segments SET revision = ? WHERE collection_id = ? AND segment = ?", rows);
        sql.batchUpdate(
                "INSERT INTO segments (revision, collection_id, segment) VALUES (?, ?, ?)",
                IntStream.range(0, counts.length)
                        .filter(index -> counts[index] == 0)
                        .mapToObj(rows::get)
                        .toList());
    }

    @Override
    public List<Stored> read(long collection, long from, long to, int maxCount, Execution execution) {
        return asStored(blobs.fetchRange(itemsOf(collection), from, to, maxCount, execution));
    }

    @Override
    public List<Stored> read(long collection, long[] ordinals, Execution execution) {
        return asStored(blobs.fetchSome(itemsOf(collection), ordinals, execution));
    }

    static Blobs.Sequence itemsOf(long collection) {
        return new Blobs.Sequence(BlobColumn.ITEMS, List.of("collection_id"), List.of(collection));
    }

    private static List<Stored> asStored(List<Blobs.Numbered> rows) {
        return rows.stream().map(row -> new Stored(row.ordinal(), row.blob())).toList();
    }
}

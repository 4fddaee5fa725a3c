package io.graphkin.store;

import io.graphkin.operation.collection.SegmentRepository;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;

/** Reads collections by ordinal, and records which of their segments each write changed. */
@Component
final class SegmentStore implements SegmentRepository {
    private static final int MAX_ROWS = 1024;

    /** A read stops once it has about this much. */
    private static final int BYTES_PER_READ = 1 << 22;

    private static final RowMapper<Stored> STORED = (row, index) -> new Stored(row.getLong(1), row.getBytes(2));

    private final JdbcTemplate sql;

    SegmentStore(JdbcTemplate sql) {
        this.sql = sql;
    }

    @Override
    public Version version(String name) {
        return version(name, "");
    }

    /** Call it inside a transaction; other writers then wait for that. */
    Version lock(String name) {
        return version(name, " FOR UPDATE");
    }

    private Version version(String name, String suffix) {
        List<Version> found = StoredNames.isValid(name)
                ? sql.query(
                        "SELECT id, revision, item_count, next_ordinal FROM collections WHERE name = ?" + suffix,
                        (row, index) -> new Version(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)),
                        name)
                : List.of();
        return found.stream().findFirst().orElseThrow(() -> CollectionStore.missing(name));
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

    /** The first few rows show how many more are safe to fetch. */
    @Override
    public List<Stored> read(long collection, long from, long to, int most) {
        List<Stored> items = new ArrayList<>();
        long bytes = 0;
        int largest = 1;
        for (int limit = Math.min(4, most);
                limit > 0;
                limit = (int) Math.min(Math.min(most, MAX_ROWS) - items.size(), (BYTES_PER_READ - bytes) / largest)) {
            List<Stored> rows = sql.query(
                    "SELECT ordinal, content FROM items WHERE collection_id = ? AND ordinal >= ? AND ordinal < ? ORDER BY collection_id, ordinal LIMIT ?",
                    STORED,
                    collection,
                    items.isEmpty() ? from : items.get(items.size() - 1).ordinal() + 1,
                    to,
                    limit);
            items.addAll(rows);
            if (rows.size() < limit) {
                break;
            }
            for (Stored row : rows) {
                bytes += row.blob().length;
                largest = Math.max(largest, row.blob().length);
            }
        }
        return items;
    }

    @Override
    public List<Stored> read(long collection, long[] ordinals) {
        // H2 uses only the first column of the key for an IN list, but all of it for a join.
        return sql.query(
                "SELECT items.ordinal, content FROM UNNEST(CAST(? AS BIGINT ARRAY)) AS wanted (ordinal)"
                        + " JOIN items ON collection_id = ? AND items.ordinal = wanted.ordinal ORDER BY items.ordinal",
                statement -> {
                    statement.setArray(
                            1,
                            statement
                                    .getConnection()
                                    .createArrayOf(
                                            "BIGINT",
                                            Arrays.stream(ordinals).boxed().toArray()));
                    statement.setLong(2, collection);
                },
                STORED);
    }
}

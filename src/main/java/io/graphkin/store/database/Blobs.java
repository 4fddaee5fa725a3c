package io.graphkin.store.database;

import static java.util.Objects.requireNonNull;

import io.graphkin.support.Execution;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.support.SqlArrayValue;
import org.springframework.stereotype.Component;

/**
 * Reads and writes blobs. A read first asks for their lengths and claims the memory, and holds no core while it waits.
 * What it returns stays claimed until the caller releases it.
 */
@Component
public final class Blobs {
    /** A read of several rows stops once it has about this much. */
    private static final int BYTES_PER_READ = 1 << 22;

    private static final int MAX_ROWS = 1024;
    private static final int MAX_INLINE_BYTES = 1 << 16;

    /** A blob that is this small is fetched with its length, in one query. */
    private static final int SMALL_BYTES = 1 << 14;

    /** The driver receives a blob in hexadecimal, and so holds twice its size for a moment. */
    private static final double DRIVER_COPIES = 2;

    /** A blob with the ordinal of its row. */
    public record Numbered(long ordinal, byte[] blob) {}

    /**
     * The rows of one collection or one field of a job, which are told apart by the column {@code ordinal}.
     *
     * @param key the columns of the primary key before {@code ordinal}, with their {@code values}
     */
    public record Sequence(BlobColumn blobs, List<String> key, List<Object> values) {
        String from() {
            return " FROM " + blobs.table + " WHERE " + String.join(" = ? AND ", key) + " = ?";
        }

        /** H2 reads the primary key in order only if all its columns are named. */
        String inRange() {
            return from() + " AND ordinal >= ? AND ordinal < ? ORDER BY " + String.join(", ", key) + ", ordinal";
        }

        Object[] with(Object... more) {
            return Stream.concat(values.stream(), Stream.of(more)).toArray();
        }
    }

    private record Size(long ordinal, long bytes) {}

    /** {@code content} is null if it is longer than the query allowed. */
    private record Row(long ordinal, byte @Nullable [] content) {}

    private record Probe(long storedBytes, byte @Nullable [] content) {}

    private final JdbcTemplate sql;
    private final OpenReads reads;
    private final @Nullable DataFolder folder;

    Blobs(JdbcTemplate sql, OpenReads reads, Optional<DataFolder> folder) {
        this.sql = sql;
        this.reads = reads;
        this.folder = folder.orElse(null);
    }

    /** What to write into a {@link BlobColumn} for this blob. Call it inside the transaction that writes it. */
    public byte[] toColumn(byte[] blob) {
        if (folder == null) {
            return blob;
        } else if (blob.length <= MAX_INLINE_BYTES) {
            // H2 writes a row more than once, and its indexes too.
            folder.requireRoom(3L * blob.length + 500);
            return blob;
        }
        folder.requireRoom(blob.length);
        return new FilePointer(folder.write(blob), blob.length).toBytes();
    }

    /** The memory that writing a blob takes beyond the blob itself: the copies of the driver or of H2. */
    public double writingBytes(byte[] blob) {
        return folder != null && blob.length > MAX_INLINE_BYTES ? 0 : 2.0 * blob.length;
    }

    /** The blob of the one row that meets the condition. */
    public Optional<byte[]> fetch(BlobColumn blobs, String condition, Execution execution, Object... arguments) {
        return reading(execution, () -> {
            long limit = SMALL_BYTES;
            while (true) {
                double copies = (1 + DRIVER_COPIES) * (double) limit;
                execution.reserve(copies);
                String query = "SELECT OCTET_LENGTH(" + blobs.column + "), " + blobs.upTo(limit) + " FROM "
                        + blobs.table + " WHERE " + condition;
                List<Probe> found =
                        sql.query(query, (row, index) -> new Probe(row.getLong(1), row.getBytes(2)), arguments);
                execution.release(copies);
                if (found.isEmpty()) {
                    return Optional.empty();
                }
                byte[] content = found.get(0).content;
                if (content != null) {
                    execution.reserve((double) lengthOf(content.length, content));
                    return Optional.of(resolve(content));
                }
                limit = found.get(0).storedBytes;
            }
        });
    }

    /** The first blobs with ordinals in {@code from..to-1}: at most {@code maxCount}, and no more than a few megabytes. */
    public List<Numbered> fetchRange(Sequence rows, long from, long to, int maxCount, Execution execution) {
        return reading(execution, () -> {
            while (true) {
                List<Size> sizes = sizes(rows, from, to, Math.min(maxCount, MAX_ROWS));
                if (sizes.isEmpty()) {
                    return List.of();
                }
                long end = sizes.get(sizes.size() - 1).ordinal + 1;
                List<Numbered> found = fetchClaimed(rows.blobs, sizes, rows.inRange(), rows.with(from, end), execution);
                // If all these rows were deleted meanwhile, later ones may still be there.
                if (!found.isEmpty()) {
                    return found;
                }
            }
        });
    }

    /** Those of the blobs with these ordinals that still exist, in order. */
    public List<Numbered> fetchSome(Sequence rows, long[] ordinals, Execution execution) {
        // H2 uses only the first column of the key for an IN list, but all of it for a join.
        String from = " FROM UNNEST(CAST(? AS BIGINT ARRAY)) AS wanted (place) JOIN " + rows.blobs.table + " ON "
                + String.join(" = ? AND ", rows.key) + " = ? AND ordinal = place ORDER BY ordinal";
        Object array =
                new SqlArrayValue("BIGINT", Arrays.stream(ordinals).boxed().toArray());
        Object[] arguments =
                Stream.concat(Stream.of(array), rows.values.stream()).toArray();
        return reading(execution, () -> {
            List<Size> sizes = sql.query("SELECT ordinal, " + rows.blobs.sizeColumns() + from, Blobs::size, arguments);
            return fetchClaimed(rows.blobs, sizes, from, arguments, execution);
        });
    }

    /** Deletes the rows with ordinals in {@code from..to-1}. H2 holds all the rows of one statement in memory. */
    public void deleteRange(Sequence rows, long from, long to) {
        int step = folder != null ? 128 : 8 * MAX_ROWS;
        for (long next = from; next < to; next += step) {
            sql.update(
                    "DELETE" + rows.from() + " AND ordinal >= ? AND ordinal < ?",
                    rows.with(next, Math.min(to, next + step)));
        }
    }

    private <T> T reading(Execution execution, Supplier<T> read) {
        execution.checkpoint();
        return execution.fetchWithoutCore(() -> reads.during(read));
    }

    /** H2 reads a whole row to tell its length, so the first few lengths show whether more are worth asking for. */
    private List<Size> sizes(Sequence rows, long from, long to, int maxCount) {
        List<Size> sizes = new ArrayList<>();
        long bytes = 0;
        long next = from;
        int limit = Math.min(16, maxCount);
        while (limit > 0) {
            String query = "SELECT ordinal, " + rows.blobs.sizeColumns() + rows.inRange() + " LIMIT ?";
            List<Size> found = sql.query(query, Blobs::size, rows.with(next, to, limit));
            for (Size size : found) {
                bytes += size.bytes;
                if (bytes > BYTES_PER_READ && !sizes.isEmpty()) {
                    return sizes;
                }
                sizes.add(size);
                next = size.ordinal + 1;
            }
            long likelyToFit = (BYTES_PER_READ - bytes) * sizes.size() / Math.max(1, bytes);
            limit = found.size() < limit ? 0 : (int) Math.min(maxCount - sizes.size(), likelyToFit);
        }
        return sizes;
    }

    private static Size size(ResultSet row, int index) throws SQLException {
        return new Size(row.getLong(1), lengthOf(row.getLong(2), row.getBytes(3)));
    }

    private static long lengthOf(long storedBytes, byte @Nullable [] content) {
        return FilePointer.of(content).map(pointer -> (long) pointer.length()).orElse(storedBytes);
    }

    /** A row that has been replaced by a larger one since its length was read is claimed again before it is fetched. */
    private List<Numbered> fetchClaimed(
            BlobColumn blobs, List<Size> sizes, String from, Object[] arguments, Execution execution) {
        long limit = Math.max(
                FilePointer.BYTES, sizes.stream().mapToLong(Size::bytes).max().orElse(0));
        double copies =
                (1 + DRIVER_COPIES) * sizes.stream().mapToDouble(Size::bytes).sum();
        execution.reserve(copies);
        List<Row> rows = sql.query(
                "SELECT ordinal, " + blobs.upTo(limit) + from,
                (row, index) -> new Row(row.getLong(1), row.getBytes(2)),
                arguments);
        execution.release(copies);
        if (rows.stream().anyMatch(row -> row.content == null)) {
            List<Size> grown = sql.query("SELECT ordinal, " + blobs.sizeColumns() + from, Blobs::size, arguments);
            return fetchClaimed(blobs, grown, from, arguments, execution);
        }
        List<byte[]> contents =
                rows.stream().map(row -> requireNonNull(row.content)).toList();
        execution.reserve(contents.stream()
                .mapToDouble(content -> (double) lengthOf(content.length, content))
                .sum());
        return IntStream.range(0, rows.size())
                .mapToObj(index -> new Numbered(rows.get(index).ordinal, resolve(contents.get(index))))
                .toList();
    }

    private byte[] resolve(byte[] content) {
        return FilePointer.of(content)
                .map(pointer -> requireNonNull(folder, "A blob is kept in a data folder")
                        .read(pointer.id(), pointer.length()))
                .orElse(content);
    }

    /** The files that some row points to. */
    Set<UUID> referencedFiles() {
        Set<UUID> ids = new HashSet<>();
        RowCallbackHandler keep = row -> FilePointer.of(row.getBytes(1)).ifPresent(pointer -> ids.add(pointer.id()));
        for (BlobColumn blobs : BlobColumn.values()) {
            sql.query(
                    "SELECT " + blobs.column + " FROM " + blobs.table + " WHERE OCTET_LENGTH(" + blobs.column + ") = "
                            + FilePointer.BYTES,
                    keep);
        }
        return ids;
    }
}

package io.graphkin.job;

import io.graphkin.data.Item;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.operation.collection.ItemRepository;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.store.database.BlobColumn;
import io.graphkin.store.database.Blobs;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** A job's own copy of its items, so that it sees its collections as they were when it was accepted. */
@Component
final class JobItems {
    private static final int BYTES_PER_BATCH = 1 << 20;

    /** The items of one field: how many, how large when encoded, and where they stood in the request. */
    record FieldSummary(int count, long bytes, ItemSet.Location place, List<String> warnings) {}

    /** The fields that hold items, by name. */
    record Inventory(Map<String, FieldSummary> fields) {}

    private final JdbcTemplate sql;
    private final Blobs blobs;
    private final ItemRepository itemRepository;

    JobItems(JdbcTemplate sql, Blobs blobs, ItemRepository itemRepository) {
        this.blobs = blobs;
        this.sql = sql;
        this.itemRepository = itemRepository;
    }

    /** Copies the items of a request. Call it inside a transaction that reads one snapshot. */
    Inventory copy(String job, Request request, Execution execution) {
        Map<String, FieldSummary> fields = new LinkedHashMap<>();
        request.itemSets()
                .forEach((field, set) ->
                        fields.put(field, set.attributingFaults(() -> new Copier(job, field, execution).copy(set))));
        return new Inventory(fields);
    }

    /** Items {@code from..to-1} of a field. */
    ItemSet load(String job, String field, FieldSummary summary, int from, int to, Execution execution) {
        List<Item> items = new ArrayList<>();
        Blobs.Sequence rows = itemsOf(job, field);
        while (items.size() < to - from) {
            List<Blobs.Numbered> batch = blobs.fetchRange(rows, from + items.size(), to, to - from, execution);
            if (batch.isEmpty()) {
                throw new Fault(Fault.Code.NOT_FOUND, "The job's items have been deleted.");
            }
            batch.forEach(row -> items.add(ItemBlobs.decode(row.blob(), execution)));
            execution.release(
                    batch.stream().mapToDouble(row -> row.blob().length).sum());
        }

        return new ItemSet(items, null, summary.place.from(from), summary.warnings);
    }

    static Blobs.Sequence itemsOf(String job, String field) {
        return new Blobs.Sequence(BlobColumn.JOB_ITEMS, List.of("job_id", "field"), List.of(job, field));
    }

    /** Writes one field's items in batches. */
    private final class Copier {
        private final String job;
        private final String field;
        private final Execution execution;
        private final List<Object[]> batch = new ArrayList<>();
        private int count;
        private long bytes;
        private long bytesWritten;

        Copier(String job, String field, Execution execution) {
            this.job = job;
            this.field = field;
            this.execution = execution;
        }

        FieldSummary copy(ItemSet set) {
            if (set.collection() != null) {
                itemRepository.scan(set.collection(), execution, this::add);
            }
            for (Item item : set.items()) {
                execution.reserve(2.5 * item.bytes());
                add(ItemBlobs.encode(item));
                execution.release(2.5 * item.bytes());
            }
            flush();
            set.requireNotEmpty(count);
            return new FieldSummary(count, bytes, set.place(), set.warnings());
        }

        private void add(byte[] blob) {
            batch.add(new Object[] {job, field, count++, blobs.toColumn(blob)});
            bytes += blob.length;
            if (bytes - bytesWritten > BYTES_PER_BATCH) {
                flush();
            }
        }

        private void flush() {
            execution.checkpoint();
            double copies = 3.0 * (double) (bytes - bytesWritten);
            execution.reserve(copies);
            sql.batchUpdate("INSERT INTO job_items (job_id, field, ordinal, content) VALUES (?, ?, ?, ?)", batch);
            batch.clear();
            execution.release(copies);
            bytesWritten = bytes;
        }
    }
}

package io.graphkin.operation.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.output.ItemColumns;
import io.graphkin.operation.collection.SegmentRepository;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Fetches what a spreadsheet shows of stored items. A search itself keeps no SMILES. */
final class StoredEntries {
    private static final int BATCH = 64;

    private StoredEntries() {}

    /** By id. Items that have been deleted meanwhile are missing. */
    static Map<String, ItemColumns.Entry> read(
            SegmentRepository segments, long collection, LongStream ordinals, Session session) {
        long[] wanted = ordinals.distinct().sorted().toArray();
        Map<String, ItemColumns.Entry> entries = new HashMap<>();
        for (int from = 0; from < wanted.length; from += BATCH) {
            long[] batch = Arrays.copyOfRange(wanted, from, Math.min(wanted.length, from + BATCH));
            List<ItemColumns.Entry> found = new ArrayList<>();
            session.withScopedMemory(() -> {
                for (SegmentRepository.Stored stored : segments.read(collection, batch, session)) {
                    Item item = ItemBlobs.decode(stored.blob(), session);
                    found.add(ItemColumns.Entry.of(requireNonNull(item.id()), item));
                }
            });
            for (ItemColumns.Entry entry : found) {
                session.reserve(300.0
                        + requireNonNullElse(entry.smiles(), "").length()
                        + requireNonNullElse(entry.metadata(), "").length());
                entries.put(entry.id(), entry);
            }
        }
        return entries;
    }
}

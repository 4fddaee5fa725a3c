package io.graphkin.store;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.ContentHash;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.Json;
import io.graphkin.format.output.CsvCells;
import io.graphkin.format.output.ItemColumns;
import io.graphkin.operation.Download;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Fault;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Puts items into collections and gets them out again, in the forms of the API. */
@Component
public final class CollectionItems {
    /** What a write did. */
    public record Added(int added, int replaced, long size, List<String> ids, List<String> warnings) {}

    /** Some items; {@code next} continues after them, and is null at the end. */
    public record Page(List<ItemView> items, @Nullable String next) {}

    private final CollectionStore store;
    private final ItemSelection selection;

    CollectionItems(CollectionStore store, ItemSelection selection) {
        this.store = store;
        this.selection = selection;
    }

    /** Adds or replaces the items of a set, all or none. */
    public Added add(String collection, ItemSet set, RequestSources sources, Session session) {
        Inputs inputs = set.load(sources);
        var itemEncoder = new ItemEncoder();
        session.compute(Timings.READ, execution -> {
            for (int index = 0; index < inputs.size(); index++) {
                try {
                    itemEncoder.accept(inputs.items().get(index), execution).run();
                } catch (Fault fault) {
                    throw fault.under(set.place().of(index));
                }
            }
            return itemEncoder;
        });
        CollectionStore.Written written = session.timings()
                .time(Timings.STORE, () -> store.put(collection, itemEncoder.toList(), Optional.empty(), session));
        return new Added(
                written.added(),
                written.replaced(),
                written.size(),
                itemEncoder.toList().stream().map(CollectionStore.Entry::id).toList(),
                set.warnings());
    }

    public ItemView get(String collection, String id, Session session) {
        return views(List.of(ItemBlobs.decode(store.blob(collection, id, session), session)), session)
                .get(0);
    }

    /** {@code filter} is JSON, as in a search. */
    public Page page(String collection, long after, int limit, @Nullable String filter, Session session) {
        // One more than asked for shows whether another page follows.
        List<SegmentRepository.Stored> found =
                selection.after(collection, after, limit + 1, selection.filter(collection, filter, session), session);
        String next = found.size() > limit ? String.valueOf(found.get(limit - 1).ordinal()) : null;
        return new Page(views(decode(found.subList(0, Math.min(limit, found.size())), session), session), next);
    }

    public Page sample(String collection, long seed, int limit, @Nullable String filter, Session session) {
        List<SegmentRepository.Stored> found =
                selection.sample(collection, seed, limit, selection.filter(collection, filter, session), session);
        return new Page(views(decode(found, session), session), null);
    }

    private static List<Item> decode(List<SegmentRepository.Stored> found, Session session) {
        return found.stream()
                .map(stored -> ItemBlobs.decode(stored.blob(), session))
                .toList();
    }

    private static List<ItemView> views(List<Item> items, Session session) {
        List<ContentHash> hashes = Inputs.identities(Inputs.canonical(items, session), session);
        return IntStream.range(0, items.size())
                .mapToObj(index -> ItemView.of(items.get(index), hashes.get(index)))
                .toList();
    }

    /** The items as they are when writing starts, as JSON Lines or as CSV. */
    public Download export(String collection, boolean csv, @Nullable String filter, Session session) {
        store.summary(collection);
        Predicate<byte[]> passes = selection.filter(collection, filter, session);
        return out -> {
            try (var spool = new ExportSpool()) {
                // Claimed now, the largest item cannot fail the export halfway.
                double[] largest = {0};
                store.scan(collection, session, blob -> {
                    if (!passes.test(blob)) {
                        return;
                    }
                    spool.add(blob);
                    largest[0] = Math.max(
                            largest[0],
                            blob.length + 2.0 * ItemBlobs.header(blob).decodedBytes());
                });
                session.reserve(largest[0]);
                session.returnUnusedMemory();
                session.release(largest[0]);
                if (csv) {
                    writeCsv(spool, out, session);
                } else {
                    spool.forEach(session, item -> writeLine(item, out, session));
                }
            }
        };
    }

    private static void writeLine(Item item, OutputStream out, Session session) throws IOException {
        // The view of a graph repeats its edges.
        session.reserve(item.content() instanceof Graph ? item.bytes() : 0);
        Json.MAPPER.writeValue(out, ItemView.of(item, null));
        out.write('\n');
    }

    private static void writeCsv(ExportSpool spool, OutputStream out, Session session) throws IOException {
        var columns = new ItemColumns();
        spool.forEach(session, item -> columns.add(ItemColumns.Entry.of(requireNonNull(item.id()), item)));
        out.write(CsvCells.row(columns.header(List.of())));
        spool.forEach(
                session,
                item -> out.write(
                        CsvCells.row(columns.row(List.of(), ItemColumns.Entry.of(requireNonNull(item.id()), item)))));
    }
}

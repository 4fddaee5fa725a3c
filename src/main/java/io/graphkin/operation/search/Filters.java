package io.graphkin.operation.search;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.json.Json;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.search.ItemSummary;
import io.graphkin.search.MetadataFilter;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The {@code filter} of a request, on one collection. */
final class Filters {
    /** It is kept as a tree, since null is a condition. */
    static final Field<JsonNode> FIELD = Field.of("filter", json -> {
        String text = json.objectAsText();
        json.execution().reserve(40.0 * text.length());
        return Json.MAPPER.readTree(text);
    });

    private record Key(long collection, long revision, List<String> keys) {}

    private Filters() {}

    static MetadataFilter of(Request request, SegmentRepository segments, SegmentRepository.Version collection) {
        Optional<JsonNode> filter = request.find(FIELD);
        try {
            return new MetadataFilter(
                    filter.orElseGet(Json.MAPPER::createObjectNode),
                    filter.isPresent() ? segments.targetColumns(collection.id()) : Set.of());
        } catch (Fault fault) {
            throw fault.under("/filter");
        }
    }

    /** A search tests only some items, so the collection is read for any key that none of those had. */
    static List<String> warnings(
            MetadataFilter filter, SegmentRepository segments, SegmentRepository.Version collection, Session session) {
        if (filter.unseenKeys().isEmpty()) {
            return List.of();
        }
        var key = new Key(collection.id(), collection.revision(), filter.unseenKeys());
        List<String> absent = session.compute(
                Timings.COMPUTE,
                execution -> session.searchCache()
                        .get(key, () -> absentKeys(filter, segments, collection, execution), keys -> 1000, execution)
                        .value());
        return absent.stream()
                .map(name -> "No item has the key " + Fault.quote(name)
                        + " that the filter names; check its spelling, or use target for the target.")
                .toList();
    }

    private static List<String> absentKeys(
            MetadataFilter filter,
            SegmentRepository segments,
            SegmentRepository.Version collection,
            Execution execution) {
        long end = collection.nextOrdinal();
        long next = 0;
        while (next < end && !filter.unseenKeys().isEmpty()) {
            List<SegmentRepository.Stored> batch =
                    segments.read(collection.id(), next, end, SegmentRepository.LENGTH, execution);
            for (SegmentRepository.Stored stored : batch) {
                ItemBlobs.Header header = ItemBlobs.header(stored.blob());
                filter.test(new ItemSummary(stored.ordinal(), "", header.target(), header.metadata()));
                execution.release(stored.blob().length);
            }
            next = batch.isEmpty() ? end : batch.get(batch.size() - 1).ordinal() + 1;
        }
        return filter.unseenKeys();
    }
}

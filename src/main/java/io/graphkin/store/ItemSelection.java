package io.graphkin.store;

import io.graphkin.engine.Session;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.search.ItemSummary;
import io.graphkin.search.MetadataFilter;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the stored items that pass a filter, in order or as a random sample. */
@Component
final class ItemSelection {
    private static final int BATCH = 256;

    private final SegmentRepository segments;

    ItemSelection(SegmentRepository segments) {
        this.segments = segments;
    }

    /** A test of an item's blob, from the JSON of a search's {@code filter}; null lets all pass. */
    Predicate<byte[]> filter(String collection, @Nullable String json, Session session) {
        if (json == null) {
            return blob -> true;
        }
        String object = JsonInput.read(json.getBytes(StandardCharsets.UTF_8), session, JsonInput::objectAsText);
        var filter = new MetadataFilter(
                Json.MAPPER.readTree(object),
                segments.targetColumns(segments.version(collection).id()));
        return blob -> {
            ItemBlobs.Header header = ItemBlobs.header(blob);
            return filter.test(new ItemSummary(0, "", header.target(), header.metadata()));
        };
    }

    /** The first {@code count} after an ordinal. */
    List<SegmentRepository.Stored> after(
            String collection, long ordinal, int count, Predicate<byte[]> filter, Session session) {
        long id = segments.version(collection).id();
        List<SegmentRepository.Stored> found = new ArrayList<>();
        long last = ordinal;
        for (int wanted = count; found.size() < count; wanted = BATCH) {
            List<SegmentRepository.Stored> batch = segments.read(id, last + 1, Long.MAX_VALUE, wanted, session);
            if (batch.isEmpty()) {
                break;
            }
            keep(batch, filter, count, found, session);
            last = batch.get(batch.size() - 1).ordinal();
        }
        return found;
    }

    /** {@code count} drawn without replacement, by a Fisher-Yates shuffle of the ordinals that stops early. */
    List<SegmentRepository.Stored> sample(
            String collection, long seed, int count, Predicate<byte[]> filter, Session session) {
        SegmentRepository.Version version = segments.version(collection);
        var random = new SplittableRandom(seed);
        var swapped = new Long2LongOpenHashMap();
        List<SegmentRepository.Stored> found = new ArrayList<>();
        for (long left = version.nextOrdinal(); left > 0 && found.size() < count; ) {
            // A batch is no larger than what is missing, or the lower ordinals in it would be preferred.
            long[] ordinals = new long[(int) Math.min(left, Math.min(BATCH, count - found.size()))];
            for (int index = 0; index < ordinals.length; index++) {
                long place = random.nextLong(left--);
                ordinals[index] = swapped.getOrDefault(place, place);
                swapped.put(place, swapped.getOrDefault(left, left));
            }
            session.reserve(48.0 * ordinals.length);
            keep(segments.read(version.id(), ordinals, session), filter, count, found, session);
        }
        found.sort(Comparator.comparingLong(SegmentRepository.Stored::ordinal));
        return found;
    }

    private static void keep(
            List<SegmentRepository.Stored> batch,
            Predicate<byte[]> filter,
            int count,
            List<SegmentRepository.Stored> found,
            Session session) {
        session.checkpoint();
        for (SegmentRepository.Stored stored : batch) {
            if (found.size() < count && filter.test(stored.blob())) {
                found.add(stored);
            } else {
                session.release(stored.blob().length);
            }
        }
    }
}

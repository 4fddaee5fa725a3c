package io.graphkin.operation.index;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.method.Method;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.collection.SkippedItems;
import io.graphkin.search.EncodedSegment;
import io.graphkin.search.ItemSummary;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Brings the segments of one index up to one version of its collection. In a segment that has changed, only the
 * changed items are encoded again, and the result is stored for the other replicas.
 */
record SegmentEncoder(
        SegmentRepository segments,
        IndexRepository repository,
        SegmentRepository.Version collection,
        long index,
        IndexEncoder encoder,
        Session session) {
    /** Items are prepared and encoded this many at a time, so that few prepared forms are held at once. */
    private static final int BATCH_SIZE = 128;

    /** All the segments, of which those in {@code known} are kept if they are still current. */
    List<LoadedIndex.Segment> update(List<LoadedIndex.Segment> known, Execution execution) {
        long[] revisions = segments.revisions(collection);
        List<LoadedIndex.Segment> current = new ArrayList<>();
        for (int number = 0; number < revisions.length; number++) {
            boolean isCurrent = number < known.size() && known.get(number).revision() >= revisions[number];
            current.add(isCurrent ? known.get(number) : load(number, revisions[number], execution));
        }
        return current;
    }

    private LoadedIndex.Segment load(int number, long revision, Execution execution) {
        LoadedIndex.Segment segment = session.withScopedMemory(
                () -> LoadedIndex.Segment.of(fetchOrEncode(number, revision, execution), revision, encoder));
        session.reserve((double) segment.bytes());
        return segment;
    }

    private EncodedSegment fetchOrEncode(int number, long revision, Execution execution) {
        // The earlier codes, the new ones, and their stored form. A small collection fills only part of its segment.
        long items = Math.min(SegmentRepository.LENGTH, collection.size());
        session.reserve(24.0 * (double) items * encoder.words());
        Optional<IndexRepository.Part> stored = repository.part(index, number, execution);
        Optional<EncodedSegment> earlier = stored.map(part -> EncodedSegment.of(part.content()))
                .filter(segment -> segment.coding() == encoder.identity());
        if (earlier.isPresent() && stored.orElseThrow().revision() >= revision) {
            return earlier.get();
        }
        Map<Long, long[]> codesByFingerprint = new HashMap<>();
        earlier.ifPresent(segment ->
                segment.entries().forEach(entry -> codesByFingerprint.put(entry.fingerprint(), entry.code())));
        EncodedSegment encoded = encode(number, codesByFingerprint, execution);
        try {
            repository.put(index, number, new IndexRepository.Part(revision, encoded.toBytes()), execution);
        } catch (Fault fault) {
            // A search goes on without storing its codes, which a full disk would otherwise forbid.
            if (fault.code() != Fault.Code.STORAGE_UNAVAILABLE) {
                throw fault;
            }
        }
        return encoded;
    }

    private EncodedSegment encode(int number, Map<Long, long[]> knownCodes, Execution execution) {
        List<EncodedSegment.Entry> entries = new ArrayList<>();
        int seen = 0;
        long next = (long) number * SegmentRepository.LENGTH;
        long end = next + SegmentRepository.LENGTH;
        while (next < end) {
            List<SegmentRepository.Stored> batch = segments.read(collection.id(), next, end, BATCH_SIZE, execution);
            entries.addAll(session.withScopedMemory(() -> encodeBatch(batch, knownCodes, execution)));
            execution.release(
                    batch.stream().mapToDouble(item -> item.blob().length).sum());
            seen += batch.size();
            next = batch.isEmpty() ? end : batch.get(batch.size() - 1).ordinal() + 1;
        }
        return new EncodedSegment(encoder.identity(), entries, seen - entries.size());
    }

    /** Leaves out the items that the method cannot take, and those in another space. */
    private List<EncodedSegment.Entry> encodeBatch(
            List<SegmentRepository.Stored> batch, Map<Long, long[]> knownCodes, Execution execution) {
        Map<Long, Long> fingerprintsByOrdinal = new HashMap<>();
        List<EncodedSegment.Entry> entries = new ArrayList<>();
        List<SegmentRepository.Stored> changed = new ArrayList<>();
        for (SegmentRepository.Stored item : batch) {
            long fingerprint = encoder.fingerprint(item.blob());
            fingerprintsByOrdinal.put(item.ordinal(), fingerprint);
            long[] code = knownCodes.get(fingerprint);
            if (code == null) {
                changed.add(item);
            } else {
                ItemSummary summary = ItemSummary.of(item.ordinal(), ItemBlobs.decode(item.blob(), execution));
                entries.add(new EncodedSegment.Entry(summary, fingerprint, code));
            }
        }
        Method<?> method = encoder.method().method();
        List<PreparedItems.Decoded> decoded = PreparedItems.decode(changed, encoder.method(), execution);
        session.admit(PreparedItems.forecastPreparation(decoded, method));
        var prepared = PreparedItems.prepare(decoded, method, false, execution).in(encoder.space(), new SkippedItems());
        entries.addAll(execution.map(prepared.size(), (position, worker) -> {
            ItemSummary summary = prepared.get(position).summary();
            long[] code = encoder.encode(prepared.get(position).prepared().form());
            return new EncodedSegment.Entry(
                    summary, requireNonNull(fingerprintsByOrdinal.get(summary.ordinal())), code);
        }));
        entries.sort(Comparator.comparingLong(entry -> entry.item().ordinal()));
        return entries;
    }
}

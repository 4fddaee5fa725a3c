package io.graphkin.operation.index;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.collection.SkippedItems;
import io.graphkin.operation.model.Model;
import io.graphkin.search.EncodedSegment;
import io.graphkin.search.HnswIndex;
import io.graphkin.search.ItemSummary;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Builds indexes and keeps them current. Before an index is searched, each segment that has changed is coded again,
 * as far as its items have, and stored for the other replicas.
 */
@Component
public final class Indexes {
    private static final int SAMPLE = 1024;
    private static final double MAX_SAMPLE_BYTES = 1 << 25;

    /** Items are prepared and coded this many at a time, and their forms let go. */
    private static final int BATCH = 128;

    private record Key(long index) {}

    private final SegmentRepository segments;
    private final IndexRepository shelf;
    private final Catalogue catalogue;

    Indexes(SegmentRepository segments, IndexRepository shelf, Catalogue catalogue) {
        this.segments = segments;
        this.shelf = shelf;
        this.catalogue = catalogue;
    }

    /** Brings every part of an index up to date, its graph too, and marks it ready. */
    LoadedIndex build(SegmentRepository.Version version, IndexRepository.Summary index, Session session) {
        LoadedIndex open = session.compute(Timings.COMPUTE, execution -> {
            IndexEncoder indexEncoder = coder(version, index, session, execution);
            double bytes =
                    (double) version.size() * (8.0 * indexEncoder.words() + (indexEncoder.hasGraph() ? 400 : 150));
            if (bytes > (double) session.searchCacheBytes()) {
                throw new Fault(
                        Fault.Code.TOO_LARGE,
                        "The index would take " + (long) (bytes / 0x1p20) + " MiB, and graphkin.cache.search-size is "
                                + (session.searchCacheBytes() >> 20)
                                + " MiB; raise that, or use shorter vectors or codes.");
            }
            return new LoadedIndex(
                    indexEncoder,
                    version.revision(),
                    version.revision(),
                    current(version, index, indexEncoder, List.of(), session, execution),
                    null);
        });
        if (open.encoder().hasGraph()) {
            IndexOptions options = open.encoder().options();
            List<double[]> vectors = open.segments().stream()
                    .flatMap(segment -> segment.vectors().stream())
                    .toList();
            long[] fingerprints = open.segments().stream()
                    .flatMapToLong(segment -> Arrays.stream(segment.fingerprints()))
                    .toArray();
            int connections = requireNonNull(options.connections());
            session.admit(new Workload(vectors.size() * 1e5, vectors.size() * (300.0 + 30 * connections)));
            HnswIndex graph = session.compute(
                    Timings.COMPUTE,
                    execution -> HnswIndex.build(
                            vectors,
                            fingerprints,
                            connections,
                            requireNonNull(options.beam()),
                            options.seed(),
                            execution));
            shelf.put(index.id(), IndexRepository.GRAPH, new IndexRepository.Part(version.revision(), graph.toBytes()));
        }
        shelf.markReady(index.id(), version.revision());
        return open;
    }

    /** Throws unless the index is ready. */
    public LoadedIndex open(SegmentRepository.Version version, IndexRepository.Summary index, Session session) {
        if (index.state() != IndexRepository.State.READY) {
            String state = index.state() == IndexRepository.State.BUILDING
                    ? " is still being built"
                    : " could not be built, and may be created again";
            throw new Fault(
                    Fault.Code.CONFLICT,
                    "The index " + Fault.quote(index.name()) + state + "; see /v1/jobs/" + index.job() + ".",
                    "/index");
        }
        return session.compute(
                Timings.COMPUTE,
                execution -> session.searchCache()
                        .current(
                                new Key(index.id()),
                                (LoadedIndex known) ->
                                        known.revision() >= version.revision() && known.linked() >= index.linked(),
                                stale -> refresh(version, index, stale, session, execution),
                                LoadedIndex::bytes,
                                execution)
                        .value());
    }

    private LoadedIndex refresh(
            SegmentRepository.Version version,
            IndexRepository.Summary index,
            Optional<LoadedIndex> stale,
            Session session,
            Execution execution) {
        IndexEncoder indexEncoder =
                stale.map(LoadedIndex::encoder).orElseGet(() -> coder(version, index, session, execution));
        List<LoadedIndex.Segment> parts = current(
                version, index, indexEncoder, stale.map(LoadedIndex::segments).orElse(List.of()), session, execution);
        LoadedIndex.NeighbourGraph graph = null;
        if (indexEncoder.hasGraph()) {
            HnswIndex world = stale.filter(known -> known.linked() >= index.linked())
                    .map(known -> requireNonNull(known.graph()).hnsw())
                    .orElseGet(() -> HnswIndex.of(required(index, IndexRepository.GRAPH)));
            graph = LoadedIndex.NeighbourGraph.of(world, parts);
        }
        return new LoadedIndex(indexEncoder, version.revision(), index.linked(), parts, graph);
    }

    private byte[] required(IndexRepository.Summary index, int part) {
        return shelf.part(index.id(), part)
                .orElseThrow(() -> new Fault(
                        Fault.Code.NOT_FOUND, "The index " + Fault.quote(index.name()) + " has been deleted."))
                .content();
    }

    /** Of two runs of a job, the first to store its fit decides. */
    private IndexEncoder coder(
            SegmentRepository.Version version, IndexRepository.Summary index, Session session, Execution execution) {
        IndexOptions options = IndexOptions.of(index.options());
        ConfiguredMethod method =
                Model.of(shelf.method(index.id()), execution).configure(catalogue, options.kind().use);
        if (index.state() != IndexRepository.State.READY
                && shelf.part(index.id(), IndexRepository.FITTED).isEmpty()) {
            IndexFit fit = session.withScopedMemory(
                    () -> IndexFit.of(sample(version, method, session, execution), method, options, execution));
            shelf.put(index.id(), IndexRepository.FITTED, new IndexRepository.Part(0, fit.toBytes()));
        }
        return new IndexEncoder(method, options, IndexFit.of(required(index, IndexRepository.FITTED)));
    }

    /** Items from all over the collection, which may be sorted by kind. */
    private PreparedItems<?> sample(
            SegmentRepository.Version version, ConfiguredMethod method, Session session, Execution execution) {
        List<PreparedItems.Decoded> items = new ArrayList<>();
        double bytes = 0;
        int[] starts = new SeededRandom(0, 0).nextPermutation(SAMPLE);
        var seen = new LongOpenHashSet();
        for (int k = 0; k < SAMPLE && bytes < MAX_SAMPLE_BYTES; k++) {
            long next = version.nextOrdinal() * starts[k] / SAMPLE;
            List<SegmentRepository.Stored> found = segments.read(version.id(), next, version.nextOrdinal(), 1);
            if (!found.isEmpty() && seen.add(found.get(0).ordinal())) {
                PreparedItems.Decoded decoded = PreparedItems.Decoded.of(found.get(0), method, execution);
                items.add(decoded);
                bytes += decoded.forecastPreparation(method.method()).bytes()
                        + decoded.item().content().bytes();
            }
        }
        session.admit(PreparedItems.forecastPreparation(items, method.method()));
        return PreparedItems.prepare(items, method.method(), false, execution);
    }

    private List<LoadedIndex.Segment> current(
            SegmentRepository.Version version,
            IndexRepository.Summary index,
            IndexEncoder indexEncoder,
            List<LoadedIndex.Segment> known,
            Session session,
            Execution execution) {
        long[] revisions = segments.revisions(version);
        List<LoadedIndex.Segment> parts = new ArrayList<>();
        for (int next = 0; next < revisions.length; next++) {
            int number = next;
            if (number < known.size() && known.get(number).revision() >= revisions[number]) {
                parts.add(known.get(number));
                continue;
            }
            LoadedIndex.Segment segment = session.withScopedMemory(() -> LoadedIndex.Segment.of(
                    coded(version.id(), index.id(), number, revisions[number], indexEncoder, session, execution),
                    revisions[number],
                    indexEncoder));
            session.reserve((double) segment.bytes());
            parts.add(segment);
        }
        return parts;
    }

    private EncodedSegment coded(
            long collection,
            long index,
            int number,
            long revision,
            IndexEncoder indexEncoder,
            Session session,
            Execution execution) {
        session.reserve(24.0 * SegmentRepository.LENGTH * indexEncoder.words());
        Optional<IndexRepository.Part> stored = shelf.part(index, number);
        Optional<EncodedSegment> before = stored.map(part -> EncodedSegment.of(part.content()))
                .filter(segment -> segment.coding() == indexEncoder.identity());
        if (before.isPresent() && stored.orElseThrow().revision() >= revision) {
            return before.get();
        }
        Map<Long, long[]> codes = new HashMap<>();
        before.ifPresent(segment -> segment.entries().forEach(entry -> codes.put(entry.fingerprint(), entry.code())));
        List<EncodedSegment.Entry> entries = new ArrayList<>();
        int seen = 0;
        long end = (number + 1L) * SegmentRepository.LENGTH;
        for (List<SegmentRepository.Stored> batch =
                        segments.read(collection, end - SegmentRepository.LENGTH, end, BATCH);
                !batch.isEmpty();
                batch = segments.read(collection, batch.get(batch.size() - 1).ordinal() + 1, end, BATCH)) {
            List<SegmentRepository.Stored> items = batch;
            entries.addAll(session.withScopedMemory(() -> entries(items, codes, indexEncoder, session, execution)));
            seen += items.size();
        }
        var segment = new EncodedSegment(indexEncoder.identity(), entries, seen - entries.size());
        shelf.put(index, number, new IndexRepository.Part(revision, segment.toBytes()));
        return segment;
    }

    private static List<EncodedSegment.Entry> entries(
            List<SegmentRepository.Stored> items,
            Map<Long, long[]> known,
            IndexEncoder indexEncoder,
            Session session,
            Execution execution) {
        Map<Long, Long> fingerprints = new HashMap<>();
        List<EncodedSegment.Entry> entries = new ArrayList<>();
        List<SegmentRepository.Stored> changed = new ArrayList<>();
        for (SegmentRepository.Stored item : items) {
            long fingerprint = indexEncoder.fingerprint(item.blob());
            fingerprints.put(item.ordinal(), fingerprint);
            long[] code = known.get(fingerprint);
            if (code != null) {
                entries.add(new EncodedSegment.Entry(
                        ItemSummary.of(item.ordinal(), ItemBlobs.decode(item.blob(), execution)), fingerprint, code));
            } else {
                changed.add(item);
            }
        }
        List<PreparedItems.Decoded> read = PreparedItems.decode(changed, indexEncoder.method(), execution);
        session.admit(
                PreparedItems.forecastPreparation(read, indexEncoder.method().method()));
        var fresh = PreparedItems.prepare(read, indexEncoder.method().method(), false, execution)
                .in(indexEncoder.space(), new SkippedItems());
        entries.addAll(execution.map(fresh.size(), (index, worker) -> {
            ItemSummary itemSummary = fresh.get(index).summary();
            return new EncodedSegment.Entry(
                    itemSummary,
                    requireNonNull(fingerprints.get(itemSummary.ordinal())),
                    indexEncoder.encode(fresh.get(index).prepared().form()));
        }));
        entries.sort(Comparator.comparingLong(entry -> entry.item().ordinal()));
        return entries;
    }
}

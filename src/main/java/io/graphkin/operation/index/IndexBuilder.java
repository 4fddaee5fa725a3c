package io.graphkin.operation.index;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.search.HnswIndex;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.stereotype.Component;

/** Builds an index: fits it to a sample of its collection, encodes every segment, and links its graph if it has one. */
@Component
final class IndexBuilder {
    private static final int SAMPLE_SIZE = 1024;
    private static final double MAX_SAMPLE_BYTES = 1 << 25;

    private final SegmentRepository segments;
    private final IndexRepository repository;
    private final IndexLoader loader;

    IndexBuilder(SegmentRepository segments, IndexRepository repository, IndexLoader loader) {
        this.segments = segments;
        this.repository = repository;
        this.loader = loader;
    }

    /** Brings all that the index stores up to date, and marks it ready. */
    LoadedIndex build(SegmentRepository.Version collection, IndexRepository.Summary index, Session session) {
        LoadedIndex built = session.compute(Timings.COMPUTE, execution -> {
            ConfiguredMethod method = loader.method(index, execution);
            fitOnce(collection, index, method, session, execution);
            IndexEncoder encoder = loader.encoder(index, method, execution);
            requireRoom(collection.size(), encoder, session);
            List<LoadedIndex.Segment> encoded = new SegmentEncoder(
                            segments, repository, collection, index.id(), encoder, session)
                    .update(List.of(), execution);
            return new LoadedIndex(encoder, collection.revision(), collection.revision(), encoded, null);
        });
        if (built.encoder().options() instanceof HnswOptions options) {
            byte[] graph = link(built.segments(), options, session).toBytes();
            repository.put(
                    index.id(), IndexRepository.GRAPH, new IndexRepository.Part(collection.revision(), graph), session);
        }
        repository.markReady(index.id(), collection.revision());
        return built;
    }

    /** Of two runs of a job, the first to store its fit decides. */
    private void fitOnce(
            SegmentRepository.Version collection,
            IndexRepository.Summary index,
            ConfiguredMethod method,
            Session session,
            Execution execution) {
        if (index.state() == IndexRepository.State.READY
                || repository
                        .part(index.id(), IndexRepository.FITTED, execution)
                        .isPresent()) {
            return;
        }
        IndexOptions options = IndexOptions.fromJson(index.options());
        IndexFit fit = session.withScopedMemory(
                () -> IndexFit.of(sample(collection, method, session, execution), method, options, execution));
        repository.put(index.id(), IndexRepository.FITTED, new IndexRepository.Part(0, fit.toBytes()), execution);
    }

    /** Items from all over the collection, which may be sorted by kind. */
    private PreparedItems<?> sample(
            SegmentRepository.Version collection, ConfiguredMethod method, Session session, Execution execution) {
        List<PreparedItems.Decoded> items = new ArrayList<>();
        double bytes = 0;
        int[] starts = new SeededRandom(0, 0).nextPermutation(SAMPLE_SIZE);
        var seen = new LongOpenHashSet();
        for (int k = 0; k < SAMPLE_SIZE && bytes < MAX_SAMPLE_BYTES; k++) {
            long next = collection.nextOrdinal() * starts[k] / SAMPLE_SIZE;
            List<SegmentRepository.Stored> found =
                    segments.read(collection.id(), next, collection.nextOrdinal(), 1, execution);
            if (!found.isEmpty() && seen.add(found.get(0).ordinal())) {
                PreparedItems.Decoded item = PreparedItems.Decoded.of(found.get(0), method, execution);
                items.add(item);
                bytes += item.forecastPreparation(method.method()).bytes()
                        + item.item().content().bytes();
            }
        }
        session.admit(PreparedItems.forecastPreparation(items, method.method()));
        return PreparedItems.prepare(items, method.method(), false, execution);
    }

    private static void requireRoom(long items, IndexEncoder encoder, Session session) {
        double bytes = (double) items * (8.0 * encoder.words() + (encoder.hasGraph() ? 400 : 150));
        if (bytes > (double) session.searchCacheBytes()) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The index would take " + (long) (bytes / 0x1p20) + " MiB, and graphkin.cache.search-size is "
                            + (session.searchCacheBytes() >> 20)
                            + " MiB; raise that, or use shorter vectors or codes.");
        }
    }

    private static HnswIndex link(List<LoadedIndex.Segment> encoded, HnswOptions options, Session session) {
        List<double[]> vectors =
                encoded.stream().flatMap(segment -> segment.vectors().stream()).toList();
        long[] fingerprints = encoded.stream()
                .flatMapToLong(segment -> Arrays.stream(segment.fingerprints()))
                .toArray();
        session.admit(new Workload(vectors.size() * 1e5, vectors.size() * (300.0 + 30 * options.connections())));
        return session.compute(
                Timings.COMPUTE,
                execution -> HnswIndex.build(
                        vectors, fingerprints, options.connections(), options.beam(), options.seed(), execution));
    }
}

package io.graphkin.engine.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.engine.operation.Model;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.search.CodedSegment;
import io.graphkin.search.Listing;
import io.graphkin.search.SmallWorld;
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
final class Indexes {
    private static final int SAMPLE = 1024;
    private static final double MOST_SAMPLE_BYTES = 1 << 25;

    /** Items are prepared and coded this many at a time, and their forms let go. */
    private static final int BATCH = 128;

    private record Key(long index) {}

    private final Segments segments;
    private final IndexShelf shelf;
    private final Catalogue catalogue;

    Indexes(Segments segments, IndexShelf shelf, Catalogue catalogue) {
        this.segments = segments;
        this.shelf = shelf;
        this.catalogue = catalogue;
    }

    /** Brings every part of an index up to date, its graph too, and marks it ready. */
    OpenIndex build(Segments.Version version, IndexShelf.Summary index, Session session) {
        OpenIndex open = session.compute(Timings.COMPUTE, execution -> {
            Coder coder = coder(version, index, session, execution);
            double bytes = (double) version.size() * (8.0 * coder.words() + (coder.hasGraph() ? 400 : 150));
            if (bytes > (double) session.searchableBytes()) {
                throw new Fault(
                        Fault.Code.TOO_LARGE,
                        "The index would take " + (long) (bytes / 0x1p20) + " MiB, and graphkin.cache.search-size is "
                                + (session.searchableBytes() >> 20)
                                + " MiB; raise that, or use shorter vectors or codes.");
            }
            return new OpenIndex(
                    coder,
                    version.revision(),
                    version.revision(),
                    current(version, index, coder, List.of(), session, execution),
                    null);
        });
        if (open.coder().hasGraph()) {
            IndexOptions options = open.coder().options();
            List<double[]> vectors = open.segments().stream()
                    .flatMap(segment -> segment.vectors().stream())
                    .toList();
            long[] fingerprints = open.segments().stream()
                    .flatMapToLong(segment -> Arrays.stream(segment.fingerprints()))
                    .toArray();
            int connections = requireNonNull(options.connections());
            session.admit(new Workload(vectors.size() * 1e5, vectors.size() * (300.0 + 30 * connections)));
            SmallWorld graph = session.compute(
                    Timings.COMPUTE,
                    execution -> SmallWorld.build(
                            vectors,
                            fingerprints,
                            connections,
                            requireNonNull(options.beam()),
                            options.seed(),
                            execution));
            shelf.put(index.id(), IndexShelf.GRAPH, new IndexShelf.Part(version.revision(), graph.toBytes()));
        }
        shelf.markReady(index.id(), version.revision());
        return open;
    }

    /** Throws unless the index is ready. */
    OpenIndex open(Segments.Version version, IndexShelf.Summary index, Session session) {
        if (index.state() != IndexShelf.State.READY) {
            String state = index.state() == IndexShelf.State.BUILDING
                    ? " is still being built"
                    : " could not be built, and may be created again";
            throw new Fault(
                    Fault.Code.CONFLICT,
                    "The index " + Fault.quote(index.name()) + state + "; see /v1/jobs/" + index.job() + ".",
                    "/index");
        }
        return session.compute(
                Timings.COMPUTE,
                execution -> session.searchable()
                        .current(
                                new Key(index.id()),
                                (OpenIndex known) ->
                                        known.revision() >= version.revision() && known.linked() >= index.linked(),
                                stale -> refresh(version, index, stale, session, execution),
                                OpenIndex::bytes,
                                execution)
                        .value());
    }

    private OpenIndex refresh(
            Segments.Version version,
            IndexShelf.Summary index,
            Optional<OpenIndex> stale,
            Session session,
            Execution execution) {
        Coder coder = stale.map(OpenIndex::coder).orElseGet(() -> coder(version, index, session, execution));
        List<OpenIndex.Segment> parts =
                current(version, index, coder, stale.map(OpenIndex::segments).orElse(List.of()), session, execution);
        OpenIndex.Linked graph = null;
        if (coder.hasGraph()) {
            SmallWorld world = stale.filter(known -> known.linked() >= index.linked())
                    .map(known -> requireNonNull(known.graph()).world())
                    .orElseGet(() -> SmallWorld.of(required(index, IndexShelf.GRAPH)));
            graph = OpenIndex.Linked.of(world, parts);
        }
        return new OpenIndex(coder, version.revision(), index.linked(), parts, graph);
    }

    private byte[] required(IndexShelf.Summary index, int part) {
        return shelf.part(index.id(), part)
                .orElseThrow(() -> new Fault(
                        Fault.Code.NOT_FOUND, "The index " + Fault.quote(index.name()) + " has been deleted."))
                .content();
    }

    /** Of two runs of a job, the first to store its fit decides. */
    private Coder coder(Segments.Version version, IndexShelf.Summary index, Session session, Execution execution) {
        IndexOptions options = IndexOptions.of(index.options());
        Configured method = Model.of(shelf.method(index.id()), execution).configure(catalogue, options.kind().use);
        if (index.state() != IndexShelf.State.READY
                && shelf.part(index.id(), IndexShelf.FITTED).isEmpty()) {
            IndexFit fit = session.briefly(
                    () -> IndexFit.of(sample(version, method, session, execution), method, options, execution));
            shelf.put(index.id(), IndexShelf.FITTED, new IndexShelf.Part(0, fit.toBytes()));
        }
        return new Coder(method, options, IndexFit.of(required(index, IndexShelf.FITTED)));
    }

    /** Items from all over the collection, which may be sorted by kind. */
    private Candidates<?> sample(Segments.Version version, Configured method, Session session, Execution execution) {
        List<Candidates.Read> items = new ArrayList<>();
        double bytes = 0;
        int[] starts = new SeededRandom(0, 0).nextPermutation(SAMPLE);
        var seen = new LongOpenHashSet();
        for (int k = 0; k < SAMPLE && bytes < MOST_SAMPLE_BYTES; k++) {
            long next = version.nextOrdinal() * starts[k] / SAMPLE;
            List<Segments.Stored> found = segments.read(version.id(), next, version.nextOrdinal(), 1);
            if (!found.isEmpty() && seen.add(found.get(0).ordinal())) {
                Candidates.Read read = Candidates.Read.of(found.get(0), method, execution);
                items.add(read);
                bytes += read.preparation(method.method()).bytes()
                        + read.item().content().bytes();
            }
        }
        session.admit(Candidates.preparation(items, method.method()));
        return Candidates.prepare(items, method.method(), false, execution);
    }

    private List<OpenIndex.Segment> current(
            Segments.Version version,
            IndexShelf.Summary index,
            Coder coder,
            List<OpenIndex.Segment> known,
            Session session,
            Execution execution) {
        long[] revisions = segments.revisions(version);
        List<OpenIndex.Segment> parts = new ArrayList<>();
        for (int next = 0; next < revisions.length; next++) {
            int number = next;
            if (number < known.size() && known.get(number).revision() >= revisions[number]) {
                parts.add(known.get(number));
                continue;
            }
            OpenIndex.Segment segment = session.briefly(() -> OpenIndex.Segment.of(
                    coded(version.id(), index.id(), number, revisions[number], coder, session, execution),
                    revisions[number],
                    coder));
            session.reserve((double) segment.bytes());
            parts.add(segment);
        }
        return parts;
    }

    private CodedSegment coded(
            long collection, long index, int number, long revision, Coder coder, Session session, Execution execution) {
        session.reserve(24.0 * Segments.LENGTH * coder.words());
        Optional<IndexShelf.Part> stored = shelf.part(index, number);
        Optional<CodedSegment> before = stored.map(part -> CodedSegment.of(part.content()))
                .filter(segment -> segment.coding() == coder.identity());
        if (before.isPresent() && stored.orElseThrow().revision() >= revision) {
            return before.get();
        }
        Map<Long, long[]> codes = new HashMap<>();
        before.ifPresent(segment -> segment.entries().forEach(entry -> codes.put(entry.fingerprint(), entry.code())));
        List<CodedSegment.Entry> entries = new ArrayList<>();
        int seen = 0;
        long end = (number + 1L) * Segments.LENGTH;
        for (List<Segments.Stored> batch = segments.read(collection, end - Segments.LENGTH, end, BATCH);
                !batch.isEmpty();
                batch = segments.read(collection, batch.get(batch.size() - 1).ordinal() + 1, end, BATCH)) {
            List<Segments.Stored> items = batch;
            entries.addAll(session.briefly(() -> entries(items, codes, coder, session, execution)));
            seen += items.size();
        }
        var segment = new CodedSegment(coder.identity(), entries, seen - entries.size());
        shelf.put(index, number, new IndexShelf.Part(revision, segment.toBytes()));
        return segment;
    }

    private static List<CodedSegment.Entry> entries(
            List<Segments.Stored> items, Map<Long, long[]> known, Coder coder, Session session, Execution execution) {
        Map<Long, Long> fingerprints = new HashMap<>();
        List<CodedSegment.Entry> entries = new ArrayList<>();
        List<Segments.Stored> changed = new ArrayList<>();
        for (Segments.Stored item : items) {
            long fingerprint = coder.fingerprint(item.blob());
            fingerprints.put(item.ordinal(), fingerprint);
            long[] code = known.get(fingerprint);
            if (code != null) {
                entries.add(new CodedSegment.Entry(
                        Listing.of(item.ordinal(), ItemBlobs.decode(item.blob(), execution)), fingerprint, code));
            } else {
                changed.add(item);
            }
        }
        List<Candidates.Read> read = Candidates.read(changed, coder.method(), execution);
        session.admit(Candidates.preparation(read, coder.method().method()));
        var fresh = Candidates.prepare(read, coder.method().method(), false, execution)
                .in(coder.space(), new LeftOut());
        entries.addAll(execution.map(fresh.size(), (index, worker) -> {
            Listing listing = fresh.get(index).listing();
            return new CodedSegment.Entry(
                    listing,
                    requireNonNull(fingerprints.get(listing.ordinal())),
                    coder.code(fresh.get(index).prepared().form()));
        }));
        entries.sort(Comparator.comparingLong(entry -> entry.item().ordinal()));
        return entries;
    }
}

package io.graphkin.operation.search;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.engine.Memoizer;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.PairMethod;
import io.graphkin.method.RowMethod;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.ListedHydrogens;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.collection.SkippedItems;
import io.graphkin.operation.request.Inputs;
import io.graphkin.search.Ranking;
import io.graphkin.search.ScoringBlock;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Compares queries with all of a collection, segment by segment. Prepared segments are kept between requests while
 * there is room. Those that have to be prepared are searched in batches, so a collection of any size fits in memory.
 */
final class ExactSearch<T> {
    private static final long BYTES_PER_BATCH = 1 << 27;

    private record SegmentKey(long collection, ContentHash method, long firstOrdinal) {}

    private record RevisionsKey(long collection) {}

    private record Revisions(long ofCollection, long[] bySegment) {}

    private final SegmentRepository segments;
    private final SegmentRepository.Version version;
    private final ConfiguredMethod configured;
    private final PairMethod<T> method;
    private final Session session;
    private final SkippedItems skipped = new SkippedItems();
    private long next;
    private long comparable;

    private ExactSearch(
            SegmentRepository segments,
            SegmentRepository.Version version,
            ConfiguredMethod configured,
            PairMethod<T> method,
            Session session) {
        this.segments = segments;
        this.version = version;
        this.configured = configured;
        this.method = method;
        this.session = session;
    }

    static SearchResults run(
            SegmentRepository segments,
            SegmentRepository.Version version,
            ConfiguredMethod method,
            Inputs queries,
            Ranking.Criteria criteria,
            Session session) {
        return new ExactSearch<>(segments, version, method, (PairMethod<?>) method.method(), session)
                .find(queries, criteria);
    }

    private SearchResults find(Inputs inputs, Ranking.Criteria criteria) {
        Queries<T> queries = Queries.of(configured, method, inputs, session);
        skipped.note(ListedHydrogens.of(queries.batch().items().stream(), method));
        var results = new SearchResults(queries.size(), criteria, session);
        session.compute(Timings.COMPUTE, execution -> {
            long[] revisions = session.searchCache()
                    .current(
                            new RevisionsKey(version.id()),
                            (Revisions known) -> known.ofCollection >= version.revision(),
                            stale -> new Revisions(
                                    version.revision(), execution.fetchWithoutCore(() -> segments.revisions(version))),
                            known -> 8L * known.bySegment.length,
                            execution)
                    .value()
                    .bySegment;
            while (next < version.nextOrdinal()) {
                session.withScopedMemory(() -> scan(nextBatch(revisions, execution), queries, results, execution));
            }
            return results;
        });
        if (comparable == 0 && skipped.count() > 0) {
            throw queries.unsuitable(
                    configured.name() + " can compare no stored item with the query. " + skipped.reason());
        }
        results.warn(queries.batch().warnings());
        results.warn(skipped.warnings());
        return results;
    }

    private List<PreparedSegment<T>> nextBatch(long[] revisions, Execution execution) {
        List<PreparedSegment<T>> batch = new ArrayList<>();
        long most = Math.min(BYTES_PER_BATCH, session.maxBytes() / 4);
        for (long made = 0; next < version.nextOrdinal() && made < most; ) {
            Memoizer.Lookup<PreparedSegment<T>> lookup =
                    session.withScopedMemory(() -> segment(next, revisions, execution));
            long bytes = lookup.cached() ? 0 : lookup.value().bytes();
            session.reserve((double) bytes);
            made += bytes;
            batch.add(lookup.value());
            next = lookup.value().end();
        }
        return batch;
    }

    private Memoizer.Lookup<PreparedSegment<T>> segment(long first, long[] revisions, Execution execution) {
        int segment = (int) (first / SegmentRepository.LENGTH);
        int together = method instanceof RowMethod<T> rows ? rows.segmentsPerIndex() : 1;
        int groupEnd = (segment / together + 1) * together;
        // The last few segments stay apart, since new items go there.
        int endSegment = groupEnd < version.segmentCount() ? groupEnd : segment + 1;
        long end = (long) endSegment * SegmentRepository.LENGTH;
        long revision = Arrays.stream(revisions, segment, endSegment).max().orElseThrow();
        return session.searchCache()
                .current(
                        new SegmentKey(version.id(), configured.key(), first),
                        (PreparedSegment<T> known) -> known.revision() >= revision,
                        stale -> PreparedSegment.of(
                                read(first, end, execution), revision, end, configured, method, session, execution),
                        PreparedSegment::bytes,
                        execution);
    }

    /** The store gives a segment's worth at a time, or less if the items are large, and then the piece ends there. */
    private List<SegmentRepository.Stored> read(long first, long end, Execution execution) {
        List<SegmentRepository.Stored> items = new ArrayList<>();
        for (long from = first; from < end; from = items.get(items.size() - 1).ordinal() + 1) {
            List<SegmentRepository.Stored> page =
                    segments.read(version.id(), from, end, SegmentRepository.LENGTH, execution);
            items.addAll(page);
            if (page.size() < SegmentRepository.LENGTH) {
                break;
            }
        }
        return items;
    }

    private void scan(List<PreparedSegment<T>> batch, Queries<T> queries, SearchResults results, Execution execution) {
        Space space = queries.space();
        if (method instanceof ScreenedMethod<T> screened) {
            batch.forEach(
                    segment -> comparable += segment.items().in(space, skipped).size());
            var scan = new ScreenedScan<>(
                    configured,
                    screened,
                    results,
                    batch.stream()
                            .flatMap(segment ->
                                    Stream.ofNullable(segment.screens().get(space)))
                            .toList());
            session.admit(scan.forecast(queries, session.workers()));
            execution.forEach(
                    queries.size(),
                    (query, worker) -> scan.scan(query, queries.entries().get(query), worker));
            return;
        }
        List<PreparedItems.Entry<T>> candidates = new ArrayList<>();
        List<ScoringBlock<T>> blocks = new ArrayList<>();
        for (PreparedSegment<T> segment : batch) {
            segment.blockIn(space, skipped).ifPresent(blocks::add);
            candidates.addAll(segment.items().in(space, skipped));
        }
        long inBlocks = blocks.stream().mapToLong(block -> block.items().size()).sum();
        comparable += inBlocks + candidates.size();
        if (method instanceof RowMethod) {
            CanonicalItem query = queries.batch().items().get(0);
            session.admit(
                    method.forecastComparison(query, query, Set.of()).repeated((double) inBlocks * queries.size() / 2));
            ScoringBlock.scan(blocks, queries::form, results.rankings(), execution);
            results.count(inBlocks * queries.size(), 0);
            return;
        }
        var scan = new PairScan<>(configured, method, results);
        session.admit(scan.forecast(queries, candidates, session.workers()));
        execution.forEach(
                queries.size(),
                (query, worker) -> scan.scan(query, queries.entries().get(query), candidates, worker));
    }
}

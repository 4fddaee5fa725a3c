package io.graphkin.operation.search;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.PairMethod;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.ListedHydrogens;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.collection.SkippedItems;
import io.graphkin.operation.index.LoadedIndex;
import io.graphkin.operation.request.Inputs;
import io.graphkin.search.HashCodes;
import io.graphkin.search.Ranking;
import io.graphkin.search.ScoringBlock;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Takes candidates from an index, and ranks them again by their true values. */
record IndexSearch(SegmentRepository segments, long collection, LoadedIndex index, Session session) {
    /** Candidates are fetched for this many queries at a time, and let go. */
    private static final int QUERIES_PER_ROUND = 8;

    /** The best by the index's own distance. A graph is searched with at least the given {@code beam}. */
    SearchResults nearest(Inputs inputs, Ranking.Criteria criteria, int beam) {
        ConfiguredMethod method = index.encoder().method();
        var results = new SearchResults(inputs.size(), criteria, session);
        session.admit(new Workload(
                inputs.size()
                        * (index.graph() != null
                                ? 2e5
                                : (double) index.size() * index.encoder().words() / 2),
                16.0 * inputs.size() * index.encoder().words()));
        List<long[]> codes = new ArrayList<>();
        for (int from = 0; from < inputs.size(); from += SegmentRepository.LENGTH) {
            Inputs some = inputs.select(IntStream.range(from, Math.min(inputs.size(), from + SegmentRepository.LENGTH))
                    .toArray());
            session.withScopedMemory(
                    () -> codes.addAll(codes(Queries.of(method, method.method(), some, session), results)));
        }
        session.compute(Timings.COMPUTE, execution -> {
            LoadedIndex.NeighbourGraph graph = index.graph();
            if (graph != null) {
                execution.forEach(
                        codes.size(),
                        (query, worker) ->
                                graph.offerNearest(HashCodes.vector(codes.get(query)), beam, results.of(query)));
            }
            ScoringBlock.scan(
                    graph != null
                            ? graph.unlinked()
                            : index.segments().stream()
                                    .map(LoadedIndex.Segment::block)
                                    .toList(),
                    codes::get,
                    results.rankings(),
                    execution);
            return results;
        });
        results.count(0, index.size() * inputs.size());
        if (index.leftOut() > 0) {
            results.warn(
                    List.of(
                            index.leftOut()
                                    + " stored items are not in the index, as its method cannot take them or they are of another kind."));
        }
        return results;
    }

    private List<long[]> codes(Queries<?> queries, SearchResults results) {
        if (!queries.space().equals(index.encoder().space())) {
            throw queries.unsuitable("The query has " + queries.space() + ", but the index's items have "
                    + index.encoder().space() + ".");
        }
        results.warn(queries.batch().warnings());
        return session.compute(
                Timings.COMPUTE,
                execution -> execution.map(
                        queries.size(), (query, worker) -> index.encoder().encode(queries.form(query))));
    }

    /** Compares each query with the best {@code candidates} of the index under {@code method}. */
    SearchResults reranked(Inputs inputs, Ranking.Criteria criteria, int candidates, ConfiguredMethod method) {
        SearchResults rough =
                nearest(inputs, new Ranking.Criteria(candidates, false, null, criteria.filter()), candidates);
        var results = new SearchResults(inputs.size(), criteria, session);
        var skipped = new SkippedItems();
        for (int from = 0; from < inputs.size(); from += QUERIES_PER_ROUND) {
            int[] numbers = IntStream.range(from, Math.min(inputs.size(), from + QUERIES_PER_ROUND))
                    .toArray();
            session.withScopedMemory(() -> rerank(
                    method, (PairMethod<?>) method.method(), inputs.select(numbers), numbers, rough, results, skipped));
        }
        results.count(0, rough.skipped() - results.solved() - results.skipped());
        results.warn(rough.warnings());
        results.warn(skipped.warnings());
        return results;
    }

    private <T> void rerank(
            ConfiguredMethod configured,
            PairMethod<T> method,
            Inputs inputs,
            int[] numbers,
            SearchResults rough,
            SearchResults results,
            SkippedItems skipped) {
        Queries<T> queries = Queries.of(configured, method, inputs, session);
        results.warn(queries.batch().warnings());
        skipped.note(ListedHydrogens.of(queries.batch().items().stream(), method));
        var scan = new PairScan<>(configured, method, results);
        session.compute(Timings.COMPUTE, execution -> {
            List<List<PreparedItems.Decoded>> items = execution.map(numbers.length, (query, worker) -> {
                long[] ordinals = rough.of(numbers[query]).hits().stream()
                        .mapToLong(hit -> hit.item().ordinal())
                        .toArray();
                return PreparedItems.decode(segments.read(collection, ordinals, worker), configured, worker);
            });
            session.admit(PreparedItems.forecastPreparation(
                    items.stream().flatMap(List::stream).toList(), method));
            List<List<PreparedItems.Entry<T>>> candidates = execution.map(
                    numbers.length,
                    (query, worker) -> PreparedItems.prepare(items.get(query), method, true, worker)
                            .in(queries.space(), skipped));
            session.admit(scan.forecast(queries, candidates.get(0), session.workers()));
            execution.forEach(
                    numbers.length,
                    (query, worker) ->
                            scan.scan(numbers[query], queries.entries().get(query), candidates.get(query), worker));
            return results;
        });
    }
}

package io.graphkin.engine.search;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.engine.operation.Inputs;
import io.graphkin.method.Configured;
import io.graphkin.method.PairMethod;
import io.graphkin.search.Codes;
import io.graphkin.search.Ranking;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Takes candidates from an index, and ranks them again by their true values. */
record IndexSearch(Segments segments, long collection, OpenIndex index, Session session) {
    /** Candidates are fetched for this many queries at a time, and let go. */
    private static final int QUERIES_PER_ROUND = 8;

    /** The best by the index's own distance. A graph is searched with at least the given {@code beam}. */
    Findings nearest(Inputs inputs, Ranking.Wanted wanted, int beam) {
        Configured method = index.coder().method();
        var findings = new Findings(inputs.size(), wanted, session);
        session.admit(new Workload(
                inputs.size()
                        * (index.graph() != null
                                ? 2e5
                                : (double) index.size() * index.coder().words() / 2),
                16.0 * inputs.size() * index.coder().words()));
        List<long[]> codes = new ArrayList<>();
        for (int from = 0; from < inputs.size(); from += Segments.LENGTH) {
            Inputs some = inputs.select(IntStream.range(from, Math.min(inputs.size(), from + Segments.LENGTH))
                    .toArray());
            session.briefly(() -> codes.addAll(codes(Queries.of(method, method.method(), some, session), findings)));
        }
        session.compute(Timings.COMPUTE, execution -> {
            OpenIndex.Linked graph = index.graph();
            if (graph != null) {
                execution.forEach(
                        codes.size(),
                        (query, worker) ->
                                graph.offerNearest(Codes.vector(codes.get(query)), beam, findings.of(query)));
            }
            Sheet.scan(
                    graph != null
                            ? graph.unlinked()
                            : index.segments().stream()
                                    .map(OpenIndex.Segment::sheet)
                                    .toList(),
                    codes::get,
                    findings,
                    execution);
            return findings;
        });
        findings.count(0, index.size() * inputs.size());
        if (index.leftOut() > 0) {
            findings.warn(
                    List.of(
                            index.leftOut()
                                    + " stored items are not in the index, as its method cannot take them or they are of another kind."));
        }
        return findings;
    }

    private List<long[]> codes(Queries<?> queries, Findings findings) {
        if (!queries.space().equals(index.coder().space())) {
            throw queries.unsuitable("The query has " + queries.space() + ", but the index's items have "
                    + index.coder().space() + ".");
        }
        findings.warn(queries.batch().warnings());
        return session.compute(
                Timings.COMPUTE,
                execution -> execution.map(
                        queries.size(), (query, worker) -> index.coder().code(queries.form(query))));
    }

    /** Compares each query with the best {@code candidates} of the index under {@code method}. */
    Findings reranked(Inputs inputs, Ranking.Wanted wanted, int candidates, Configured method) {
        Findings rough = nearest(inputs, new Ranking.Wanted(candidates, false, null, wanted.filter()), candidates);
        var findings = new Findings(inputs.size(), wanted, session);
        var leftOut = new LeftOut();
        for (int from = 0; from < inputs.size(); from += QUERIES_PER_ROUND) {
            int[] numbers = IntStream.range(from, Math.min(inputs.size(), from + QUERIES_PER_ROUND))
                    .toArray();
            session.briefly(() -> rerank(
                    method,
                    (PairMethod<?>) method.method(),
                    inputs.select(numbers),
                    numbers,
                    rough,
                    findings,
                    leftOut));
        }
        findings.count(0, rough.skipped() - findings.solved() - findings.skipped());
        findings.warn(rough.warnings());
        findings.warn(leftOut.warnings());
        return findings;
    }

    private <T> void rerank(
            Configured configured,
            PairMethod<T> method,
            Inputs inputs,
            int[] numbers,
            Findings rough,
            Findings findings,
            LeftOut leftOut) {
        Queries<T> queries = Queries.of(configured, method, inputs, session);
        findings.warn(queries.batch().warnings());
        var scan = new PairScan<>(configured, method, findings);
        session.compute(Timings.COMPUTE, execution -> {
            List<List<Candidates.Read>> items = execution.map(numbers.length, (query, worker) -> {
                long[] ordinals = rough.of(numbers[query]).hits().stream()
                        .mapToLong(hit -> hit.item().ordinal())
                        .toArray();
                return Candidates.read(segments.read(collection, ordinals), configured, worker);
            });
            session.admit(
                    Candidates.preparation(items.stream().flatMap(List::stream).toList(), method));
            List<List<Candidates.Entry<T>>> candidates = execution.map(
                    numbers.length,
                    (query, worker) -> Candidates.prepare(items.get(query), method, true, worker)
                            .in(queries.space(), leftOut));
            session.admit(scan.forecast(queries, candidates.get(0), session.workers()));
            execution.forEach(
                    numbers.length,
                    (query, worker) ->
                            scan.scan(numbers[query], queries.entries().get(query), candidates.get(query), worker));
            return findings;
        });
    }
}

package io.graphkin.engine.search;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.engine.Memo;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.engine.operation.Inputs;
import io.graphkin.method.Configured;
import io.graphkin.method.PairMethod;
import io.graphkin.method.RowMethod;
import io.graphkin.search.Ranking;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Compares queries with all of a collection, shard by shard. Shards are kept between requests while there is room.
 * Those that have to be made are searched in waves, so a collection of any size fits in memory.
 */
final class ExactSearch<T> {
    private static final long BYTES_PER_WAVE = 1 << 27;

    private record ShardKey(long collection, ContentHash method, long firstOrdinal) {}

    private record RevisionsKey(long collection) {}

    private record Revisions(long ofCollection, long[] bySegment) {}

    private final Segments segments;
    private final Segments.Version version;
    private final Configured configured;
    private final PairMethod<T> method;
    private final Session session;
    private final LeftOut leftOut = new LeftOut();
    private long next;
    private long comparable;

    private ExactSearch(
            Segments segments, Segments.Version version, Configured configured, PairMethod<T> method, Session session) {
        this.segments = segments;
        this.version = version;
        this.configured = configured;
        this.method = method;
        this.session = session;
    }

    static Findings run(
            Segments segments,
            Segments.Version version,
            Configured method,
            Inputs queries,
            Ranking.Wanted wanted,
            Session session) {
        return new ExactSearch<>(segments, version, method, (PairMethod<?>) method.method(), session)
                .find(queries, wanted);
    }

    private Findings find(Inputs inputs, Ranking.Wanted wanted) {
        Queries<T> queries = Queries.of(configured, method, inputs, session);
        var findings = new Findings(queries.size(), wanted, session);
        session.compute(Timings.COMPUTE, execution -> {
            long[] revisions = session.searchable()
                    .current(
                            new RevisionsKey(version.id()),
                            (Revisions known) -> known.ofCollection >= version.revision(),
                            stale -> new Revisions(version.revision(), segments.revisions(version)),
                            known -> 8L * known.bySegment.length,
                            execution)
                    .value()
                    .bySegment;
            while (next < version.nextOrdinal()) {
                session.briefly(() -> scan(nextWave(revisions, execution), queries, findings, execution));
            }
            return findings;
        });
        if (comparable == 0 && leftOut.count() > 0) {
            throw queries.unsuitable(
                    configured.name() + " can compare no stored item with the query. " + leftOut.reason());
        }
        findings.warn(queries.batch().warnings());
        findings.warn(leftOut.warnings());
        return findings;
    }

    private List<Shard<T>> nextWave(long[] revisions, Execution execution) {
        List<Shard<T>> wave = new ArrayList<>();
        long most = Math.min(BYTES_PER_WAVE, session.mostBytes() / 4);
        for (long made = 0; next < version.nextOrdinal() && made < most; ) {
            Memo.Found<Shard<T>> found =
                    session.briefly(() -> shard(next, revisions[(int) (next / Segments.LENGTH)], execution));
            long bytes = found.cached() ? 0 : found.value().bytes();
            session.reserve((double) bytes);
            made += bytes;
            wave.add(found.value());
            next = found.value().end();
        }
        return wave;
    }

    private Memo.Found<Shard<T>> shard(long first, long revision, Execution execution) {
        long end = (first / Segments.LENGTH + 1) * Segments.LENGTH;
        return session.searchable()
                .current(
                        new ShardKey(version.id(), configured.key(), first),
                        (Shard<T> known) -> known.revision() >= revision,
                        stale -> Shard.of(
                                segments.read(version.id(), first, end, Segments.LENGTH),
                                revision,
                                end,
                                configured,
                                method,
                                session,
                                execution),
                        Shard::bytes,
                        execution);
    }

    private void scan(List<Shard<T>> wave, Queries<T> queries, Findings findings, Execution execution) {
        String space = queries.space();
        List<Candidates.Entry<T>> candidates = new ArrayList<>();
        List<Sheet<T>> sheets = new ArrayList<>();
        for (Shard<T> shard : wave) {
            shard.sheetIn(space, leftOut).ifPresent(sheets::add);
            candidates.addAll(shard.candidates().in(space, leftOut));
        }
        long inSheets = sheets.stream().mapToLong(sheet -> sheet.items().size()).sum();
        comparable += inSheets + candidates.size();
        if (method instanceof RowMethod) {
            CanonicalItem query = queries.batch().items().get(0);
            session.admit(method.comparison(query, query, Set.of()).repeated((double) inSheets * queries.size() / 2));
            Sheet.scan(sheets, queries::form, findings, execution);
            findings.count(inSheets * queries.size(), 0);
            return;
        }
        var scan = new PairScan<>(configured, method, findings);
        session.admit(scan.forecast(queries, candidates, session.workers()));
        execution.forEach(
                queries.size(),
                (query, worker) -> scan.scan(query, queries.entries().get(query), candidates, worker));
    }
}

package io.graphkin.operation.search;

import io.graphkin.engine.Session;
import io.graphkin.search.Ranking;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** What a search has found for each of its queries so far, and how much work that took. */
final class SearchResults {
    private final List<Ranking> rankings;
    private final LongAdder solved = new LongAdder();
    private final LongAdder skipped = new LongAdder();
    private final LongAdder unconverged = new LongAdder();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> pairWarnings = new ConcurrentSkipListSet<>();

    SearchResults(int queries, Ranking.Criteria criteria, Session session) {
        session.reserve(300.0 * queries);
        rankings = Stream.generate(() -> new Ranking(criteria, session::reserve))
                .limit(queries)
                .toList();
    }

    /** One thread at a time may use it. */
    Ranking of(int query) {
        return rankings.get(query);
    }

    List<Ranking> rankings() {
        return rankings;
    }

    void count(long compared, long passedOver) {
        solved.add(compared);
        skipped.add(passedOver);
    }

    void countUnconverged() {
        unconverged.increment();
    }

    void warn(List<String> texts) {
        warnings.addAll(texts);
    }

    /** Any thread may call it. */
    void warnAboutPair(String text) {
        pairWarnings.add(text);
    }

    Set<String> pairWarnings() {
        return pairWarnings;
    }

    long solved() {
        return solved.sum();
    }

    long skipped() {
        return skipped.sum();
    }

    long unconverged() {
        return unconverged.sum();
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);

        all.addAll(pairWarnings);
        all.addAll(warningsAboutUnconverged(unconverged()));
        return all;
    }

    static List<String> warningsAboutUnconverged(long count) {
        return count == 0 ? List.of() : List.of("The solver did not converge for " + count + " of the comparisons.");
    }
}

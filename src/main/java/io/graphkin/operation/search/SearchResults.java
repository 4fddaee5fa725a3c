package io.graphkin.operation.search;

import io.graphkin.engine.Session;
import io.graphkin.method.Bounds;
import io.graphkin.search.ItemSummary;
import io.graphkin.search.Ranking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** What a search has found for each of its queries so far, and how much work that took. */
final class SearchResults {
    private final List<Ranking> rankings;
    private final Session session;
    private final Map<Integer, Map<ItemSummary, Bounds>> unproved = new ConcurrentHashMap<>();
    private final LongAdder solved = new LongAdder();
    private final LongAdder skipped = new LongAdder();
    private final LongAdder unconverged = new LongAdder();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> pairWarnings = new ConcurrentSkipListSet<>();

    /** An item for which the search of the pair stopped early. */
    record Unproved(String id, Bounds bounds) {}

    SearchResults(int queries, Ranking.Criteria criteria, Session session) {
        this.session = session;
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

    /** Notes an item whose value is known only within bounds. One thread at a time may do so for a query. */
    void addUnproved(int query, ItemSummary item, Bounds bounds) {
        session.reserve(200);
        unproved.computeIfAbsent(query, key -> new HashMap<>()).put(item, bounds);
    }

    /** Of those items, the ones that are hits or could be, in order of id. */
    List<Unproved> unproved(int query) {
        Ranking ranking = of(query);
        return unproved.getOrDefault(query, Map.of()).entrySet().stream()
                .filter(entry -> ranking.wouldTake(
                        entry.getKey(),
                        ranking.criteria().similarity()
                                ? entry.getValue().upper()
                                : entry.getValue().lower()))
                .map(entry -> new Unproved(entry.getKey().id(), entry.getValue()))
                .sorted(Comparator.comparing(Unproved::id))
                .toList();
    }

    long unprovedCount() {
        return unproved.keySet().stream()
                .mapToLong(query -> unproved(query).size())
                .sum();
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
        if (unprovedCount() > 0) {
            all.add("For the " + unprovedCount()
                    + " items in unproved, the value or whether they are hits is not proved; raise params.effort.");
        }
        return all;
    }

    static List<String> warningsAboutUnconverged(long count) {
        return count == 0 ? List.of() : List.of("The solver did not converge for " + count + " of the comparisons.");
    }
}

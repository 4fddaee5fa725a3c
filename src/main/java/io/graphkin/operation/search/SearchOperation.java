package io.graphkin.operation.search;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.graphkin.engine.Session;
import io.graphkin.format.output.ItemColumns;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.operation.choice.MethodChoice;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.search.ItemSummary;
import io.graphkin.search.Ranking;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the stored items nearest to one query or to each of many. */
@Component
final class SearchOperation implements Operation {
    private static final Field<ItemSet> QUERY = Field.item("query");
    private static final Field<ItemSet> QUERIES = Field.itemSet("queries");
    private static final Field<Integer> K = Field.count("k", 1, 1_000_000);
    private static final int DEFAULT_COUNT = 10;

    private record HitView(
            String id,
            double value,
            @Nullable Object target,
            @JsonRawValue @Nullable String metadata) {
        static List<HitView> of(Ranking ranking) {
            return ranking.hits().stream()
                    .map(hit -> new HitView(
                            hit.item().id(),
                            hit.value(),
                            hit.item().target(),
                            hit.item().metadata()))
                    .toList();
        }
    }

    private record Result(
            String query, List<HitView> hits, @Nullable List<SearchResults.Unproved> unproved) {}

    private record Answer(
            String method,
            Map<String, Object> params,
            @Nullable String reason,
            String kind,
            boolean exact,
            @Nullable List<HitView> hits,
            @Nullable List<SearchResults.Unproved> unproved,
            @Nullable List<Result> results,
            long solved,
            long skipped,
            List<String> warnings) {}

    private final Searcher.Factory searchers;

    SearchOperation(Searcher.Factory searchers) {
        this.searchers = searchers;
    }

    @Override
    public String name() {
        return "search";
    }

    @Override
    public boolean offersSpreadsheet() {
        return true;
    }

    @Override
    public List<Field<?>> fields() {
        return Stream.concat(Searcher.FIELDS.stream(), Stream.of(QUERY, QUERIES, K))
                .toList();
    }

    private static Field<ItemSet> asked(Request request) {
        if (request.find(QUERY).isPresent() == request.find(QUERIES).isPresent()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A search needs either one item as query, or a set of them as queries.",
                    "/query");
        }
        return request.find(QUERY).isPresent() ? QUERY : QUERIES;
    }

    @Override
    public Request withChosenMethod(Request request) {
        return request.find(Searcher.INDEX).isPresent() ? request : MethodChoice.forMany(request);
    }

    @Override
    public void check(Request request, Session session) {
        asked(request);
        searchers.check(request, session);
    }

    @Override
    public Object run(Request request, Session session) {
        Inputs queries = request.inputs(asked(request), session);
        Searcher searcher = searchers.of(request, session);
        session.describe(name(), searcher.method().name());
        SearchResults results = searcher.find(
                queries, request.find(K).orElse(searcher.threshold().isPresent() ? Integer.MAX_VALUE : DEFAULT_COUNT));
        results.warn(searcher.filterWarnings());
        boolean single = request.find(QUERY).isPresent();
        List<String> ids = queries.ids();
        var answer = new Answer(
                searcher.method().name(),
                searcher.method().params(),
                searcher.method().reason(),
                Names.of(
                        searcher.givesSimilarities()
                                ? MethodDescriptor.Kind.SIMILARITY
                                : MethodDescriptor.Kind.DISTANCE),
                searcher.isExact() && results.unprovedCount() == 0,
                single ? HitView.of(results.of(0)) : null,
                single ? unproved(results, 0) : null,
                single
                        ? null
                        : IntStream.range(0, ids.size())
                                .mapToObj(query -> new Result(
                                        ids.get(query), HitView.of(results.of(query)), unproved(results, query)))
                                .toList(),
                results.solved(),
                results.skipped(),
                results.warnings());
        long hits = results.rankings().stream().mapToLong(Ranking::size).sum();
        return new Spreadsheet.Offer(answer, hits, () -> spreadsheet(answer, ids, results, searcher, session));
    }

    private static @Nullable List<SearchResults.Unproved> unproved(SearchResults results, int query) {
        List<SearchResults.Unproved> items = results.unproved(query);
        return items.isEmpty() ? null : items;
    }

    private static Spreadsheet spreadsheet(
            Answer answer, List<String> queries, SearchResults results, Searcher searcher, Session session) {
        Map<String, ItemColumns.Entry> entries = searcher.entries(results.rankings().stream()
                .flatMap(ranking -> ranking.hits().stream())
                .mapToLong(hit -> hit.item().ordinal()));
        List<Spreadsheet.Row> rows = new ArrayList<>();
        for (int query = 0; query < queries.size(); query++) {
            int rank = 1;
            for (Ranking.Hit hit : results.of(query).hits()) {
                ItemSummary item = hit.item();
                ItemColumns.Entry entry = entries.getOrDefault(
                        item.id(), new ItemColumns.Entry(item.id(), null, item.target(), item.metadata()));
                rows.add(new Spreadsheet.Row(List.of(queries.get(query), rank++, hit.value()), entry));
            }
        }
        return Spreadsheet.of(List.of("query", "rank", answer.kind), rows, answer.warnings, session);
    }
}

package io.graphkin.engine.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.engine.operation.Field;
import io.graphkin.engine.operation.Inputs;
import io.graphkin.engine.operation.Request;
import io.graphkin.format.json.JsonInput;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.method.ManhattanEmbedding;
import io.graphkin.search.MetadataFilter;
import io.graphkin.search.Ranking;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** A request's way of searching one collection: exactly under a method, or through an index. */
final class Searcher {

    static final Field<String> INDEX = Field.of("index", JsonInput::text);
    static final Field<Double> THRESHOLD = Field.of("threshold", JsonInput::number);
    static final Field<Map<String, Object>> FILTER = Field.of("filter", JsonInput::parameters);
    static final Field<Integer> CANDIDATES = Field.count("candidates", 1, 100_000);
    static final Field<Boolean> RERANK = Field.of("rerank", JsonInput::bool);

    static final List<Field<?>> FIELDS = List.of(
            Field.COLLECTION, Field.METHOD, Field.PARAMS, Field.MODEL, INDEX, THRESHOLD, FILTER, CANDIDATES, RERANK);

    private static final int LEAST_CANDIDATES = 100;
    private static final int CANDIDATES_PER_HIT = 10;

    /** Makes the searcher of a request. */
    @Component
    record Factory(
            Catalogue catalogue,
            Segments segments,
            IndexShelf shelf,
            Indexes indexes,
            ApplicationEventPublisher events) {
        /** Finds what is wrong with a request, short of opening its index. */
        void check(Request request, Session session) {
            Segments.Version version = segments.version(request.get(Field.COLLECTION));
            request.find(INDEX).ifPresent(name -> shelf.summary(version.id(), name));
            method(request, session);
            filter(request);
        }

        /** Null where the index's own method, or its own distance, ranks the hits. */
        private @Nullable Configured method(Request request, Session session) {
            boolean named = request.find(Field.METHOD).isPresent()
                    || request.find(Field.MODEL).isPresent()
                    || request.find(Field.PARAMS).isPresent();
            if (request.find(INDEX).isEmpty()
                    && (request.find(CANDIDATES).isPresent()
                            || request.find(RERANK).isPresent())) {
                throw new Fault(Fault.Code.INVALID_REQUEST, "candidates and rerank need an index.", "/index");
            } else if (named && !request.find(RERANK).orElse(true)) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "With an index, method is what reranks; leave it out, or rerank.",
                        "/rerank");
            }
            return named || request.find(INDEX).isEmpty()
                    ? request.method(catalogue, Descriptor.Use.COMPARE, session)
                    : null;
        }

        Searcher of(Request request, Session session) {
            String collection = request.get(Field.COLLECTION);
            Segments.Version version = segments.version(collection);
            Configured method = method(request, session);
            OpenIndex index = null;
            if (request.find(INDEX).isPresent()) {
                IndexShelf.Summary summary = shelf.summary(version.id(), request.get(INDEX));
                index = indexes.open(version, summary, session);
                OpenIndex.Linked graph = index.graph();
                if (graph != null && graph.isStale()) {
                    events.publishEvent(
                            new StaleIndex(collection, summary.name(), summary.id() + "-" + summary.linked()));
                }
                method = method != null ? method : index.coder().method();
            }
            return new Searcher(segments, version, requireNonNull(method), index, request, session);
        }
    }

    private final Segments segments;
    private final Segments.Version version;
    private final Configured method;
    private final @Nullable OpenIndex index;
    private final Request request;
    private final Session session;
    private final MetadataFilter filter;

    private Searcher(
            Segments segments,
            Segments.Version version,
            Configured method,
            @Nullable OpenIndex index,
            Request request,
            Session session) {
        this.segments = segments;
        this.version = version;
        this.method = method;
        this.index = index;
        this.request = request;
        this.session = session;
        filter = filter(request);
    }

    static MetadataFilter filter(Request request) {
        try {
            return new MetadataFilter(request.find(FILTER).orElse(Map.of()));
        } catch (Fault fault) {
            throw fault.under("/filter");
        }
    }

    /** What gave the values; for an index that does not rerank, what its codes were made from. */
    Configured method() {
        return method;
    }

    boolean isExact() {
        return index == null;
    }

    private boolean reranks() {
        return request.find(RERANK).orElse(true);
    }

    boolean givesSimilarities() {
        return reranks() && method.isSimilarity();
    }

    /** {@code count} may be the greatest integer, for all within the threshold. */
    Findings find(Inputs queries, int count) {
        var wanted = new Ranking.Wanted(
                count, givesSimilarities(), request.find(THRESHOLD).orElse(null), filter);
        if (index == null) {
            return ExactSearch.run(segments, version, method, queries, wanted, session);
        }
        int least = count == Integer.MAX_VALUE ? 1 : count;
        int candidates = Math.max(
                least, request.find(CANDIDATES).orElse(Math.max(LEAST_CANDIDATES, CANDIDATES_PER_HIT * least)));
        var search = new IndexSearch(segments, version.id(), index, session);
        // A graph holds the vectors themselves, so its own distances are the true ones, if those are Euclidean.
        boolean alreadyTrue = index.graph() != null
                && !(method.method() instanceof ManhattanEmbedding)
                && method.key().equals(index.coder().method().key());
        return !reranks() || alreadyTrue
                ? search.nearest(queries, wanted, candidates)
                : search.reranked(queries, wanted, candidates, method);
    }
}

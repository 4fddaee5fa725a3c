package io.graphkin.operation.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.output.ItemColumns;
import io.graphkin.method.ManhattanEmbedding;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.index.IndexLoader;
import io.graphkin.operation.index.IndexRepository;
import io.graphkin.operation.index.LoadedIndex;
import io.graphkin.operation.index.StaleIndex;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.search.MetadataFilter;
import io.graphkin.search.Ranking;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** A request's way of searching one collection: exactly under a method, or through an index. */
final class Searcher {

    static final Field<String> INDEX = Field.text("index");
    static final Field<Double> THRESHOLD = Field.of("threshold", JsonInput::number);
    static final Field<JsonNode> FILTER = Filters.FIELD;
    static final Field<Integer> CANDIDATES = Field.count("candidates", 1, 100_000);
    static final Field<Boolean> RERANK = Field.of("rerank", JsonInput::bool).orElse(true);

    static final List<Field<?>> FIELDS = List.of(
            Field.COLLECTION, Field.METHOD, Field.PARAMS, Field.MODEL, INDEX, THRESHOLD, FILTER, CANDIDATES, RERANK);

    private static final int MIN_CANDIDATES = 100;
    private static final int CANDIDATES_PER_HIT = 10;

    /** Makes the searcher of a request. */
    @Component
    record Factory(
            Catalogue catalogue,
            SegmentRepository segments,
            IndexRepository repository,
            IndexLoader indexes,
            ApplicationEventPublisher events) {
        /** Finds what is wrong with a request, short of opening its index. */
        void check(Request request, Session session) {
            SegmentRepository.Version version = segments.version(request.get(Field.COLLECTION));
            request.find(INDEX).ifPresent(name -> repository.summary(version.id(), name));
            method(request, session);
            Filters.of(request, segments, version);
        }

        /** Null where the index's own method, or its own distance, ranks the hits. */
        private @Nullable ConfiguredMethod method(Request request, Session session) {
            boolean named = request.find(Field.METHOD).isPresent()
                    || request.find(Field.MODEL).isPresent()
                    || request.find(Field.PARAMS).isPresent();
            if (request.find(INDEX).isEmpty()
                    && (request.find(CANDIDATES).isPresent()
                            || request.find(RERANK).isPresent())) {
                throw new Fault(Fault.Code.INVALID_REQUEST, "candidates and rerank need an index.", "/index");
            } else if (named && !request.get(RERANK)) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "With an index, method is what reranks; leave it out, or rerank.",
                        "/rerank");
            }
            return named || request.find(INDEX).isEmpty()
                    ? request.method(catalogue, MethodDescriptor.Use.COMPARE, session)
                    : null;
        }

        Searcher of(Request request, Session session) {
            String collection = request.get(Field.COLLECTION);
            SegmentRepository.Version version = segments.version(collection);
            ConfiguredMethod method = method(request, session);
            LoadedIndex index = null;
            if (request.find(INDEX).isPresent()) {
                IndexRepository.Summary summary = repository.summary(version.id(), request.get(INDEX));
                index = indexes.open(version, summary, session);
                LoadedIndex.NeighbourGraph graph = index.graph();
                if (graph != null && graph.isStale()) {
                    events.publishEvent(
                            new StaleIndex(collection, summary.name(), summary.id() + "-" + summary.linked()));
                }
                method = method != null ? method : index.encoder().method();
            }
            return new Searcher(segments, version, requireNonNull(method), index, request, session);
        }
    }

    private final SegmentRepository segments;
    private final SegmentRepository.Version version;
    private final ConfiguredMethod method;
    private final @Nullable LoadedIndex index;
    private final Request request;
    private final Session session;
    private final MetadataFilter filter;

    private Searcher(
            SegmentRepository segments,
            SegmentRepository.Version version,
            ConfiguredMethod method,
            @Nullable LoadedIndex index,
            Request request,
            Session session) {
        this.segments = segments;
        this.version = version;
        this.method = method;
        this.index = index;
        this.request = request;
        this.session = session;
        filter = Filters.of(request, segments, version);
    }

    /** About the filter, once the search is done. */
    List<String> filterWarnings() {
        return Filters.warnings(filter, segments, version, session);
    }

    /** What gave the values; for an index that does not rerank, what its codes were made from. */
    ConfiguredMethod method() {
        return method;
    }

    Map<String, ItemColumns.Entry> entries(LongStream ordinals) {
        return StoredEntries.read(segments, version.id(), ordinals, session);
    }

    boolean isExact() {
        return index == null;
    }

    private boolean reranks() {
        return request.get(RERANK);
    }

    /** A method that says yes or no has no hits but those with yes. */
    Optional<Double> threshold() {
        boolean yesOrNo = reranks() && method.method() instanceof ScreenedMethod<?> screened && screened.isYesOrNo();
        return yesOrNo ? Optional.of(1.0) : request.find(THRESHOLD);
    }

    boolean givesSimilarities() {
        return reranks() && method.isSimilarity();
    }

    /** {@code count} may be the greatest integer, for all within the threshold. */
    SearchResults find(Inputs queries, int count) {
        var criteria =
                new Ranking.Criteria(count, givesSimilarities(), threshold().orElse(null), filter);
        if (index == null) {
            return ExactSearch.run(segments, version, method, queries, criteria, session);
        }
        int least = count == Integer.MAX_VALUE ? 1 : count;
        int candidates =
                Math.max(least, request.find(CANDIDATES).orElse(Math.max(MIN_CANDIDATES, CANDIDATES_PER_HIT * least)));
        var search = new IndexSearch(segments, version.id(), index, session);
        // A graph holds the vectors themselves, so its own distances are the true ones, if those are Euclidean.
        boolean alreadyTrue = index.graph() != null
                && !(method.method() instanceof ManhattanEmbedding)
                && method.key().equals(index.encoder().method().key());
        return !reranks() || alreadyTrue
                ? search.nearest(queries, criteria, candidates)
                : search.reranked(queries, criteria, candidates, method);
    }
}

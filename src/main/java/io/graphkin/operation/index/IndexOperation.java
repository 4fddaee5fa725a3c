package io.graphkin.operation.index;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.json.JsonOptions;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.Operation;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Builds an index, or with only its name brings one up to date. It runs only as a job. */
@Component
final class IndexOperation implements Operation {
    private static final Field<String> NAME = Field.of("name", JsonInput::text);
    private static final Field<String> TYPE = Field.choice("type", IndexOptions.Type.class);
    private static final Field<Map<String, Object>> OPTIONS = Field.of("options", JsonInput::parameters);

    private record Answer(String name, long size, long leftOut, long bytes) {}

    private final Catalogue catalogue;
    private final SegmentRepository segments;
    private final IndexRepository shelf;
    private final Indexes indexes;

    IndexOperation(Catalogue catalogue, SegmentRepository segments, IndexRepository shelf, Indexes indexes) {
        this.catalogue = catalogue;
        this.segments = segments;
        this.shelf = shelf;
        this.indexes = indexes;
    }

    @Override
    public String name() {
        return "index";
    }

    @Override
    public boolean writes() {
        return true;
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.COLLECTION, NAME, TYPE, Field.METHOD, Field.PARAMS, Field.MODEL, OPTIONS);
    }

    private boolean creates(Request request) {
        return fields().stream().skip(2).anyMatch(field -> request.find(field).isPresent());
    }

    private static IndexOptions options(Request request) {
        request.get(TYPE);
        return IndexOptions.of(
                request.choice(TYPE, IndexOptions.Type.SLOSH),
                new JsonOptions(request.find(OPTIONS).orElse(Map.of()), "/options"));
    }

    /** The index keeps its own copy, so that it outlives a model. */
    private Model method(Request request, IndexOptions.Type type, Session session) {
        boolean modelled = request.find(Field.MODEL).isPresent();
        ConfiguredMethod method = modelled || type.method == null
                ? request.method(catalogue, type.use, session)
                : request.method(request.find(Field.METHOD).orElse(type.method), catalogue, type.use, session);
        return new Model(
                method.name(),
                method.params(),
                modelled ? request.model().weights() : Weights.NONE,
                null,
                null,
                List.of());
    }

    @Override
    public void check(Request request, Session session) {
        SegmentRepository.Version version = segments.version(request.get(Field.COLLECTION));
        if (!creates(request)) {
            shelf.summary(version.id(), request.get(NAME));
            return;
        }
        request.get(NAME);
        method(request, options(request).kind(), session);
        if (version.size() == 0) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "An index is fitted to the items that are there; add some first.",
                    "/collection");
        }
    }

    @Override
    public void accepted(Request request, String job, Session session) {
        if (creates(request)) {
            IndexOptions options = options(request);
            shelf.declare(
                    segments.version(request.get(Field.COLLECTION)).id(),
                    request.get(NAME),
                    job,
                    method(request, options.kind(), session),
                    options.toJson());
        }
    }

    @Override
    public Object run(Request request, Session session) {
        SegmentRepository.Version version = segments.version(request.get(Field.COLLECTION));
        IndexRepository.Summary index = shelf.summary(version.id(), request.get(NAME));
        session.describe(name(), index.method());
        LoadedIndex built = indexes.build(version, index, session);
        return new Answer(index.name(), built.size(), built.leftOut(), built.bytes());
    }
}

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
    private static final Field<String> NAME = Field.text("name");
    private static final Field<String> TYPE = Field.choice("type", IndexType.SLOSH);
    private static final Field<Map<String, Object>> OPTIONS = Field.of("options", JsonInput::parameters);

    private record Answer(String name, long size, long leftOut, long bytes) {}

    private final Catalogue catalogue;
    private final SegmentRepository segments;
    private final IndexRepository repository;
    private final IndexBuilder builder;

    IndexOperation(Catalogue catalogue, SegmentRepository segments, IndexRepository repository, IndexBuilder builder) {
        this.catalogue = catalogue;
        this.segments = segments;
        this.repository = repository;
        this.builder = builder;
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
                request.choice(TYPE, IndexType.class),
                new JsonOptions(request.find(OPTIONS).orElse(Map.of()), "/options"));
    }

    /** The index keeps its own copy, so that it outlives a model. */
    private Model method(Request request, IndexType type, Session session) {
        boolean hasModel = request.find(Field.MODEL).isPresent();
        ConfiguredMethod method = hasModel || type.defaultMethod == null
                ? request.method(catalogue, type.use, session)
                : request.method(request.find(Field.METHOD).orElse(type.defaultMethod), catalogue, type.use, session);
        return Model.of(method, hasModel ? request.model().weights() : Weights.NONE, null, catalogue);
    }

    @Override
    public void check(Request request, Session session) {
        SegmentRepository.Version version = segments.version(request.get(Field.COLLECTION));
        if (!creates(request)) {
            repository.summary(version.id(), request.get(NAME));
            return;
        }
        request.get(NAME);
        method(request, options(request).type(), session);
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
            repository.declare(
                    segments.version(request.get(Field.COLLECTION)).id(),
                    request.get(NAME),
                    job,
                    method(request, options.type(), session),
                    options.toJson(),
                    session);
        }
    }

    @Override
    public Object run(Request request, Session session) {
        SegmentRepository.Version version = segments.version(request.get(Field.COLLECTION));
        IndexRepository.Summary index = repository.summary(version.id(), request.get(NAME));
        session.describe(name(), index.method());
        LoadedIndex built = builder.build(version, index, session);
        return new Answer(index.name(), built.size(), built.leftOut(), built.bytes());
    }
}

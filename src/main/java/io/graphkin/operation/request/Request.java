package io.graphkin.operation.request;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.file.ChunkedBytes;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.method.Include;
import io.graphkin.method.UniformityMethod;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.model.LoadedModel;
import io.graphkin.operation.model.Model;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The fields of one request, read and checked. */
public final class Request {
    private final Map<String, Object> values;
    private final RequestSources sources;

    Request(Map<String, Object> values, RequestSources sources) {
        this.values = values;
        this.sources = sources;
    }

    public static Request read(JsonInput json, List<Field<?>> fields, RequestSources sources) {
        Map<String, Field<?>> known = new LinkedHashMap<>();
        fields.forEach(field -> known.put(field.name(), field));
        Map<String, Object> values = new LinkedHashMap<>();
        json.object(
                known.keySet(),
                name -> values.put(
                        name, requireNonNull(known.get(name)).reader().apply(json, sources)));
        return new Request(values, sources);
    }

    @SuppressWarnings("unchecked")
    public <T> Optional<T> find(Field<T> field) {
        return Optional.ofNullable((T) values.get(field.name()));
    }

    public <T> T get(Field<T> field) {
        return find(field)
                .or(() -> Optional.ofNullable(field.defaultValue()))
                .orElseThrow(() -> new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "The request needs the field " + field.name() + ".",
                        "/" + field.name()));
    }

    public <E extends Enum<E>> E choice(Field<String> field, Class<E> options) {
        return Names.parse(options, field.name(), get(field), Fault.Code.INVALID_REQUEST);
    }

    /** For a field whose default depends on the rest of the request. */
    public <E extends Enum<E>> E choice(Field<String> field, E orElse) {
        return find(field)
                .map(name -> Names.parse(orElse.getDeclaringClass(), field.name(), name, Fault.Code.INVALID_REQUEST))
                .orElse(orElse);
    }

    /** Whether the uniform distribution stands in for the item {@code other}. Throws unless just one of them is there. */
    public boolean isAgainstUniform(Field<ItemSet> other, ConfiguredMethod method) {
        if (!get(Field.UNIFORM)) {
            get(other);
            return false;
        } else if (find(other).isPresent()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "uniform takes the place of " + other.name() + "; send one or the other.",
                    "/uniform");
        } else if (!(method.method() instanceof UniformityMethod)) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    method.name()
                            + " has no closed form against the uniform distribution; circle-wasserstein and spherical-sliced-wasserstein do.",
                    "/uniform");
        }
        return true;
    }

    /** The items of a field, loaded if they are a collection's. */
    public Inputs inputs(Field<ItemSet> field, Session session) {
        return session.timings().time(Timings.READ, () -> get(field).load(sources));
    }

    /** The fields that hold items, by name. */
    public Map<String, ItemSet> itemSets() {
        Map<String, ItemSet> sets = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            if (value instanceof ItemSet set) {
                sets.put(name, set);
            }
        });
        return sets;
    }

    /** The other fields, as JSON that {@link #read} takes. */
    public byte[] withoutItems(Execution execution) {
        Map<String, Object> others = new LinkedHashMap<>(values);
        others.keySet().removeAll(itemSets().keySet());
        var json = new ChunkedBytes(execution);
        Json.MAPPER.writeValue(json, others);
        return json.takeBytes();
    }

    /** This request with these fields of items. */
    public Request with(Map<String, ItemSet> itemSets) {
        return and(itemSets);
    }

    /** This request, with a method that the service chose. */
    public Request withMethod(String name, String reason) {
        return and(Map.of(Field.METHOD.name(), name, Field.REASON.name(), reason));
    }

    /** The items that were sent, and the first {@code stored} of each collection that is named. */
    public List<Item> someItems(int stored) {
        List<Item> items = new ArrayList<>();
        for (ItemSet set : itemSets().values()) {
            String collection = set.collection();
            items.addAll(
                    collection == null
                            ? set.items()
                            : set.attributingFaults(() -> sources.firstItems(collection, stored)));
        }
        find(Field.COLLECTION).ifPresent(collection -> items.addAll(sources.firstItems(collection, stored)));
        return items;
    }

    /** This request, for the collection of this name. */
    public Request inCollection(String name) {
        return and(Map.of(Field.COLLECTION.name(), name));
    }

    private Request and(Map<String, ?> more) {
        Map<String, Object> all = new LinkedHashMap<>(values);
        all.putAll(more);
        return new Request(all, sources);
    }

    public Set<Include> includes() {
        return find(Field.INCLUDE).orElse(List.of()).stream()
                .map(name -> Names.parse(Include.class, "part", name, Fault.Code.INVALID_REQUEST))
                .collect(Collectors.toUnmodifiableSet());
    }

    public Map<String, Object> params() {
        return find(Field.PARAMS).orElse(Map.of());
    }

    /** The method that the request names, set up for {@code use}. */
    public ConfiguredMethod method(Catalogue catalogue, MethodDescriptor.Use use, Session session) {
        if (find(Field.MODEL).isEmpty()) {
            return method(get(Field.METHOD), catalogue, use, session);
        } else if (find(Field.METHOD).isPresent() || !params().isEmpty()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A model takes the place of method and params; send one or the other.",
                    "/model");
        }
        return methodOfModel(catalogue, use, session);
    }

    /** The method of the model that the request names. */
    public ConfiguredMethod methodOfModel(Catalogue catalogue, MethodDescriptor.Use use, Session session) {
        ConfiguredMethod method = loadedModel().method(catalogue, use);
        session.describe(Names.of(use), method.name());
        return method;
    }

    public Model model() {
        return loadedModel().model();
    }

    public LoadedModel loadedModel() {
        return sources.model(get(Field.MODEL));
    }

    /** The stored document of the model that the request names, if it names one. */
    public Optional<byte[]> modelDocument() {
        return find(Field.MODEL).map(sources::document);
    }

    /** This request, for the model of this name. */
    public Request withModel(String name) {
        return and(Map.of(Field.MODEL.name(), sources.pin(name)));
    }

    public long seed() {
        return get(Field.SEED).longValue();
    }

    public ConfiguredMethod method(String name, Catalogue catalogue, MethodDescriptor.Use use, Session session) {
        ConfiguredMethod method = catalogue.configure(name, params(), use, Weights.NONE);
        if (!method.unfitted().isEmpty()) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    "This use of " + name
                            + " depends on a corpus. Fit it at /v1/models, and send model in place of method.",
                    "/method");
        }
        session.describe(Names.of(use), name);
        return find(Field.REASON).map(method::withReason).orElse(method);
    }
}

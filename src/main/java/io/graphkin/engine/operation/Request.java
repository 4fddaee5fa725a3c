package io.graphkin.engine.operation;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.method.Include;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The fields of one request, read and checked. */
public final class Request {
    private final Map<String, Object> values = new HashMap<>();

    private Request() {}

    public static Request read(JsonInput json, Operation operation) {
        Map<String, Field<?>> known = new LinkedHashMap<>();
        operation.fields().forEach(field -> known.put(field.name(), field));
        var request = new Request();
        json.object(
                known.keySet(),
                name -> request.values.put(
                        name, requireNonNull(known.get(name)).reader().apply(json)));
        return request;
    }

    @SuppressWarnings("unchecked")
    <T> Optional<T> find(Field<T> field) {
        return Optional.ofNullable((T) values.get(field.name()));
    }

    <T> T get(Field<T> field) {
        return find(field)
                .orElseThrow(() -> new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "The request needs the field " + field.name() + ".",
                        "/" + field.name()));
    }

    Set<Include> includes() {
        return find(Field.INCLUDE).orElse(Set.of());
    }

    Map<String, Object> params() {
        return find(Field.PARAMS).orElse(Map.of());
    }

    /** The method that the request names, set up for {@code use}. */
    Configured method(Catalogue catalogue, Descriptor.Use use, Session session) {
        return method(get(Field.METHOD), catalogue, use, session);
    }

    Configured method(String name, Catalogue catalogue, Descriptor.Use use, Session session) {
        Configured method = catalogue.configure(name, params(), use);
        session.describe(Names.of(use), name);
        return method;
    }
}

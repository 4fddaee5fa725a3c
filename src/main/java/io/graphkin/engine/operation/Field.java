package io.graphkin.engine.operation;

import io.graphkin.format.json.JsonInput;
import io.graphkin.method.Include;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A field of a request, and how to read it. */
public record Field<T>(String name, Function<JsonInput, T> reader) {
    static final Field<String> METHOD = new Field<>("method", JsonInput::text);
    static final Field<Map<String, Object>> PARAMS = new Field<>("params", JsonInput::parameters);
    static final Field<Set<Include>> INCLUDE = new Field<>("include", Field::readIncludes);

    static Field<Inputs> item(String name) {
        return new Field<>(name, Inputs::readOne);
    }

    static Field<Inputs> itemSet(String name) {
        return new Field<>(name, Inputs::readSet);
    }

    private static Set<Include> readIncludes(JsonInput json) {
        return Set.copyOf(json.list("texts", () -> {
            String name = json.text();
            return json.building(() -> Names.parse(Include.class, "part", name, Fault.Code.INVALID_REQUEST));
        }));
    }
}

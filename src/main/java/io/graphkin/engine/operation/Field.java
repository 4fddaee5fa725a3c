package io.graphkin.engine.operation;

import io.graphkin.format.json.InlineFile;
import io.graphkin.format.json.JsonInput;
import io.graphkin.method.Include;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A field of a request, and how to read it. Jackson must write a value in a form that this reads back. */
public record Field<T>(String name, BiFunction<JsonInput, Sources, T> reader) {
    static final Field<String> METHOD = of("method", JsonInput::text);
    static final Field<Map<String, Object>> PARAMS = of("params", JsonInput::parameters);
    static final Field<List<String>> INCLUDE = of("include", Field::readIncludes);

    public static final Field<InlineFile> FILE = of("file", InlineFile::read);

    public static <T> Field<T> of(String name, Function<JsonInput, T> reader) {
        return new Field<>(name, (json, sources) -> reader.apply(json));
    }

    static Field<ItemSet> item(String name) {
        return new Field<>(name, ItemSet::readOne);
    }

    static Field<ItemSet> itemSet(String name) {
        return new Field<>(name, ItemSet::read);
    }

    private static List<String> readIncludes(JsonInput json) {
        return json.list("texts", () -> {
            String name = json.text();
            return Names.of(json.building(() -> Names.parse(Include.class, "part", name, Fault.Code.INVALID_REQUEST)));
        });
    }
}

package io.graphkin.operation.request;

import io.graphkin.format.item.InlineFile;
import io.graphkin.format.json.JsonInput;
import io.graphkin.method.Include;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import tools.jackson.core.JsonToken;

/** A field of a request, and how to read it. Jackson must write a value in a form that this reads back. */
public record Field<T>(String name, BiFunction<JsonInput, RequestSources, T> reader) {
    public static final Field<String> METHOD = of("method", JsonInput::text);
    public static final Field<Map<String, Object>> PARAMS = of("params", JsonInput::parameters);
    public static final Field<List<String>> INCLUDE = of("include", Field::readIncludes);

    public static final Field<ItemSet> INPUT = itemSet("input");
    public static final Field<ItemSet> A = item("a");
    public static final Field<ItemSet> B = item("b");
    public static final Field<ItemSet> SOURCE = item("source");
    public static final Field<ItemSet> TARGET = item("target");
    public static final Field<Boolean> UNIFORM = of("uniform", JsonInput::bool);
    public static final Field<Number> SEED = of(
            "seed",
            json -> json.token() == JsonToken.VALUE_NUMBER_INT ? json.longOrDouble() : (Number) json.nonNegativeInt());

    /** Held with its hash, so that a job cannot go on with another model that has taken the name. */
    public static final Field<String> MODEL = new Field<>("model", (json, sources) -> {
        String name = json.text();
        return json.locatingFaults(() -> sources.pin(name));
    });

    public static final Field<String> COLLECTION = of("collection", JsonInput::text);
    public static final Field<InlineFile> FILE = of("file", InlineFile::read);

    public static <T> Field<T> of(String name, Function<JsonInput, T> reader) {
        return new Field<>(name, (json, sources) -> reader.apply(json));
    }

    public static Field<Integer> count(String name, int least, int most) {
        return of(name, json -> {
            int count = json.nonNegativeInt();
            if (count < least || count > most) {
                throw json.fault(Fault.Code.INVALID_REQUEST, name + " must be from " + least + " to " + most + ".");
            }
            return count;
        });
    }

    public static Field<Double> positive(String name) {
        return of(name, json -> {
            double number = json.number();
            if (number <= 0) {
                throw json.fault(Fault.Code.INVALID_REQUEST, name + " must be above 0.");
            }
            return number;
        });
    }

    /** The name of one of an enum's constants, which {@link Request#choice} gives back. */
    public static Field<String> choice(String name, Class<?> options) {
        return of(name, json -> {
            String text = json.text();
            json.locatingFaults(() -> Names.parse(options, name, text, Fault.Code.INVALID_REQUEST));
            return text;
        });
    }

    public static Field<ItemSet> item(String name) {
        return new Field<>(name, ItemSet::readOne);
    }

    public static Field<ItemSet> itemSet(String name) {
        return new Field<>(name, ItemSet::read);
    }

    private static List<String> readIncludes(JsonInput json) {
        return json.list("texts", () -> {
            String name = json.text();
            return Names.of(
                    json.locatingFaults(() -> Names.parse(Include.class, "part", name, Fault.Code.INVALID_REQUEST)));
        });
    }
}

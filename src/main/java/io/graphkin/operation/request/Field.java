package io.graphkin.operation.request;

import io.graphkin.format.item.InlineFile;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.method.Include;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * A field of a request, and how to read it. Jackson must write a value in a form that this reads back.
 *
 * @param range of a count
 * @param defaultValue what {@link Request#get} gives if the field is left out
 */
public record Field<T>(
        String name,
        Kind kind,
        BiFunction<JsonInput, RequestSources, T> reader,
        @Nullable Range range,
        @Nullable T defaultValue) {
    public static final Field<String> METHOD = text("method");
    /** Why the service chose the method. Only a stored job has it; a caller cannot send it. */
    public static final Field<String> REASON = text("reason");

    public static final Field<Map<String, Object>> PARAMS = of("params", JsonInput::parameters);
    public static final Field<List<String>> INCLUDE = of("include", Field::readIncludes);
    public static final Field<ItemSet> INPUT = itemSet("input");
    public static final Field<ItemSet> A = item("a");
    public static final Field<ItemSet> B = item("b");
    public static final Field<ItemSet> SOURCE = item("source");
    public static final Field<ItemSet> TARGET = item("target");
    public static final Field<Boolean> UNIFORM = of("uniform", JsonInput::bool).orElse(false);
    public static final Field<Number> SEED = of("seed", Field::readSeed).orElse(0);

    /** Held with its hash, so that a job cannot go on with another model that has taken the name. */
    public static final Field<String> MODEL = new Field<>("model", Kind.TEXT, Field::readModel, null, null);

    public static final Field<String> COLLECTION = text("collection");
    public static final Field<InlineFile> FILE = of("file", Kind.FILE, InlineFile::read);

    /** What a field holds, which decides how a part of a form is read into it. */
    public enum Kind {
        TEXT,
        JSON,
        MATRIX,
        ITEM,
        ITEM_SET,
        FILE
    }

    /** Both ends are allowed. */
    public record Range(int min, int max) {}

    public static <T> Field<T> of(String name, Function<JsonInput, T> reader) {
        return of(name, Kind.JSON, reader);
    }

    private static <T> Field<T> of(String name, Kind kind, Function<JsonInput, T> reader) {
        return new Field<>(name, kind, (json, sources) -> reader.apply(json), null, null);
    }

    public Field<T> orElse(T value) {
        return new Field<>(name, kind, reader, range, value);
    }

    public static Field<String> text(String name) {
        return of(name, Kind.TEXT, JsonInput::text);
    }

    public static Field<Matrix> matrix(String name) {
        return of(name, Kind.MATRIX, JsonInput::matrix);
    }

    public static Field<Integer> count(String name, int min, int max) {
        BiFunction<JsonInput, RequestSources, Integer> reader = (json, sources) -> {
            int count = json.nonNegativeInt();
            if (count < min || count > max) {
                throw json.fault(Fault.Code.INVALID_REQUEST, name + " must be from " + min + " to " + max + ".");
            }
            return count;
        };
        return new Field<>(name, Kind.JSON, reader, new Range(min, max), null);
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
        return of(name, Kind.TEXT, json -> {
            String text = json.text();
            json.locatingFaults(() -> Names.parse(options, name, text, Fault.Code.INVALID_REQUEST));
            return text;
        });
    }

    /** As {@link #choice(String, Class)}, among the constants of the default's enum. */
    public static Field<String> choice(String name, Enum<?> orElse) {
        return choice(name, orElse.getDeclaringClass()).orElse(Names.of(orElse));
    }

    public static Field<ItemSet> item(String name) {
        return new Field<>(name, Kind.ITEM, ItemSet::readOne, null, null);
    }

    public static Field<ItemSet> itemSet(String name) {
        return new Field<>(name, Kind.ITEM_SET, ItemSet::read, null, null);
    }

    private static Number readSeed(JsonInput json) {
        return json.token() == JsonToken.VALUE_NUMBER_INT ? json.longOrDouble() : (Number) json.nonNegativeInt();
    }

    private static String readModel(JsonInput json, RequestSources sources) {
        String name = json.text();
        return json.locatingFaults(() -> sources.pin(name));
    }

    private static List<String> readIncludes(JsonInput json) {
        return json.list("texts", () -> {
            String name = json.text();
            return Names.of(
                    json.locatingFaults(() -> Names.parse(Include.class, "part", name, Fault.Code.INVALID_REQUEST)));
        });
    }
}

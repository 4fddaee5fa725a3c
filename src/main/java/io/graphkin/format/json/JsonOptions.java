package io.graphkin.format.json;

import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A JSON object of loose values, as {@link JsonInput#parameters} reads it, and where it stands in the request. */
public record JsonOptions(Map<String, Object> values, String pointer) {
    private Fault invalid(String name, String expected) {
        return new Fault(
                Fault.Code.INVALID_REQUEST, name + " must be " + expected + ".", pointer + Fault.pointerTo(name));
    }

    public JsonOptions allowing(String... names) {
        values.keySet().stream()
                .filter(name -> !List.of(names).contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new Fault(
                            Fault.Code.INVALID_REQUEST,
                            Names.unknown("field", name, List.of(names)),
                            pointer + Fault.pointerTo(name));
                });
        return this;
    }

    public <T> T require(String name, Class<T> type) {
        Object value = values.get(name);
        if (!type.isInstance(value)) {
            throw invalid(name, "given, as a " + type.getSimpleName().toLowerCase(Locale.ROOT));
        }
        return type.cast(value);
    }

    @SuppressWarnings("unchecked")
    public JsonOptions inner(String name) {
        return new JsonOptions(
                values.containsKey(name) ? (Map<String, Object>) require(name, Map.class) : Map.of(),
                pointer + "/" + name);
    }

    public boolean flag(String name) {
        return values.containsKey(name) && require(name, Boolean.class);
    }

    public <E extends Enum<E>> E choice(String name, E orElse) {
        try {
            return values.get(name) == null
                    ? orElse
                    : Names.parse(
                            orElse.getDeclaringClass(),
                            name,
                            String.valueOf(values.get(name)),
                            Fault.Code.INVALID_REQUEST);
        } catch (Fault fault) {
            throw fault.under(pointer + "/" + name);
        }
    }

    /** A number or a list of them. */
    public List<Double> numbers(String name, double least, List<Double> orElse) {
        Object value = values.get(name);
        if (value == null) {
            return orElse;
        }
        List<?> list = value instanceof List<?> several ? several : List.of(value);
        if (list.isEmpty()
                || !list.stream().allMatch(entry -> entry instanceof Number number && number.doubleValue() >= least)) {
            throw invalid(name, "a number of at least " + least + ", or a list of them");
        }
        return list.stream().map(entry -> ((Number) entry).doubleValue()).toList();
    }

    public long whole(String name, long least, long most, long orElse) {
        Object value = values.getOrDefault(name, orElse);
        if (!(value instanceof Long whole) || whole < least || whole > most) {
            throw invalid(name, "a whole number" + (least > Long.MIN_VALUE ? " from " + least + " to " + most : ""));
        }
        return whole;
    }

    public int count(String name, int least, int most, int orElse) {
        return (int) whole(name, least, most, orElse);
    }
}

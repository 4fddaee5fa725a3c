package io.graphkin.search;

import io.graphkin.format.json.Json;
import io.graphkin.support.Fault;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Passes the items whose metadata meets a condition on each of some fields. It remembers its verdicts. Thread-safe. */
public final class MetadataFilter implements Predicate<ItemSummary> {
    private static final int MAX_REMEMBERED = 1 << 16;

    private final Map<String, Predicate<JsonNode>> conditions = new LinkedHashMap<>();
    private final Map<String, Boolean> verdicts = new ConcurrentHashMap<>();

    /** A condition is a value, a list of values of which one must match, or an object with {@code min} or {@code max}. */
    public MetadataFilter(Map<String, Object> fields) {
        fields.forEach((name, condition) -> conditions.put(name, condition(condition, Fault.pointerTo(name))));
    }

    private static Predicate<JsonNode> condition(Object condition, String pointer) {
        if (condition instanceof List<?> options) {
            // Chained with or(), a long list would overflow the stack.
            List<Predicate<JsonNode>> tests =
                    options.stream().map(option -> condition(option, pointer)).toList();
            return value -> tests.stream().anyMatch(test -> test.test(value));
        } else if (condition instanceof Map<?, ?> range
                && !range.isEmpty()
                && Set.of("min", "max").containsAll(range.keySet())
                && range.values().stream().allMatch(Number.class::isInstance)) {
            double least = range.get("min") instanceof Number number ? number.doubleValue() : Double.NEGATIVE_INFINITY;
            double greatest =
                    range.get("max") instanceof Number number ? number.doubleValue() : Double.POSITIVE_INFINITY;
            return value -> value.isNumber() && value.doubleValue() >= least && value.doubleValue() <= greatest;
        } else if (condition instanceof Long whole) {
            return value -> value.isNumber() && value.decimalValue().compareTo(BigDecimal.valueOf(whole)) == 0;
        } else if (condition instanceof Double real) {
            return value -> value.isNumber() && value.doubleValue() == real;
        } else if (condition instanceof String || condition instanceof Boolean) {
            return Json.MAPPER.<JsonNode>valueToTree(condition)::equals;
        }
        throw new Fault(
                Fault.Code.INVALID_REQUEST,
                "A condition is a value, a list of values, or an object with the numbers min or max.",
                pointer);
    }

    @Override
    public boolean test(ItemSummary item) {
        String metadata = item.metadata();
        if (conditions.isEmpty() || metadata == null) {
            return conditions.isEmpty();
        }
        Boolean known = verdicts.get(metadata);
        if (known != null) {
            return known;
        }
        JsonNode fields = Json.MAPPER.readTree(metadata);
        boolean passes = conditions.entrySet().stream().allMatch(entry -> {
            JsonNode value = fields.path(entry.getKey());
            return value.isArray()
                    ? value.valueStream().anyMatch(entry.getValue())
                    : entry.getValue().test(value);
        });
        if (verdicts.size() < MAX_REMEMBERED) {
            verdicts.put(metadata, passes);
        }
        return passes;
    }
}

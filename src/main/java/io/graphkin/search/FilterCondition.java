package io.graphkin.search;

import io.graphkin.support.Fault;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** A condition of a filter, on the value of one field. An absent field is a missing node. */
final class FilterCondition {
    private static final Set<String> BOUNDS = Set.of("min", "max");

    private FilterCondition() {}

    /** A condition is a value, null, a list of which one must hold, or an object with {@code not}, {@code min} or {@code max}. */
    static Predicate<JsonNode> of(JsonNode condition, String pointer) {
        if (condition.isNull()) {
            return value -> value.isMissingNode() || value.isNull();
        } else if (condition.isArray()) {
            // Chained with or(), a long list would overflow the stack.
            List<Predicate<JsonNode>> options =
                    condition.valueStream().map(option -> of(option, pointer)).toList();
            return value -> options.stream().anyMatch(option -> option.test(value));
        } else if (condition.isObject() && condition.size() == 1 && condition.has("not")) {
            return of(condition.get("not"), pointer + "/not").negate();
        }
        Predicate<JsonNode> test = condition.isObject() ? range(condition, pointer) : equalTo(condition);
        // A stored list passes if one of its entries does.
        return value -> value.isArray() ? value.valueStream().anyMatch(test) : test.test(value);
    }

    private static Predicate<JsonNode> equalTo(JsonNode wanted) {
        return wanted.isNumber() ? value -> value.isNumber() && compare(value, wanted) == 0 : wanted::equals;
    }

    private static Predicate<JsonNode> range(JsonNode range, String pointer) {
        List<JsonNode> bounds =
                range.valueStream().filter(bound -> !bound.isNull()).toList();
        boolean numbers = bounds.stream().allMatch(JsonNode::isNumber);
        if (bounds.isEmpty()
                || !BOUNDS.containsAll(range.propertyNames())
                || !(numbers || bounds.stream().allMatch(JsonNode::isString))) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A condition is a value, null, a list of conditions, an object with not, or an object with min or max, both numbers or both texts.",
                    pointer);
        }
        return value -> (numbers ? value.isNumber() : value.isString())
                && (!range.hasNonNull("min") || compare(value, range.get("min")) >= 0)
                && (!range.hasNonNull("max") || compare(value, range.get("max")) <= 0);
    }

    /** Whole numbers are compared exactly, and texts character by character, which puts ISO dates in order. */
    private static int compare(JsonNode value, JsonNode other) {
        if (value.isString()) {
            return value.asString().compareTo(other.asString());
        } else if (value.isIntegralNumber() && other.isIntegralNumber()) {
            return value.bigIntegerValue().compareTo(other.bigIntegerValue());
        }
        return Double.compare(value.asDouble() + 0.0, other.asDouble() + 0.0);
    }
}

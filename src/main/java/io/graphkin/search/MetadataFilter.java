package io.graphkin.search;

import io.graphkin.format.json.Json;
import io.graphkin.support.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Passes the items whose metadata or target meet a condition on each of some keys. It remembers its verdicts. Thread-safe. */
public final class MetadataFilter implements Predicate<ItemSummary> {
    private static final int MAX_REMEMBERED = 1 << 16;
    private static final String TARGET = "target";

    private record Fields(
            @Nullable String metadata, @Nullable Object target) {}

    private final Map<String, Predicate<JsonNode>> conditions = new LinkedHashMap<>();
    private final Set<String> targetColumns;
    private final Map<Fields, Boolean> verdicts = new ConcurrentHashMap<>();
    private final Set<String> keysSeen = ConcurrentHashMap.newKeySet();

    /** {@code targetColumns} names the columns of imported tables that became the target. */
    public MetadataFilter(JsonNode filter, Set<String> targetColumns) {
        filter.properties()
                .forEach(entry -> conditions.put(
                        entry.getKey(), FilterCondition.of(entry.getValue(), Fault.pointerTo(entry.getKey()))));
        this.targetColumns = targetColumns;
    }

    @Override
    public boolean test(ItemSummary item) {
        if (conditions.isEmpty()) {
            return true;
        }
        var fields = new Fields(item.metadata(), item.target());
        Boolean known = verdicts.get(fields);
        if (known != null) {
            return known;
        }
        JsonNode metadata = fields.metadata == null ? MissingNode.getInstance() : Json.MAPPER.readTree(fields.metadata);
        boolean passes = true;
        for (Map.Entry<String, Predicate<JsonNode>> condition : conditions.entrySet()) {
            JsonNode value = valueOf(condition.getKey(), metadata, fields.target);
            if (!value.isMissingNode()) {
                keysSeen.add(condition.getKey());
            }
            passes &= condition.getValue().test(value);
        }
        if (verdicts.size() < MAX_REMEMBERED) {
            verdicts.put(fields, passes);
        }
        return passes;
    }

    /** The keys that none of the items tested so far has. */
    public List<String> unseenKeys() {
        return conditions.keySet().stream()
                .filter(key -> !keysSeen.contains(key))
                .toList();
    }

    private JsonNode valueOf(String key, JsonNode metadata, @Nullable Object target) {
        JsonNode value = at(key, metadata);
        boolean meansTarget =
                value.isMissingNode() && target != null && (key.equals(TARGET) || targetColumns.contains(key));
        return meansTarget ? Json.MAPPER.valueToTree(target) : value;
    }

    /** A key with dots is a name of its own if there is one, and else a path. A path through a list gives a list. */
    private static JsonNode at(String key, JsonNode node) {
        if (node.isArray()) {
            List<JsonNode> found = node.valueStream()
                    .map(entry -> at(key, entry))
                    .filter(value -> !value.isMissingNode())
                    .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                    .toList();
            return found.isEmpty()
                    ? MissingNode.getInstance()
                    : Json.MAPPER.createArrayNode().addAll(found);
        }
        JsonNode value = node.path(key);
        for (int dot = key.indexOf('.'); dot >= 0 && value.isMissingNode(); dot = key.indexOf('.', dot + 1)) {
            JsonNode inner = node.path(key.substring(0, dot));
            value = inner.isContainer() ? at(key.substring(dot + 1), inner) : value;
        }
        return value;
    }
}

package io.graphkin.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Item;
import org.jspecify.annotations.Nullable;

/**
 * What a search says of a stored item.
 *
 * @param ordinal its place in its collection
 * @param metadata the text of a JSON object
 */
public record ItemSummary(
        long ordinal,
        String id,
        @Nullable Object target,
        @Nullable String metadata) {
    public static ItemSummary of(long ordinal, Item item) {
        return new ItemSummary(ordinal, requireNonNull(item.id()), item.target(), item.metadata());
    }

    public long bytes() {
        return 100L + id.length() + (target == null ? 0 : 40) + (metadata == null ? 0 : 40 + metadata.length());
    }
}

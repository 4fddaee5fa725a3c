package io.graphkin.data;

import org.jspecify.annotations.Nullable;

/**
 * One thing to compare, as the caller gave it.
 *
 * @param masses one per node or point, not yet scaled; null for uniform
 * @param target a class (a string) or a number
 */
public record Item(
        Content content,
        double @Nullable [] masses,
        @Nullable String id,
        @Nullable Object target) {
    public Item {
        if (masses != null) {
            Masses.check("masses", masses, content.size(), content instanceof Graph ? "nodes" : "points");
        }
    }

    public static Item of(Content content) {
        return new Item(content, null, null, null);
    }
}

package io.graphkin.engine.search;

import io.graphkin.search.Listing;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts the stored items that a search could not compare with its queries. Thread-safe. */
final class LeftOut {
    private long count;
    private @Nullable String reason;

    synchronized void add(long items, @Nullable String why) {
        count += items;
        reason = reason != null ? reason : why;
    }

    /** Adds items that lie in {@code space}, unless that is the one {@code wanted}. */
    void addOthers(String wanted, String space, long items, Listing first) {
        if (!space.equals(wanted)) {
            add(items, "Item " + Fault.quote(first.id()) + " has " + space + ", but the query has " + wanted + ".");
        }
    }

    synchronized long count() {
        return count;
    }

    synchronized String reason() {
        return Objects.requireNonNullElse(reason, "");
    }

    synchronized List<String> warnings() {
        return count == 0
                ? List.of()
                : List.of((count + " stored items were left out, as the method cannot compare them with the query. "
                                + reason())
                        .strip());
    }
}

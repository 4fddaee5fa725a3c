package io.graphkin.operation.collection;

import io.graphkin.method.Space;
import io.graphkin.search.ItemSummary;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Counts the stored items that a search could not compare with its queries, and gathers the warnings about the others. Thread-safe. */
public final class SkippedItems {
    private final Set<String> findings = new TreeSet<>();
    private long count;
    private @Nullable String reason;

    private ListedHydrogens hydrogens = ListedHydrogens.NONE;

    /** Notes how the stored molecules, or the queries, have their hydrogens. */
    public synchronized void note(ListedHydrogens more) {
        hydrogens = hydrogens.plus(more);
    }

    /** Notes {@link ItemFindings} of stored items. */
    synchronized void note(Set<String> more) {
        findings.addAll(more);
    }

    public synchronized void add(long items, @Nullable String why) {
        count += items;
        reason = reason != null ? reason : why;
    }

    /** Adds items that lie in {@code space}, unless that is the one {@code wanted}. */
    public void addOthers(Space wanted, Space space, long items, ItemSummary first) {
        if (!space.equals(wanted)) {
            add(items, "Item " + Fault.quote(first.id()) + " has " + space + ", but the query has " + wanted + ".");
        }
    }

    public synchronized long count() {
        return count;
    }

    public synchronized String reason() {
        return Objects.requireNonNullElse(reason, "");
    }

    public synchronized List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (count > 0) {
            warnings.add((count + " stored items were left out, as the method cannot compare them with the query. "
                            + reason())
                    .strip());
        }
        findings.forEach(finding -> warnings.add(finding + " in a stored item."));
        hydrogens.warning().ifPresent(warnings::add);
        return warnings;
    }
}

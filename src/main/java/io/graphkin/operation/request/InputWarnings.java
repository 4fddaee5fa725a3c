package io.graphkin.operation.request;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.ItemFindings;
import io.graphkin.operation.collection.ListedHydrogens;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds what in a request's items may not mean what the caller thinks. Each kind is reported once. */
public final class InputWarnings {
    private static final List<ItemField> LABELS = List.of(ItemField.NODE_LABELS, ItemField.EDGE_LABELS);

    /** Where a finding was first made, and how often. */
    private record Occurrences(String pointer, int count) {}

    private final ConfiguredMethod configured;
    private final Set<String> general = new LinkedHashSet<>();
    private final Map<String, Occurrences> findings = new TreeMap<>();
    private final Map<ItemField, Occurrences> withoutLabels = new EnumMap<>(ItemField.class);
    private final Set<ItemField> labelsSeen = EnumSet.noneOf(ItemField.class);

    private ListedHydrogens hydrogens = ListedHydrogens.NONE;

    public InputWarnings(ConfiguredMethod configured) {
        this.configured = configured;
        general.addAll(configured.warnings());
    }

    /** Looks at a batch's items from {@code first} on. */
    public InputWarnings add(Batch<?> batch, int first) {
        general.addAll(batch.inputs().warnings());
        hydrogens = hydrogens.plus(ListedHydrogens.of(batch.items().stream(), configured.method()));
        for (int index = first; index < batch.items().size(); index++) {
            add(
                    batch.items().get(index),
                    new Occurrences(batch.inputs().pointers().apply(index), 1));
        }
        return this;
    }

    private void add(CanonicalItem item, Occurrences one) {
        ItemFindings.of(item, configured).forEach(text -> findings.merge(text, one, InputWarnings::sum));
        Set<ItemField> read = configured.method().reads(item);
        for (ItemField field : LABELS) {
            if (read.contains(field) && field.isIn(item)) {
                labelsSeen.add(field);
            } else if (read.contains(field) && (field == ItemField.NODE_LABELS || ItemField.EDGES.isIn(item))) {
                withoutLabels.merge(field, one, InputWarnings::sum);
            }
        }
    }

    private static Occurrences sum(Occurrences earlier, Occurrences later) {
        return new Occurrences(earlier.pointer, earlier.count + later.count);
    }

    /** The caller may add to the list. */
    public List<String> toList() {
        Map<String, Occurrences> all = new LinkedHashMap<>(findings);
        labelsSeen.forEach(field -> all.computeIfAbsent(
                "Only some items have " + field.jsonName() + ", so none will match those missing",
                key -> withoutLabels.get(field)));
        List<String> warnings = new ArrayList<>(general);
        hydrogens.warning().ifPresent(warnings::add);
        all.forEach((finding, occurrences) -> warnings.add(finding + " in " + occurrences.pointer
                + (occurrences.count == 1 ? "" : " and " + (occurrences.count - 1) + " more") + "."));
        return warnings;
    }
}

package io.graphkin.operation.request;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Molecule;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.ConfiguredMethod;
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
        Set<ItemField> read = configured.method().reads(item);
        for (ItemField field : ItemField.values()) {
            if (field.isIn(item)
                    && !read.contains(field)
                    && (field != ItemField.DIRECTED || read.contains(ItemField.EDGES))) {
                findings.merge(configured.name() + " ignored " + field.jsonName(), one, InputWarnings::sum);
            } else if (LABELS.contains(field) && field.isIn(item)) {
                labelsSeen.add(field);
            } else if (LABELS.contains(field)
                    && read.contains(field)
                    && (field == ItemField.NODE_LABELS || ItemField.EDGES.isIn(item))) {
                withoutLabels.merge(field, one, InputWarnings::sum);
            }
        }
        configured.method().itemWarning(item).ifPresent(text -> findings.merge(text, one, InputWarnings::sum));
        Molecule molecule = item.content() instanceof Graph graph ? graph.molecule() : null;
        if (molecule != null
                && !configured.method().readsMolecule()
                && (molecule.hasStereochemistry() || molecule.hasChargesOrIsotopes())) {
            findings.merge(
                    configured.name() + " ignored charges, isotopes and stereochemistry", one, InputWarnings::sum);
        }
        if (read.contains(ItemField.EDGES) && listsEveryEdgeTwice(item)) {
            findings.merge(
                    "An undirected edge should be listed once, but every edge is listed twice, and so counts twice,",
                    one,
                    InputWarnings::sum);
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

    /** Canonical edges are sorted, so twins stand side by side. */
    private static boolean listsEveryEdgeTwice(CanonicalItem item) {
        if (!(item.content() instanceof Graph graph)
                || graph.directed()
                || graph.edges().count() % 2 != 0) {
            return false;
        }
        Edges edges = graph.edges();
        for (int edge = 0; edge < edges.count(); edge += 2) {
            if (!edges.areParallel(edge, edge + 1) || edges.labelHash(edge) != edges.labelHash(edge + 1)) {
                return false;
            }
        }
        return edges.count() > 0;
    }
}

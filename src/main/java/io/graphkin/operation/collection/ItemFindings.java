package io.graphkin.operation.collection;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Molecule;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.ConfiguredMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a method will make of one item that its caller may not expect. Each finding is a sentence that lacks only "in which item". */
public final class ItemFindings {
    private ItemFindings() {}

    public static List<String> of(CanonicalItem item, ConfiguredMethod configured) {
        List<String> findings = new ArrayList<>();
        Set<ItemField> read = configured.method().reads(item);
        for (ItemField field : ItemField.values()) {
            if (field.isIn(item)
                    && !read.contains(field)
                    && (field != ItemField.DIRECTED || read.contains(ItemField.EDGES))) {
                findings.add(configured.name() + " ignored " + field.jsonName());
            }
        }
        configured.method().itemWarning(item).ifPresent(findings::add);
        Molecule molecule = item.content() instanceof Graph graph ? graph.molecule() : null;
        if (molecule != null
                && !configured.method().readsMolecule()
                && (molecule.hasStereochemistry() || molecule.hasChargesOrIsotopes())) {
            findings.add(configured.name() + " ignored charges, isotopes and stereochemistry");
        }
        if (read.contains(ItemField.EDGES) && listsEveryEdgeTwice(item)) {
            findings.add(
                    "An undirected edge should be listed once, but every edge is listed twice, and so counts twice,");
        }
        return findings;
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

package io.graphkin.chemistry;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Digest;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.support.Execution;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The hash by which callers know an item. It is that of its content, but a molecule's also covers what its graph leaves
 * out. Different compounds never share one. Spellings of one compound do whenever the canonical order succeeds.
 */
public final class ItemIdentity {
    /** What the structure does not hold: polymers and variable attachments, and the geometry at a dative bond. */
    private static final Pattern UNMODELLED = Pattern.compile("[|,](Sg|LN|m|RG):|@.*(->|<-)|(->|<-).*@");

    private ItemIdentity() {}

    public static ContentHash of(CanonicalItem item, Execution execution) {
        if (item.content() instanceof Graph skeleton && skeleton.pattern() != null) {
            return new Digest().add(requireNonNull(skeleton.pattern()).smarts()).finish();
        }
        if (!(item.content() instanceof Graph graph) || graph.molecule() == null) {
            return item.hash();
        }
        String smiles = requireNonNull(graph.molecule()).smiles();
        boolean mayBeUnmodelled = smiles.indexOf('|') >= 0 || DativeBonds.occurIn(smiles);
        if (mayBeUnmodelled && UNMODELLED.matcher(smiles).find()) {
            return new Digest().add(item.hash()).add(smiles).finish();
        }

        MolecularStructure structure = MolecularStructure.of(graph);
        var bare = new Graph(graph.nodes(), graph.edges());
        MolecularStructure implied =
                isPlain(structure) && BareGraphs.flaw(bare).isEmpty() ? MolecularStructure.of(bare) : null;
        if (implied != null && atomsByNode(structure).equals(atomsByNode(implied))) {
            return item.hash();
        }
        // The graph of imidazole implies it, although it may put the hydrogen on the other nitrogen.
        ContentHash hash = hashOf(structure, execution);
        boolean same = implied != null && hash.equals(hashOf(implied, execution));
        return same ? item.hash() : new Digest().add(item.hash()).add(hash).finish();
    }

    private static List<MolecularStructure.Atom> atomsByNode(MolecularStructure structure) {
        return structure.atoms().stream()
                .sorted(Comparator.comparingInt(MolecularStructure.Atom::node))
                .toList();
    }

    private static boolean isPlain(MolecularStructure structure) {
        return structure.stereo().isEmpty()
                && structure.bonds().stream().noneMatch(bond -> bond.type().equals(MolecularStructure.DATIVE))
                && structure.atoms().stream().allMatch(atom -> atom.charge() == 0 && atom.isotope() == 0);
    }

    private static ContentHash hashOf(MolecularStructure structure, Execution execution) {
        return CanonicalItem.of(Item.of(StereoGraph.of(structure)), execution).hash();
    }
}

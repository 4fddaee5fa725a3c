package io.graphkin.chemistry;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openscience.cdk.interfaces.IStereoElement;

/**
 * A directed, labelled graph that is isomorphic for two structures exactly if they are the same compound. Stereochemistry
 * becomes extra nodes, so that the canonical order of graphs settles it too, ring isomers and meso forms included.
 */
final class StereoGraph {
    /** The three ways to split four neighbours into two pairs. */
    private static final int[][] PAIRINGS = {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}};

    private final Graph skeleton;
    private final List<String> nodeLabels = new ArrayList<>();
    private final List<String> arcLabels = new ArrayList<>();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final Map<Integer, Integer> groupNodes = new HashMap<>();

    private StereoGraph(MolecularStructure structure) {
        skeleton = structure.toGraph();
    }

    static Graph of(MolecularStructure structure) {
        var graph = new StereoGraph(structure);
        for (MolecularStructure.Atom atom : structure.atoms()) {
            graph.node(atom.symbol() + " " + atom.charge() + " " + atom.isotope() + " " + atom.hydrogens());
        }
        for (MolecularStructure.Bond bond : structure.bonds()) {
            graph.arc(bond.first(), bond.second(), bond.type());
            if (!bond.type().equals(MolecularStructure.DATIVE)) {
                graph.arc(bond.second(), bond.first(), bond.type());
            }
        }
        structure.stereo().forEach(graph::add);
        return new Graph(
                new Nodes(graph.nodeLabels.size(), Labels.of(graph.nodeLabels), null, null),
                new Edges(
                        true,
                        graph.sources.toIntArray(),
                        graph.targets.toIntArray(),
                        Labels.of(graph.arcLabels),
                        null));
    }

    /** Adds a node with arcs to these others. */
    private int node(String label, int... others) {
        int node = nodeLabels.size();
        nodeLabels.add(label);
        Arrays.stream(others).forEach(other -> arc(node, other, ""));
        return node;
    }

    private void arc(int source, int target, String label) {
        sources.add(source);
        targets.add(target);
        arcLabels.add(label);
    }

    private void add(MolecularStructure.Stereo stereo) {
        switch (stereo.geometry()) {
            case TETRAHEDRAL -> addTetrahedral(stereo.centres()[0], stereo.neighbours());
            case CIS, TRANS -> addDoubleBond(stereo);
            case OTHER -> {
                // The neighbours keep their order, which tells all isomers apart, but some spellings of one too.
                int node = node("geometry " + stereo.configuration(), stereo.centres());
                IntStream.range(0, stereo.neighbours().length)
                        .forEach(k -> arc(node, stereo.neighbours()[k], "place " + k));
            }
        }
        if (stereo.group() != 0) {
            int group = groupNodes.computeIfAbsent(
                    stereo.group(), code -> node("group " + (code & IStereoElement.GRP_TYPE_MASK)));
            arc(group, stereo.centres()[0], "");
        }
    }

    /** An even permutation of the neighbours rotates their three pairings, and an odd one reverses the cycle of them. */
    private void addTetrahedral(int centre, int[] neighbours) {
        int[] cycle = new int[PAIRINGS.length];
        for (int k = 0; k < cycle.length; k++) {
            int[] four = Permutations.select(neighbours, PAIRINGS[k]);
            cycle[k] = node("pairing", centre, node("pair", four[0], four[1]), node("pair", four[2], four[3]));
        }
        for (int k = 0; k < cycle.length; k++) {
            arc(cycle[k], cycle[(k + 1) % cycle.length], "next");
        }
    }

    /** Every pair of neighbours across the bond is marked, so it does not matter by which pair the geometry was given. */
    private void addDoubleBond(MolecularStructure.Stereo stereo) {
        int[] ends = stereo.centres();
        for (int left : substituents(ends[0], ends[1])) {
            for (int right : substituents(ends[1], ends[0])) {
                boolean asGiven = (left == stereo.neighbours()[0]) == (right == stereo.neighbours()[1]);
                boolean cis = asGiven == (stereo.geometry() == MolecularStructure.Geometry.CIS);
                node(cis ? "cis" : "trans", left, right, node("double bond", ends));
            }
        }
    }

    private int[] substituents(int atom, int otherEnd) {
        Adjacency arcs = skeleton.out();
        return Arrays.stream(arcs.neighbours(), arcs.start(atom), arcs.end(atom))
                .filter(other -> other != otherEnd)
                .toArray();
    }
}

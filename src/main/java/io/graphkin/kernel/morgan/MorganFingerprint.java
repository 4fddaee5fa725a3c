package io.graphkin.kernel.morgan;

import static java.util.Objects.requireNonNull;

import io.graphkin.chemistry.CipLabels;
import io.graphkin.chemistry.MolecularStructure;
import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.kernel.wl.WeisfeilerLehman;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArraySet;
import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The circular environments of a molecule's atoms: Weisfeiler-Lehman relabelling from chemical labels, in which a set of
 * bonds counts only the first time that it is covered. An atom starts from its element, total degree, hydrogens, charge,
 * isotope and ring membership. These are the features of RDKit's sparse Morgan fingerprint, under other hashes.
 *
 * <p>Cost: O(radius n) steps, each linear in the bonds of one environment.
 *
 * <p>Reference: Rogers and Hahn, Extended-Connectivity Fingerprints (2010).
 */
public record MorganFingerprint(int radius, boolean chirality) {
    private static final WeisfeilerLehman RELABELLING = new WeisfeilerLehman(1, true);

    /** What lies within {@code radius} bonds of an atom. {@code bonds} are in ascending order. */
    public record Environment(long key, int atom, int radius, int[] bonds) {}

    public List<Environment> environments(MolecularStructure structure, Execution execution) {
        int size = structure.atoms().size();
        long[] centreLabels = new long[size];
        Graph graph = chirality ? withStereo(structure, centreLabels, execution) : structure.toGraph();
        List<Environment> found = new ArrayList<>(size * (radius + 1));
        long[] labels = new long[size];
        int[][] covered = new int[size][0];
        boolean[] finished = new boolean[size];
        for (int atom = 0; atom < size; atom++) {
            labels[atom] = invariant(structure, graph.out(), atom);
            found.add(new Environment(labels[atom], atom, 0, covered[atom]));
            finished[atom] = graph.out().degree(atom) == 0;
        }
        Set<int[]> seen = new ObjectOpenCustomHashSet<>(size * radius, IntArrays.HASH_STRATEGY);
        for (int round = 1; round <= radius; round++) {
            execution.checkpoint();
            long[] refined = RELABELLING.refine(graph, labels);
            int[][] grown = covered.clone();
            List<Environment> candidates = new ArrayList<>(size);
            for (int atom = 0; atom < size; atom++) {
                if (finished[atom]) {
                    refined[atom] = 0;
                    continue;
                }
                // A stereocentre shows from the round in which its neighbours can be told apart.
                if (centreLabels[atom] != 0 && hasDistinctSingleBonds(graph, atom, labels)) {
                    refined[atom] = Hashes.pair(refined[atom], centreLabels[atom]);
                }
                grown[atom] = bondsAround(graph.out(), atom, covered);
                candidates.add(new Environment(refined[atom], atom, round, grown[atom]));
            }
            // Of two atoms that cover the same bonds, the choice must not depend on their numbers.
            candidates.sort(Comparator.comparingLong(Environment::key));
            for (Environment candidate : candidates) {
                finished[candidate.atom] = !seen.add(candidate.bonds);
                if (!finished[candidate.atom]) {
                    found.add(candidate);
                }
            }
            labels = refined;
            covered = grown;
        }
        return found;
    }

    private static long invariant(MolecularStructure structure, Adjacency arcs, int index) {
        MolecularStructure.Atom atom = structure.atoms().get(index);
        // Deuterium is an atom of its own, and counts among the hydrogens too.
        int hydrogens = atom.hydrogens();
        for (int arc = arcs.start(index); arc < arcs.end(index); arc++) {
            hydrogens += structure.atoms().get(arcs.neighbours()[arc]).element() == 1 ? 1 : 0;
        }
        long hash = Hashes.pair(atom.element(), arcs.degree(index) + atom.hydrogens());
        hash = Hashes.pair(Hashes.pair(hash, hydrogens), atom.charge());
        return Hashes.pair(Hashes.pair(hash, atom.isotope()), atom.inRing() ? 1 : 0);
    }

    /** The graph with E and Z in the labels of its bonds. The hashes of R and S are written to {@code centreLabels}. */
    private static Graph withStereo(MolecularStructure structure, long[] centreLabels, Execution execution) {
        if (structure.stereo().isEmpty()) {
            return structure.toGraph();
        }
        var cip = new CipLabels(structure, execution);
        List<MolecularStructure.Bond> bonds = new ArrayList<>(structure.bonds());
        for (MolecularStructure.Stereo stereo : structure.stereo()) {
            int[] centres = stereo.centres();
            cip.of(stereo).ifPresent(label -> {
                if (centres.length == 1) {
                    centreLabels[centres[0]] = Hashes.of(label);
                } else {
                    bonds.replaceAll(bond -> bond.first() == centres[0] && bond.second() == centres[1]
                            ? new MolecularStructure.Bond(bond.first(), bond.second(), bond.type() + label)
                            : bond);
                }
            });
        }
        return new MolecularStructure(structure.atoms(), bonds, structure.stereo()).toGraph();
    }

    private static boolean hasDistinctSingleBonds(Graph graph, int atom, long[] labels) {
        Adjacency arcs = graph.out();
        var distinct = new LongArraySet();
        for (int arc = arcs.start(atom); arc < arcs.end(atom); arc++) {
            boolean single = requireNonNull(graph.edges().labels())
                    .text(arcs.edges()[arc])
                    .equals("-");
            if (!single || !distinct.add(labels[arcs.neighbours()[arc]])) {
                return false;
            }
        }
        return true;
    }

    /** The atom's own bonds, and those that its neighbours covered in the round before. */
    private static int[] bondsAround(Adjacency arcs, int atom, int[][] covered) {
        int count = arcs.degree(atom);
        for (int arc = arcs.start(atom); arc < arcs.end(atom); arc++) {
            count += covered[arcs.neighbours()[arc]].length;
        }
        int[] all = new int[count];
        int next = 0;
        for (int arc = arcs.start(atom); arc < arcs.end(atom); arc++) {
            int[] theirs = covered[arcs.neighbours()[arc]];
            all[next++] = arcs.edges()[arc];
            System.arraycopy(theirs, 0, all, next, theirs.length);
            next += theirs.length;
        }
        Arrays.sort(all);
        int distinct = 0;
        for (int bond : all) {
            if (distinct == 0 || bond != all[distinct - 1]) {
                all[distinct++] = bond;
            }
        }
        return Arrays.copyOf(all, distinct);
    }
}

package io.graphkin.chemistry;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparators;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Names stereocentres R or S and double bonds E or Z. Neighbours are ranked by refining atomic numbers and masses with the
 * ranks around them, multiple bonds counting as many times. That is RDKit's long-standing approximation of the
 * Cahn-Ingold-Prelog rules; it agrees with them except in some ring systems.
 */
public final class CipLabels {
    private static final Map<String, Integer> TWICE_THE_ORDER = Map.of("-", 2, ":", 3, "=", 4, "#", 6, "$", 8);

    private final Graph graph;
    private final int[] ranks;

    public CipLabels(MolecularStructure structure, Execution execution) {
        graph = structure.toGraph();
        List<MolecularStructure.Atom> atoms = structure.atoms();
        int[] current = rank(atoms.stream()
                .map(atom -> new int[] {atom.element(), atom.isotope()})
                .toList());
        for (int classes = 0; classes <= Arrays.stream(current).max().orElseThrow(); ) {
            execution.checkpoint();
            classes = Arrays.stream(current).max().orElseThrow() + 1;
            int[] previous = current;
            current = rank(IntStream.range(0, atoms.size())
                    .mapToObj(atom -> surroundings(atom, atoms.get(atom).hydrogens(), previous))
                    .toList());
        }
        ranks = current;
    }

    /** An atom's rank, and then those of its neighbours from the highest down. */
    private int[] surroundings(int atom, int hydrogens, int[] known) {
        Adjacency arcs = graph.out();
        var around = new IntArrayList(new int[hydrogens]);
        for (int arc = arcs.start(atom); arc < arcs.end(atom); arc++) {
            int copies = TWICE_THE_ORDER.getOrDefault(
                    requireNonNull(graph.edges().labels()).text(arcs.edges()[arc]), 2);
            for (int copy = 0; copy < copies; copy++) {
                around.add(known[arcs.neighbours()[arc]] + 1);
            }
        }
        around.sort(IntComparators.OPPOSITE_COMPARATOR);
        around.add(0, known[atom]);
        return around.toIntArray();
    }

    /** Equal keys get equal ranks, which count from 0 without gaps. */
    private static int[] rank(List<int[]> keys) {
        SortedMap<int[], Integer> ranks = new TreeMap<>(Arrays::compare);
        keys.forEach(key -> ranks.put(key, 0));
        int next = 0;
        for (Map.Entry<int[], Integer> entry : ranks.entrySet()) {
            entry.setValue(next++);
        }
        return keys.stream().mapToInt(key -> requireNonNull(ranks.get(key))).toArray();
    }

    /** R, S, E or Z; empty if two neighbours rank alike. */
    public Optional<String> of(MolecularStructure.Stereo stereo) {
        return switch (stereo.geometry()) {
            case TETRAHEDRAL -> ofCentre(stereo.centres()[0], stereo.neighbours());
            case CIS, TRANS -> ofDoubleBond(stereo);
            case OTHER -> Optional.empty();
        };
    }

    /** Seen from the lowest neighbour, the others rise anticlockwise in an S centre. */
    private Optional<String> ofCentre(int centre, int[] neighbours) {
        int[] priorities = Arrays.stream(neighbours)
                .map(atom -> atom == centre ? -1 : ranks[atom])
                .toArray();
        int inversions = 0;
        for (int i = 0; i < priorities.length; i++) {
            for (int j = i + 1; j < priorities.length; j++) {
                if (priorities[i] == priorities[j]) {
                    return Optional.empty();
                }
                inversions += priorities[i] > priorities[j] ? 1 : 0;
            }
        }
        return Optional.of(inversions % 2 == 0 ? "S" : "R");
    }

    private Optional<String> ofDoubleBond(MolecularStructure.Stereo stereo) {
        boolean together = stereo.geometry() == MolecularStructure.Geometry.CIS;
        Adjacency arcs = graph.out();
        for (int side = 0; side < 2; side++) {
            int end = stereo.centres()[side];
            int given = stereo.neighbours()[side];
            for (int arc = arcs.start(end); arc < arcs.end(end); arc++) {
                int other = arcs.neighbours()[arc];
                if (other == given || other == stereo.centres()[1 - side]) {
                    continue;
                } else if (ranks[other] == ranks[given]) {
                    return Optional.empty();
                }
                together ^= ranks[other] > ranks[given];
            }
        }
        return Optional.of(together ? "Z" : "E");
    }
}

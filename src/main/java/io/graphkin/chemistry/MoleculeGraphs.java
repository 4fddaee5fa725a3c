package io.graphkin.chemistry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.graphkin.data.Content;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Molecule;
import io.graphkin.data.Nodes;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

/**
 * Turns a molecule into a graph of its atoms, labelled by element, with bonds labelled as in SMILES. Aromaticity is
 * perceived afresh under the Daylight model, so every way of writing a ring gives the same graph.
 */
public final class MoleculeGraphs {
    static final String HYDROGEN = "H";

    private MoleculeGraphs() {}

    /**
     * The graph of a connection table, which carries the whole molecule unless SMILES cannot say it.
     *
     * @param molecule it is changed
     * @param hydrogens whether those that are listed as atoms become nodes
     */
    public static Graph of(IAtomContainer molecule, boolean hydrogens) {
        molecule.atoms().forEach(atom -> atom.setImplicitHydrogenCount(Sanitizer.hydrogens(atom)));
        Sanitizer.sanitize(molecule);
        Graph bare = bareGraph(molecule, hydrogens);
        List<IAtom> nodes = nodeAtoms(molecule, hydrogens);
        int[] heavyPlaces = new int[nodes.size()];
        for (int node = 0; node < heavyPlaces.length; node++) {
            nodes.get(node).setProperty(MoleculeGraphs.class, node);
        }
        AtomContainerManipulator.suppressHydrogens(molecule);
        int[] positions = new int[molecule.getAtomCount()];
        Optional<String> smiles = Smiles.write(molecule, positions);
        if (smiles.isEmpty()) {
            return bare;
        }
        Arrays.fill(heavyPlaces, -1);
        int place = 0;
        for (int index : Permutations.inverse(positions)) {
            IAtom atom = molecule.getAtom(index);
            if (Sanitizer.element(atom) != 1) {
                heavyPlaces[atom.getProperty(MoleculeGraphs.class, Integer.class)] = place++;
            }
        }
        return new Graph(bare.nodes(), bare.edges(), new Molecule(smiles.get(), heavyPlaces));
    }

    /** The largest fragment of a connection table, neutralised, without hydrogens as atoms. Its atoms keep their positions. */
    public static IAtomContainer standardized(IAtomContainer molecule) {
        molecule.atoms().forEach(atom -> atom.setImplicitHydrogenCount(Sanitizer.hydrogens(atom)));
        Sanitizer.sanitize(molecule);
        return Standardizer.parentOf(molecule);
    }

    /** The atoms that become nodes, in order. */
    public static List<IAtom> nodeAtoms(IAtomContainer molecule, boolean hydrogens) {
        List<IAtom> atoms = new ArrayList<>(molecule.getAtomCount());
        for (IAtom atom : molecule.atoms()) {
            if (hydrogens || Sanitizer.element(atom) != 1) {
                atoms.add(atom);
            }
        }
        return atoms;
    }

    static Graph bareGraph(IAtomContainer molecule, boolean hydrogens) {
        List<IAtom> atoms = nodeAtoms(molecule, hydrogens);
        if (atoms.isEmpty()) {
            throw new Fault(Fault.Code.INVALID_ITEM, "The molecule has no heavy atom.");
        }
        int[] nodeOfAtom = new int[molecule.getAtomCount()];
        Arrays.fill(nodeOfAtom, -1);
        String[] elements = new String[atoms.size()];
        for (int node = 0; node < elements.length; node++) {
            nodeOfAtom[atoms.get(node).getIndex()] = node;
            elements[node] = symbol(atoms.get(node));
        }
        var sources = new IntArrayList();
        var targets = new IntArrayList();
        List<String> bonds = new ArrayList<>();
        for (IBond bond : molecule.bonds()) {
            int source = nodeOfAtom[bond.getBegin().getIndex()];
            int target = nodeOfAtom[bond.getEnd().getIndex()];
            if (source >= 0 && target >= 0) {
                sources.add(source);
                targets.add(target);
                bonds.add(symbol(bond));
            }
        }
        return new Graph(
                new Nodes(elements.length, new Labels(elements), null, null),
                new Edges(false, sources.toIntArray(), targets.toIntArray(), Labels.of(bonds), null));
    }

    static String symbol(IAtom atom) {
        return Sanitizer.element(atom) == 0 ? "*" : atom.getSymbol();
    }

    static String symbol(IBond bond) {
        if (bond.isAromatic()) {
            return ":";
        }
        return switch (requireNonNullElse(bond.getOrder(), IBond.Order.UNSET)) {
            case SINGLE -> "-";
            case DOUBLE -> "=";
            case TRIPLE -> "#";
            case QUADRUPLE -> "$";
            default -> "~";
        };
    }

    /** Whether a molecule has hydrogens among its nodes. Empty if the content is no molecule. */
    public static Optional<Boolean> listsHydrogens(Content content) {
        if (!(content instanceof Graph graph)
                || (graph.molecule() == null && BareGraphs.flaw(graph).isPresent())) {
            return Optional.empty();
        }
        return Optional.of(requireNonNull(graph.nodes().labels()).texts().contains(HYDROGEN));
    }

    /**
     * A graph with the molecule that it stands for, as an export gives them side by side. Throws if they differ in their
     * atoms or bonds.
     */
    public static Graph withMolecule(Graph graph, String smiles, Execution execution) {
        Graph written = Smiles.parse(smiles, execution);
        Labels labels = graph.nodes().labels();
        int[] heavy = IntStream.range(0, graph.size())
                .filter(node -> labels != null && !labels.text(node).equals(HYDROGEN))
                .toArray();
        Optional<int[]> places = heavy.length == written.size() && !graph.directed()
                ? AtomMapping.between(graph.inducedSubgraph(heavy), written, execution)
                : Optional.empty();
        if (places.isEmpty()) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    "The graph does not have the atoms and bonds of the molecule; send only one of them.",
                    "/molecule");
        }
        int[] atoms = new int[graph.size()];
        Arrays.fill(atoms, -1);
        for (int k = 0; k < heavy.length; k++) {
            atoms[heavy[k]] = places.get()[k];
        }
        return new Graph(graph.nodes(), graph.edges(), new Molecule(smiles.strip(), atoms));
    }
}

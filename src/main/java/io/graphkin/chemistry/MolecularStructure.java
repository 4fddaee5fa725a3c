package io.graphkin.chemistry;

import static java.util.Objects.requireNonNullElse;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Molecule;
import io.graphkin.data.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

/**
 * A molecule's atoms, bonds and stereochemistry, as fingerprints and hashes read them. Ordinary hydrogens are counted at
 * their atoms; isotopes and bridging ones are atoms themselves.
 */
public record MolecularStructure(List<Atom> atoms, List<Bond> bonds, List<Stereo> stereo) {
    /** The type of a bond from a donor, its first atom, to an acceptor. */
    public static final String DATIVE = ">";

    private static final String NODE = "graphkin:node";

    /**
     * One atom.
     *
     * @param isotope its mass number; 0 for the natural mixture
     * @param node its number in the molecule's graph; -1 if it has none
     */
    public record Atom(
            String symbol,
            int element,
            int charge,
            int isotope,
            int hydrogens,
            boolean aromatic,
            boolean inRing,
            int node) {}

    /** {@code type} is the bond's label in the graph, or {@link #DATIVE}. */
    public record Bond(int first, int second, String type) {}

    /** The shapes that stereochemistry comes in. */
    public enum Geometry {
        /** Seen from the first of the four {@code neighbours}, the others run anticlockwise. */
        TETRAHEDRAL,
        CIS,
        TRANS,
        /** An allene, a hindered bond or a metal centre. */
        OTHER
    }

    /**
     * One stereocentre or double bond.
     *
     * @param centres the atom, or the two ends of the bond
     * @param neighbours of an atom, with the atom itself for a hydrogen or a lone pair; of a bond, one at each end
     * @param configuration CDK's code of an {@link Geometry#OTHER} geometry, and else 0
     * @param group CDK's code of its group of relative or racemic centres; 0 if it is absolute
     */
    public record Stereo(Geometry geometry, int[] centres, int[] neighbours, int configuration, int group) {}

    /** The structure that a graph carries, or else the one that its labels imply. It must have no {@link BareGraphs#flaw} then. */
    public static MolecularStructure of(Graph graph) {
        return of(toCdk(graph));
    }

    /** The molecule for CDK, with its ordinary hydrogens counted and not listed. {@link #nodeOf} gives each atom's node. */
    public static IAtomContainer toCdk(Graph graph) {
        Molecule whole = graph.molecule();
        IAtomContainer molecule = whole == null ? BareGraphs.toMolecule(graph) : Smiles.read(whole.smiles());
        List<IAtom> numbered = MoleculeGraphs.nodeAtoms(molecule, whole == null);
        for (int node = 0; node < graph.size(); node++) {
            int place = whole == null ? node : whole.atoms()[node];
            if (place >= 0) {
                numbered.get(place).setProperty(NODE, node);
            }
        }
        boolean listsHydrogens = whole == null || numbered.size() < molecule.getAtomCount();
        return listsHydrogens ? AtomContainerManipulator.suppressHydrogens(molecule) : molecule;
    }

    /** The node of an atom that came from {@link #toCdk}; -1 if it has none. */
    public static int nodeOf(IAtom atom) {
        return requireNonNullElse(atom.getProperty(NODE, Integer.class), -1);
    }

    private static MolecularStructure of(IAtomContainer molecule) {
        List<Atom> atoms = new ArrayList<>(molecule.getAtomCount());
        for (IAtom atom : molecule.atoms()) {
            atoms.add(new Atom(
                    MoleculeGraphs.symbol(atom),
                    Sanitizer.element(atom),
                    Sanitizer.charge(atom),
                    requireNonNullElse(atom.getMassNumber(), 0),
                    Sanitizer.hydrogens(atom),
                    atom.isAromatic(),
                    atom.isInRing(),
                    nodeOf(atom)));
        }
        List<Bond> bonds = new ArrayList<>(molecule.getBondCount());
        for (IBond bond : molecule.bonds()) {
            String type = DativeBonds.isDative(bond) ? DATIVE : MoleculeGraphs.symbol(bond);
            bonds.add(new Bond(bond.getBegin().getIndex(), bond.getEnd().getIndex(), type));
        }
        return new MolecularStructure(atoms, bonds, StereoReader.read(molecule));
    }

    /** A graph with one node per atom and one edge per bond, in their order. The edges are labelled with the bonds' types. */
    public Graph toGraph() {
        int[] firsts = new int[bonds.size()];
        int[] seconds = new int[bonds.size()];
        String[] types = new String[bonds.size()];
        for (int bond = 0; bond < types.length; bond++) {
            firsts[bond] = bonds.get(bond).first;
            seconds[bond] = bonds.get(bond).second;
            types[bond] = bonds.get(bond).type;
        }
        return new Graph(
                Nodes.withoutAttributes(atoms.size()), new Edges(false, firsts, seconds, new Labels(types), null));
    }
}

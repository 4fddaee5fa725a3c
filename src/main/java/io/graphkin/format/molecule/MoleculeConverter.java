package io.graphkin.format.molecule;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.openscience.cdk.aromaticity.Aromaticity;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IPseudoAtom;

/**
 * Turns a molecule into a graph of its heavy atoms, labelled by element, with bonds labelled as in SMILES.
 *
 * <p>Aromaticity is perceived afresh under the Daylight model, so every way of writing a ring gives the same graph.
 * Charges, isotopes and stereochemistry are left out.
 */
final class MoleculeConverter {
    private MoleculeConverter() {}

    /** Optionally keeps the hydrogens that are listed as atoms, and makes the atoms' positions their features. */
    static Graph toGraph(IAtomContainer molecule, boolean hydrogens, boolean positions) {
        Cycles.markRingAtomsAndBonds(molecule);
        Aromaticity.apply(Aromaticity.Model.Daylight, molecule);
        int[] nodeOfAtom = new int[molecule.getAtomCount()];
        List<String> elements = new ArrayList<>();
        List<double[]> coordinates = new ArrayList<>();
        for (IAtom atom : molecule.atoms()) {
            boolean hydrogen = !hydrogens && Objects.equals(atom.getAtomicNumber(), 1);
            nodeOfAtom[atom.getIndex()] = hydrogen ? -1 : elements.size();
            if (!hydrogen) {
                elements.add(atom instanceof IPseudoAtom ? "*" : atom.getSymbol());
                coordinates.add(positions ? position(atom) : new double[0]);
            }
        }
        if (elements.isEmpty()) {
            throw new Fault(Fault.Code.INVALID_ITEM, "The molecule has no heavy atom.");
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
                new Nodes(
                        elements.size(),
                        Labels.of(elements),
                        positions ? Matrix.of(coordinates.toArray(double[][]::new)) : null,
                        null),
                new Edges(false, sources.toIntArray(), targets.toIntArray(), Labels.of(bonds), null));
    }

    private static double[] position(IAtom atom) {
        var inSpace = atom.getPoint3d();
        var inPlane = atom.getPoint2d();
        double[] position = null;
        if (inSpace != null) {
            position = new double[] {inSpace.x, inSpace.y, inSpace.z};
        } else if (inPlane != null) {
            position = new double[] {inPlane.x, inPlane.y, 0};
        }
        if (position == null || !Arrays.stream(position).allMatch(InputNumbers::isInRange)) {
            throw new Fault(Fault.Code.INVALID_ITEM, "Atom " + (atom.getIndex() + 1) + " has no usable position.");
        }
        return position;
    }

    private static String symbol(IBond bond) {
        if (bond.isAromatic()) {
            return ":";
        }
        return switch (bond.getOrder()) {
            case SINGLE -> "-";
            case DOUBLE -> "=";
            case TRIPLE -> "#";
            case QUADRUPLE -> "$";
            default -> "~";
        };
    }
}

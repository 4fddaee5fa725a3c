package io.graphkin.chemistry;

import io.graphkin.data.Molecule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IElement;
import org.openscience.cdk.interfaces.IPseudoAtom;
import org.openscience.cdk.layout.StructureDiagramGenerator;

/**
 * A molecule laid out as a skeletal formula, with alternating double bonds. Bonds are about 1.5 long, and y points up.
 */
public record StructureDiagram(List<Atom> atoms, List<Bond> bonds) {
    /** The layout's time grows with the cube of a ring system, and it cannot be interrupted. */
    public static final int MAX_ATOMS = 200;

    /** {@code node} is its number in the graph; null for a hydrogen that is only there for the drawing. */
    public record Atom(
            String element,
            double x,
            double y,
            int hydrogens,
            int charge,
            @Nullable Integer isotope,
            @Nullable Integer node) {}

    /** A {@code wedge} is {@code up} or {@code down}, and is narrow at {@code from}. */
    public record Bond(
            int from, int to, int order, @Nullable String wedge) {}

    /** Empty if the molecule is too large, or CDK cannot lay it out. */
    public static Optional<StructureDiagram> of(Molecule molecule) {
        if (molecule.atoms().length > MAX_ATOMS) {
            return Optional.empty();
        }
        IAtomContainer container = Smiles.read(molecule.smiles());
        try {
            new StructureDiagramGenerator().generateCoordinates(container);
        } catch (CDKException | RuntimeException noLayout) {
            return Optional.empty();
        }
        Map<Integer, Integer> nodeOfPlace = new HashMap<>();
        for (int node = 0; node < molecule.atoms().length; node++) {
            nodeOfPlace.put(molecule.atoms()[node], node);
        }
        List<Atom> atoms = new ArrayList<>();
        int place = 0;
        for (IAtom atom : container.atoms()) {
            boolean isHydrogen = Objects.equals(atom.getAtomicNumber(), IElement.H);
            atoms.add(atom(atom, isHydrogen ? null : nodeOfPlace.get(place++)));
        }
        List<Bond> bonds = new ArrayList<>();
        container.bonds().forEach(bond -> bonds.add(bond(bond)));
        return Optional.of(new StructureDiagram(atoms, bonds));
    }

    private static Atom atom(IAtom atom, @Nullable Integer node) {
        return new Atom(
                atom instanceof IPseudoAtom ? "*" : atom.getSymbol(),
                rounded(atom.getPoint2d().x),
                rounded(atom.getPoint2d().y),
                Objects.requireNonNullElse(atom.getImplicitHydrogenCount(), 0),
                Objects.requireNonNullElse(atom.getFormalCharge(), 0),
                atom.getMassNumber(),
                node);
    }

    private static double rounded(double coordinate) {
        return Math.rint(1000 * coordinate) / 1000;
    }

    private static Bond bond(IBond bond) {
        int begin = bond.getBegin().getIndex();
        int end = bond.getEnd().getIndex();
        int order = bond.getOrder() == null ? 1 : Math.max(1, bond.getOrder().numeric());
        return switch (bond.getDisplay()) {
            case WedgeBegin -> new Bond(begin, end, order, "up");
            case WedgeEnd -> new Bond(end, begin, order, "up");
            case WedgedHashBegin -> new Bond(begin, end, order, "down");
            case WedgedHashEnd -> new Bond(end, begin, order, "down");
            default -> new Bond(begin, end, order, null);
        };
    }
}

package io.graphkin.chemistry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.openscience.cdk.config.Elements;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.graph.Matching;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

/** Supplies what a connection table may leave open: the double bonds of aromatic rings, and the hydrogens. */
public final class Valences {
    /** The main groups whose atoms take hydrogens, from three valence electrons to seven. Their first elements have an octet at most. */
    private static final List<List<String>> GROUPS = List.of(
            List.of("B"),
            List.of("C", "Si"),
            List.of("N", "P", "As"),
            List.of("O", "S", "Se", "Te"),
            List.of("F", "Cl", "Br", "I"));

    private Valences() {}

    /**
     * Bonds that are flagged as aromatic must be single, and atoms whose hydrogens are unknown must have null for their
     * count. A nitrogen with four bonds is taken for a cation, and its terminal oxygen, as in a nitro group, for an anion.
     */
    public static void complete(IAtomContainer molecule) {
        Cycles.markRingAtomsAndBonds(molecule);
        placeDoubleBonds(molecule);
        List<IAtom> cations = new ArrayList<>();
        for (IAtom atom : molecule.atoms()) {
            if (atom.getImplicitHydrogenCount() == null) {
                if (isOnium(atom)) {
                    atom.setFormalCharge(1);
                    cations.add(atom);
                }
                atom.setImplicitHydrogenCount(missingHydrogens(atom));
            }
        }
        cations.forEach(Valences::balance);
    }

    /** An ion has the valences of the element that has as many electrons. 0 for a metal. */
    private static int electrons(IAtom atom) {
        String symbol = MoleculeGraphs.symbol(atom);
        for (int group = 0; group < GROUPS.size(); group++) {
            if (GROUPS.get(group).contains(symbol)) {
                return 3 + group - Sanitizer.charge(atom);
            }
        }
        return 0;
    }

    /** The sum of the orders of an atom's bonds. A dative bond counts at neither end. */
    static int bondOrders(IAtom atom) {
        int sum = 0;
        for (IBond bond : atom.bonds()) {
            sum += DativeBonds.isDative(bond) ? 0 : Math.max(1, bond.getOrder().numeric());
        }
        return sum;
    }

    private static int missingHydrogens(IAtom atom) {
        int electrons = electrons(atom);
        int orders = bondOrders(atom);
        int valence = Math.min(electrons, 8 - electrons);
        boolean expandsOctet = Sanitizer.element(atom) > Elements.Neon.number() && electrons < 7;
        while (expandsOctet && valence < orders && valence < electrons) {
            valence += 2;
        }
        return Math.max(0, valence - orders);
    }

    private static boolean isOnium(IAtom atom) {
        int orders = bondOrders(atom);
        boolean ammonium = MoleculeGraphs.symbol(atom).equals("N") && orders == 4;
        return Sanitizer.charge(atom) == 0 && (ammonium || (atom.isAromatic() && electrons(atom) == 6 && orders == 3));
    }

    /**
     * Finds a Kekulé structure as a matching of greatest weight. Every aromatic carbon needs a double bond. A nitrogen that
     * is left without one is as in pyrrole, and one with three neighbours takes one only if a carbon needs it to.
     */
    private static void placeDoubleBonds(IAtomContainer molecule) {
        if (placeAtEveryAtomWithRoom(molecule)) {
            return;
        }
        // The solver adds a copy of the graph, which takes the numbers after those of the atoms and bonds.
        var candidates = new SimpleWeightedGraph<>(
                SupplierUtil.createIntegerSupplier(molecule.getAtomCount()),
                SupplierUtil.createIntegerSupplier(molecule.getBondCount()));
        for (IBond bond : molecule.bonds()) {
            double weight = bond.isAromatic() ? need(bond.getBegin()) + need(bond.getEnd()) : 0;
            if (weight > 0) {
                candidates.addVertex(bond.getBegin().getIndex());
                candidates.addVertex(bond.getEnd().getIndex());
                candidates.addEdge(bond.getBegin().getIndex(), bond.getEnd().getIndex(), bond.getIndex());
                candidates.setEdgeWeight(bond.getIndex(), weight);
            }
        }
        if (!candidates.edgeSet().isEmpty()) {
            new KolmogorovWeightedMatching<>(candidates)
                    .getMatching()
                    .getEdges()
                    .forEach(bond -> molecule.getBond(bond).setOrder(IBond.Order.DOUBLE));
        }
    }

    /** The usual case, which needs no weights and is much faster. False if there is no such structure. */
    private static boolean placeAtEveryAtomWithRoom(IAtomContainer molecule) {
        var wanting = new BitSet();
        int[][] neighbours = new int[molecule.getAtomCount()][0];
        for (IAtom atom : molecule.atoms()) {
            var others = new IntArrayList();
            for (IBond bond : atom.bonds()) {
                if (bond.isAromatic()) {
                    others.add(bond.getOther(atom).getIndex());
                }
            }
            neighbours[atom.getIndex()] = others.toIntArray();
            wanting.set(atom.getIndex(), !others.isEmpty() && need(atom) > 0);
        }
        Matching matching = Matching.withCapacity(neighbours.length);
        if (!matching.perfect(neighbours, wanting)) {
            return false;
        }
        wanting.stream()
                .forEach(atom -> molecule.getAtom(atom)
                        .getBond(molecule.getAtom(matching.other(atom)))
                        .setOrder(IBond.Order.DOUBLE));
        return true;
    }

    /** How much a double bond at this aromatic atom is worth. */
    private static double need(IAtom atom) {
        int electrons = electrons(atom);
        boolean hasRoom = bondOrders(atom) < 8 - electrons;
        if (electrons == 4 || (electrons == 5 && Sanitizer.charge(atom) > 0)) {
            return hasRoom ? 100 : Double.NEGATIVE_INFINITY;
        } else if (electrons == 5) {
            return hasRoom ? 10 : -20;
        }
        return electrons == 6 && Sanitizer.charge(atom) == 0 ? -30 : Double.NEGATIVE_INFINITY;
    }

    private static void balance(IAtom cation) {
        for (IBond bond : cation.bonds()) {
            IAtom other = bond.getOther(cation);
            boolean terminal = other.getBondCount() == 1 && Sanitizer.hydrogens(other) == 1;
            if (terminal && Set.of("O", "N").contains(MoleculeGraphs.symbol(other))) {
                other.setImplicitHydrogenCount(0);
                other.setFormalCharge(-1);
                return;
            }
        }
    }
}

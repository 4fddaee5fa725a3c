package io.graphkin.chemistry;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import org.openscience.cdk.aromaticity.Aromaticity;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IPseudoAtom;

/**
 * Gives one form to the groups that can be written in two, and perceives rings and aromaticity. Nitrogen cannot have five
 * bonds, so nitro groups, N-oxides, azides and diazo groups are charge-separated, as are the oxides of halogens. RDKit
 * does the same.
 */
final class Sanitizer {
    private static final int NITROGEN = 7;
    private static final int OXYGEN = 8;
    private static final Set<Integer> HEAVY_HALOGENS = Set.of(17, 35, 53);

    private Sanitizer() {}

    static void sanitize(IAtomContainer molecule) {
        for (IAtom atom : molecule.atoms()) {
            int element = element(atom);
            if (element == NITROGEN && charge(atom) == 0 && valence(atom) == 5) {
                if (!separate(atom, IBond.Order.DOUBLE, OXYGEN)) {
                    separate(atom, IBond.Order.TRIPLE, NITROGEN);
                }
            } else if (atom.getBondCount() > 1
                    && HEAVY_HALOGENS.contains(element)
                    && charge(atom) == 0
                    && hasOnlyOxygens(atom)) {
                for (int bond = 0; bond < atom.getBondCount(); bond++) {
                    separate(atom, IBond.Order.DOUBLE, OXYGEN);
                }
            }
        }
        // A metal ring that is closed by a dative bond does not make its ligand aromatic.
        List<IBond> dative = DativeBonds.in(molecule);
        dative.forEach(molecule::removeBond);
        Cycles.markRingAtomsAndBonds(molecule);
        Aromaticity.apply(Aromaticity.Model.Daylight, molecule);
        dative.forEach(molecule::addBond);
    }

    static int element(IAtom atom) {
        return atom instanceof IPseudoAtom ? 0 : requireNonNullElse(atom.getAtomicNumber(), 0);
    }

    static int charge(IAtom atom) {
        return requireNonNullElse(atom.getFormalCharge(), 0);
    }

    static int hydrogens(IAtom atom) {
        return requireNonNullElse(atom.getImplicitHydrogenCount(), 0);
    }

    private static int valence(IAtom atom) {
        int sum = hydrogens(atom);
        for (IBond bond : atom.bonds()) {
            sum += bond.getOrder() == null || DativeBonds.isDative(bond)
                    ? 0
                    : bond.getOrder().numeric();
        }
        return sum;
    }

    private static boolean hasOnlyOxygens(IAtom atom) {
        for (IBond bond : atom.bonds()) {
            if (element(bond.getOther(atom)) != OXYGEN) {
                return false;
            }
        }
        return true;
    }

    /** Lowers the order of one such bond to a neutral atom, whose end becomes negative. False if there is none. */
    private static boolean separate(IAtom atom, IBond.Order order, int neighbour) {
        for (IBond bond : atom.bonds()) {
            IAtom other = bond.getOther(atom);
            if (bond.getOrder() == order && element(other) == neighbour && charge(other) == 0) {
                bond.setOrder(order == IBond.Order.TRIPLE ? IBond.Order.DOUBLE : IBond.Order.SINGLE);
                atom.setFormalCharge(charge(atom) + 1);
                other.setFormalCharge(-1);
                return true;
            }
        }
        return false;
    }
}

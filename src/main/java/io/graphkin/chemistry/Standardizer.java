package io.graphkin.chemistry;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.openscience.cdk.graph.ConnectivityChecker;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

/** Finds the parent of a salt or a solvate: its largest fragment, without the charges that a proton can remove. */
final class Standardizer {
    private static final int CARBON = 6;

    /** The elements whose anions take a proton. */
    private static final Set<Integer> BASIC = Set.of(6, 7, 8, 9, 15, 16, 17, 34, 35, 53);

    private Standardizer() {}

    static IAtomContainer parentOf(IAtomContainer molecule) {
        IAtomContainer fragment = largestFragment(AtomContainerManipulator.suppressHydrogens(molecule));
        neutralize(fragment);
        return fragment;
    }

    /** One with carbon comes before any without; then the one with the most atoms, hydrogens included; then the heaviest. */
    private static IAtomContainer largestFragment(IAtomContainer molecule) {
        Comparator<IAtomContainer> size = Comparator.comparing(
                        (IAtomContainer part) -> atoms(part).anyMatch(atom -> Sanitizer.element(atom) == CARBON))
                .thenComparingInt(part -> atoms(part)
                        .mapToInt(atom -> 1 + Sanitizer.hydrogens(atom))
                        .sum())
                .thenComparingInt(
                        part -> atoms(part).mapToInt(Sanitizer::element).sum());
        Iterable<IAtomContainer> fragments =
                ConnectivityChecker.partitionIntoMolecules(molecule).atomContainers();
        return StreamSupport.stream(fragments.spliterator(), false).max(size).orElse(molecule);
    }

    private static Stream<IAtom> atoms(IAtomContainer molecule) {
        return StreamSupport.stream(molecule.atoms().spliterator(), false);
    }

    /** As many anions stay as balance the cations that have no proton to lose, as in a betaine or a nitro group. */
    private static void neutralize(IAtomContainer molecule) {
        for (IAtom atom : molecule.atoms()) {
            while (Sanitizer.charge(atom) > 0 && Sanitizer.hydrogens(atom) > 0 && Sanitizer.element(atom) != CARBON) {
                addProtons(atom, -1);
            }
        }
        int excess = -atoms(molecule).mapToInt(Sanitizer::charge).sum();
        for (IAtom atom : molecule.atoms()) {
            if (excess > 0
                    && Sanitizer.charge(atom) < 0
                    && BASIC.contains(Sanitizer.element(atom))
                    && !touchesCation(atom)) {
                int protons = Math.min(excess, -Sanitizer.charge(atom));
                addProtons(atom, protons);
                excess -= protons;
            }
        }
    }

    private static boolean touchesCation(IAtom atom) {
        return StreamSupport.stream(atom.bonds().spliterator(), false)
                .anyMatch(bond -> Sanitizer.charge(bond.getOther(atom)) > 0);
    }

    private static void addProtons(IAtom atom, int count) {
        atom.setImplicitHydrogenCount(Sanitizer.hydrogens(atom) + count);
        atom.setFormalCharge(Sanitizer.charge(atom) + count);
    }
}

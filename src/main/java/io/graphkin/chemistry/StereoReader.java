package io.graphkin.chemistry;

import static java.util.Objects.requireNonNullElse;

import io.graphkin.math.Permutations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IChemObject;
import org.openscience.cdk.interfaces.IDoubleBondStereochemistry;
import org.openscience.cdk.interfaces.IStereoElement;
import org.openscience.cdk.interfaces.ITetrahedralChirality;

/** Takes the stereochemistry off CDK's molecule. Marks on atoms and bonds that plainly have none are dropped. */
final class StereoReader {
    private StereoReader() {}

    static List<MolecularStructure.Stereo> read(IAtomContainer molecule) {
        List<MolecularStructure.Stereo> found = new ArrayList<>();
        for (IStereoElement<?, ?> element : molecule.stereoElements()) {
            if (element instanceof ITetrahedralChirality centre) {
                tetrahedral(centre, molecule).ifPresent(found::add);
            } else if (element instanceof IDoubleBondStereochemistry bond) {
                doubleBond(bond, molecule).ifPresent(found::add);
            } else {
                int[] centres = indices(Stream.of(element.getFocus()), molecule);
                int[] neighbours = indices(element.getCarriers().stream(), molecule);
                found.add(new MolecularStructure.Stereo(
                        MolecularStructure.Geometry.OTHER,
                        centres,
                        neighbours,
                        element.getConfig(),
                        element.getGroupInfo()));
            }
        }
        return found;
    }

    /** A bond stands for its two atoms. */
    private static int[] indices(Stream<? extends IChemObject> parts, IAtomContainer molecule) {
        return parts.flatMap(part -> part instanceof IBond bond
                        ? Stream.of(bond.getBegin(), bond.getEnd())
                        : Stream.of((IAtom) part))
                .mapToInt(molecule::indexOf)
                .toArray();
    }

    private static Optional<MolecularStructure.Stereo> tetrahedral(
            ITetrahedralChirality centre, IAtomContainer molecule) {
        int atom = molecule.indexOf(centre.getChiralAtom());
        if (hasTwinEnds(molecule.getAtom(atom))) {
            return Optional.empty();
        }
        int[] neighbours = indices(Stream.of(centre.getLigands()), molecule);
        if (centre.getStereo() == ITetrahedralChirality.Stereo.CLOCKWISE) {
            neighbours = Permutations.select(neighbours, new int[] {0, 1, 3, 2});
        }
        return Optional.of(new MolecularStructure.Stereo(
                MolecularStructure.Geometry.TETRAHEDRAL, new int[] {atom}, neighbours, 0, centre.getGroupInfo()));
    }

    private static Optional<MolecularStructure.Stereo> doubleBond(
            IDoubleBondStereochemistry stereo, IAtomContainer molecule) {
        int[] ends = indices(Stream.of(stereo.getStereoBond()), molecule);
        if (Arrays.stream(ends).anyMatch(end -> hasTwinEnds(molecule.getAtom(end)))) {
            return Optional.empty();
        }
        int[] neighbours = new int[2];
        for (int side = 0; side < 2; side++) {
            IAtom end = molecule.getAtom(ends[side]);
            IBond carrier = Stream.of(stereo.getBonds())
                    .filter(bond -> bond.contains(end))
                    .findFirst()
                    .orElseThrow();
            neighbours[side] = molecule.indexOf(carrier.getOther(end));
        }
        boolean cis = stereo.getStereo() == IDoubleBondStereochemistry.Conformation.TOGETHER;
        var geometry = cis ? MolecularStructure.Geometry.CIS : MolecularStructure.Geometry.TRANS;
        return Optional.of(new MolecularStructure.Stereo(geometry, ends, neighbours, 0, 0));
    }

    /** Whether two of an atom's neighbours are equal and have no others, as the methyls of an isopropyl group. */
    private static boolean hasTwinEnds(IAtom atom) {
        Set<List<Object>> ends = new HashSet<>();
        for (IBond bond : atom.bonds()) {
            IAtom other = bond.getOther(atom);
            List<Object> kind = List.of(
                    MoleculeGraphs.symbol(bond),
                    Sanitizer.element(other),
                    Sanitizer.charge(other),
                    Sanitizer.hydrogens(other),
                    requireNonNullElse(other.getMassNumber(), 0));
            if (other.getBondCount() == 1 && Sanitizer.element(other) != 0 && !ends.add(kind)) {
                return true;
            }
        }
        return Sanitizer.hydrogens(atom) > 1;
    }
}

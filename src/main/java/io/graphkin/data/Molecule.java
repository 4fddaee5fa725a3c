package io.graphkin.data;

import io.graphkin.math.Permutations;
import java.util.regex.Pattern;

/**
 * The whole structure of the molecule that a graph stands for. The graph has only its elements and bonds.
 *
 * @param smiles isomeric, with charges, isotopes, hydrogens and stereochemistry
 * @param atoms for each node, its place among the atoms other than hydrogen in {@code smiles}; -1 for a hydrogen
 */
public record Molecule(String smiles, int[] atoms) {
    private static final Pattern CHARGE_OR_ISOTOPE = Pattern.compile("\\[(\\d|[^]]*[+-])");

    Molecule reordered(int[] order) {
        return new Molecule(smiles, Permutations.select(atoms, order));
    }

    double bytes() {
        return 80.0 + smiles.length() + 4.0 * atoms.length;
    }

    public boolean hasStereochemistry() {
        return smiles.indexOf('@') >= 0 || smiles.indexOf('/') >= 0 || smiles.indexOf('\\') >= 0;
    }

    public boolean hasChargesOrIsotopes() {
        return CHARGE_OR_ISOTOPE.matcher(smiles).find();
    }
}

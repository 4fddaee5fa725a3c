package io.graphkin.chemistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

class ItemIdentityTest {
    private static ContentHash hash(Graph graph) {
        return ItemIdentity.of(CanonicalItem.of(Item.of(graph), Execution.UNBOUNDED), Execution.UNBOUNDED);
    }

    private static ContentHash hash(String smiles) {
        return hash(Smiles.parse(smiles, Execution.UNBOUNDED));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CC(N)C(=O)O C[C@H](N)C(=O)O C[C@@H](N)C(=O)O CC([NH3+])C(=O)[O-]",
                "CC(=O)O CC(=O)[O-] [13CH3]C(=O)O CC(=O)O[2H] [CH2]C(=O)O",
                "[Fe] [Fe+2] [Fe+3]",
                "CC=CC C/C=C/C C/C=C\\C",
                "C[C@H]1CC[C@@H](C)CC1 C[C@H]1CC[C@H](C)CC1 CC1CCC(C)CC1",
                "C[C@H](O)[C@H](C)O C[C@@H](O)[C@@H](C)O C[C@H](O)[C@@H](C)O",
                "Cc1c[nH]cn1 Cc1cnc[nH]1",
                "N[Pt] [NH3]->[Pt]"
            })
    void isomersAndIonsHaveDifferentHashes(String compounds) {
        assertThat(Stream.of(compounds.split(" ")).map(ItemIdentityTest::hash)).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "C[C@H](N)C(=O)O, N[C@@H](C)C(=O)O",
        "C[C@H](N)C(=O)O, C[C@]([H])(N)C(=O)O",
        "C[C@H](O)[C@H](O)C, C[C@@H](O)[C@@H](O)C",
        "C/C=C/C, C\\C=C\\C",
        "CC(C)O, C[C@H](C)O",
        "CN(=O)=O, C[N+](=O)[O-]",
        "CN=N#N, CN=[N+]=[N-]",
        "O=n1ccccc1, [O-][n+]1ccccc1",
        "c1cnc[nH]1, c1c[nH]cn1",
        "[NH3]->[Pt], [Pt]<-[NH3]"
    })
    void spellingsOfOneCompoundShareTheirs(String one, String other) {
        assertEquals(hash(one), hash(other));
    }

    @Test
    void aRacemateIsNeitherEnantiomer() {
        assertNotEquals(hash("C[C@H](O)N"), hash("C[C@H](O)N |&1:1|"));
    }

    @Test
    void aMoleculeThatItsGraphImpliesKeepsTheHashOfThatGraph() {
        Graph phenol = Smiles.parse("Oc1ccccc1", Execution.UNBOUNDED);
        assertEquals(hash(new Graph(phenol.nodes(), phenol.edges())), hash(phenol));
    }

    @Seeded
    void anyOrderOfTheAtomsGivesOneHash(long seed) {
        String morphine = "CN1CC[C@]23c4c5ccc(O)c4O[C@H]2[C@@H](O)C=C[C@H]3[C@H]1C5.C/C=C/[NH3+]";
        IAtomContainer molecule = Smiles.read(morphine);
        IAtom[] atoms = AtomContainerManipulator.getAtomArray(molecule);
        Collections.shuffle(Arrays.asList(atoms), Samples.random(seed));
        molecule.setAtoms(atoms);
        assertEquals(
                hash(morphine),
                hash(Smiles.write(molecule, new int[atoms.length]).orElseThrow()));
    }

    @ParameterizedTest
    @CsvSource({
        "CC(=O)[O-].[Na+], CC(=O)O",
        "C[NH3+].[Cl-].O, CN",
        "C[N+](C)(C)CC(=O)[O-], C[N+](C)(C)CC(=O)[O-]",
        "[O-]c1ccccc1[N+](=O)[O-].[K+], Oc1ccccc1[N+](=O)[O-]",
        "C[C@H]([NH3+])C(=O)[O-], C[C@H](N)C(=O)O"
    })
    void standardisingKeepsTheNeutralParent(String salt, String parent) {
        assertEquals(hash(parent), hash(Smiles.parseStandardized(salt, Execution.UNBOUNDED)));
    }
}

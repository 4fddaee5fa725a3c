package io.graphkin.chemistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Molecule;
import io.graphkin.data.PointSet;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Parsed;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoleculeFilesTest {
    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/awkward/molecules", name));
    }

    private static String text(String name) throws IOException {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    private static ContentHash identity(Item item) {
        return ItemIdentity.of(CanonicalItem.of(item, Execution.UNBOUNDED), Execution.UNBOUNDED);
    }

    private static void assertHolds(Parsed parsed, String... compounds) {
        assertEquals(
                Stream.of(compounds)
                        .map(smiles -> identity(Item.of(Smiles.parse(smiles, Execution.UNBOUNDED))))
                        .toList(),
                parsed.items().stream().map(MoleculeFilesTest::identity).toList(),
                () -> parsed.items().stream()
                        .map(item -> item.molecule().map(Molecule::smiles))
                        .toList()
                        .toString());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
        sdf-atom-alias.sdf; CCO; m
        sdf-aromatic-bonds.sdf; c1ccccc1; m
        sdf-atom-list.sdf; C*; m
        sdf-dative.sdf; [NH3]->[Pt]Cl; m
        smiles-dative.smi; N->[Pt](<-N)(Cl)Cl; cisplatin
        cxsmiles.csv; C[C@H](N)C(=O)O |&1:1|,CCO; a,b
        cxsmiles.smi; C[C@H](N)C(=O)O |&1:1|,CCO; a,b
        smiles-writer-props.smi; CCO,CCN; a,b
        id-first.smi; CCO,Oc1ccccc1; Z1,Z2
        cid-smiles.tsv; CCO,Oc1ccccc1; 702,996
        pubchem_aid.csv; CCO,Oc1ccccc1,CC(=O)[O-].[Na+]; 80,81,82
        a.mol2; CCO; ethanol
        """)
    void aFileGivesItsCompoundsUnderTheirIds(String name, String compounds, String ids) throws IOException {
        Parsed parsed = Parsed.of(name, bytes(name));
        assertHolds(parsed, compounds.split(","));
        assertEquals(List.of(ids.split(",")), parsed.ids());
        assertEquals(parsed.hashes(), Parsed.of("upload", bytes(name)).hashes());
    }

    @Test
    void furtherColumnsBecomeTargets() throws IOException {
        assertEquals(
                List.of(5.5, 6.5),
                Parsed.of("a.smi", bytes("smiles-writer-props.smi")).targets());
        assertEquals(
                List.of(5.5, 6.5),
                Parsed.of("a.smi", "CCO\ta b\t5.5\nCCN\tc\t6.5").targets());
        assertEquals(
                "Active", Parsed.of("a.csv", bytes("pubchem_aid.csv")).targets().get(0));
        assertEquals(
                List.of("ethyl alcohol", "ethyl amine"),
                Parsed.of("a.smi", "CCO ethyl alcohol\nCCN ethyl amine").ids());
    }

    @Test
    void aMoleculeThatIsTakenForAHeaderIsWarnedOf() {
        assertThat(Parsed.of("a.tsv", "n/a\tCCO\n996\tCCN\n997\tCCCl").warnings())
                .contains("option header");
    }

    @Test
    void aRowWithoutAStructureIsSkippedOnRequest() throws IOException {
        byte[] chembl = bytes("chembl.csv");
        assertThat(assertThrows(Fault.class, () -> Parsed.of("c.csv", chembl)).detail())
                .contains("line 5", "skipBad");
        assertHolds(Parsed.of("c.csv", chembl, "skipBad=true", "standardize=true"), "CCO", "Oc1ccccc1", "CC(=O)O");
        assertHolds(Parsed.of("a.smi", "C".repeat(10_001) + "\nCCO", "skipBad=true"), "CCO");
    }

    @Test
    void qm9sTrailerIsNoFurtherFrame() throws IOException {
        Parsed parsed = Parsed.of(
                "a.xyz", text("qm9-trailer.xyz").replace("0.0006", "6.*^-4").repeat(2));
        assertEquals(2, parsed.items().size());
        assertEquals(
                6e-4, ((PointSet) parsed.items().get(1).content()).coordinates().get(2, 2));
        assertThat(parsed.items().get(1).metadata()).contains("\"smiles\":\"O\"");
    }

    @Test
    void inchiAndReactionsAreRefusedByName() throws IOException {
        Map<String, String> causes = Map.of(
                text("rd_inchi.csv"),
                "InChI",
                "InChI=1S/CH4/h1H4\n",
                "InChI",
                "$RXN\n\n\n\n  1  0\n$MOL\n" + text("sdf-dative.sdf"),
                "reactions");
        causes.forEach((text, cause) -> assertThat(assertThrows(Fault.class, () -> Parsed.of("upload", text))
                        .detail())
                .contains(cause));
    }

    @Test
    void aMissingSeparatorLosesNoMoleculeInSilence() throws IOException {
        String two = text("sdf-atom-alias.sdf").replace("$$$$\n", "").repeat(2);
        assertThat(assertThrows(Fault.class, () -> Parsed.of("a.sdf", two)).detail())
                .contains("$$$$");
    }

    @Test
    void aQueryBondIsLabelledAndWarnedOf() throws IOException {
        Parsed parsed = Parsed.of("a.sdf", text("sdf-dative.sdf").replace("  1  2  9", "  1  2  8"));
        assertEquals(
                List.of("~", "-"),
                ((Graph) parsed.items().get(0).content()).edges().labels().texts());
        assertThat(parsed.warnings()).contains("Query bonds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        C.3 C.2 O.co2 O.co2 H; 1 2 1,2 3 ar,2 4 ar,1 5 1; CC(=O)[O-]
        C.3 N.4; 1 2 1; C[NH3+]
        C.cat N.pl3 N.pl3 N.pl3 H H; 1 2 ar,1 3 ar,1 4 ar,2 5 1,2 6 1; NC(N)=[NH2+]
        C.3 N.pl3 O.2 O.2; 1 2 1,2 3 2,2 4 2; C[N+](=O)[O-]
        N.ar C.ar C.ar C.ar C.ar; 1 2 ar,2 3 ar,3 4 ar,4 5 ar,5 1 ar; c1cc[nH]c1
        C.2 O.2 N.am; 1 2 2,1 3 am; NC=O
        """)
    void mol2GetsItsChargesFromItsAtomTypes(String types, String bonds, String compound) {
        String[] atoms = types.split(" ");
        String[] pairs = bonds.split(",");
        var text =
                new StringBuilder("@<TRIPOS>MOLECULE\nm\n" + atoms.length + " " + pairs.length + "\n@<TRIPOS>ATOM\n");
        IntStream.range(0, atoms.length).forEach(k -> text.append((k + 1) + " A " + k + " 0 0 " + atoms[k] + "\n"));
        text.append("@<TRIPOS>BOND\n");
        Stream.of(pairs).forEach(pair -> text.append("1 " + pair + "\n"));
        assertHolds(Parsed.of("a.mol2", text.toString(), "hydrogens=false"), compound);
    }

    @Seeded
    void aDamagedRecordIsSkippedAndTheNextIsRead(long seed) throws IOException {
        Random random = Samples.random(seed);
        for (String name : List.of(
                "sdf-atom-alias.sdf",
                "sdf-aromatic-bonds.sdf",
                "sdf-atom-list.sdf",
                "sdf-dative.sdf",
                "a.mol2",
                "smiles-dative.smi")) {
            String format = name.endsWith("smi") ? "smiles" : name.substring(name.indexOf('.') + 1);
            String intact = text(name);
            for (int round = 0; round < 4; round++) {
                String damaged = new String(Samples.mutated(bytes(name), random), StandardCharsets.US_ASCII)
                        .replaceAll("[^\\n -~]", "?");
                String file = intact + damaged + (format.equals("sdf") ? "\n$$$$\n" : "\n") + intact;
                List<ContentHash> hashes = Parsed.of(
                                name, file, "skipBad=true", "format=" + format, "standardize=" + (round % 2 == 0))
                        .hashes();
                assertThat(hashes).hasSizeGreaterThanOrEqualTo(format.equals("mol2") ? 1 : 2);
            }
        }
    }
}

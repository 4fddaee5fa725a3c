package io.graphkin.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.chemistry.Smiles;
import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmilesTest {
    private static ContentHash hash(String smiles) {
        return CanonicalItem.of(Item.of(Smiles.parse(smiles, Execution.UNBOUNDED)), Execution.UNBOUNDED)
                .hash();
    }

    @Test
    void aMoleculeIsItsHeavyAtomsAndTheirBonds() {
        Graph graph = Smiles.parse("[H]OC(=O)C#N.[Na+]", Execution.UNBOUNDED);

        assertEquals(
                List.of("O", "C", "O", "C", "N", "Na"), graph.nodes().labels().texts());
        assertThat(graph.edges().labels().texts()).containsExactlyInAnyOrder("-", "=", "-", "#");
    }

    @ParameterizedTest
    @CsvSource({
        "CCO, OCC",
        "CCO, '  [CH3][CH2]O[H] '",
        "c1ccccc1, C1=CC=CC=C1",
        "Cc1ccccc1C, CC1=C(C)C=CC=C1",
        "CC1=CC=CC=C1C, CC1=C(C)C=CC=C1",
        "Cn1cnc2c1c(=O)n(C)c(=O)n2C, CN1C=NC2=C1C(=O)N(C)C(=O)N2C"
    })
    void spellingsOfOneMoleculeGiveOneGraph(String one, String other) {
        assertEquals(hash(one), hash(other));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "C1CC", "C(C", "Xx", "CC O", "[H][H]", "c1cccc1", "C\u00e9", "CC>>CO"})
    void whatIsNoMoleculeIsRefused(String smiles) {
        assertEquals(
                Fault.Code.INVALID_ITEM,
                assertThrows(Fault.class, () -> hash(smiles)).code());
    }

    @Seeded
    void mutationsGiveAGraphOrAFault(long seed) {
        Random random = Samples.random(seed);
        for (int round = 0; round < 30; round++) {
            String smiles = new String(
                    Samples.mutated(Packing.utf8("C[C@H](N)C(=O)Oc1cc[nH]c1/C=C/[13CH2]%10CC%10.[Cl-]"), random),
                    StandardCharsets.UTF_8);
            try {
                assertThat(Smiles.parse(smiles, Execution.UNBOUNDED).size()).isBetween(1, smiles.length());
            } catch (Fault fault) {
                assertEquals(Fault.Code.INVALID_ITEM, fault.code());
            }
        }
    }
}

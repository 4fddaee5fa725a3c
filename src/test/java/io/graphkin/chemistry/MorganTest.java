package io.graphkin.chemistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.morgan.TanimotoIndex;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class MorganTest {

    private final Api api = Api.shared();

    private static String item(String smiles) {
        return "{'smiles':'" + smiles.replace("\\", "\\\\") + "'}";
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/peers/rdkit-tanimoto.psv", delimiter = '|')
    void theValuesAreRdkits(String a, String b, double plain, double counted, double chiral) {
        assertEquals(plain, api.value("morgan", "", item(a), item(b)), 1e-15);
        assertEquals(counted, api.value("morgan", "'radius':3,'counts':true", item(a), item(b)), 1e-15);
        assertEquals(chiral, api.value("morgan", "'chirality':true", item(a), item(b)), 1e-15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"morgan", "wl-optimal-assignment"})
    void anExplanationAddsUpToTheValue(String method) {
        JsonNode answer = api.compare(method, "", item("CC(=O)OCC"), item("CCC(=O)OCCC"), "'include':['explanation']")
                .ok();
        double sum = answer.get("explanation")
                .valueStream()
                .mapToDouble(part -> part.get("contribution").asDouble())
                .sum();
        assertEquals(answer.get("value").asDouble(), sum, 1e-12);
    }

    @Test
    void theLargestSharedFragmentComesFirstWithItsAtoms() {
        JsonNode acid = api.compare(
                        "morgan", "'radius':1", item("OC(=O)CC"), item("NCC(=O)O"), "'include':['explanation']")
                .ok()
                .at("/explanation/0");
        assertThat(Api.numbers(acid.get("nodesA"))).containsExactlyInAnyOrder(0, 1, 2, 3);
        assertThat(Api.numbers(acid.get("nodesB"))).containsExactlyInAnyOrder(1, 2, 3, 4);
        assertEquals(1, api.value("morgan", "", item(acid.get("smiles").asString()), item("CC(=O)O")));
    }

    @Test
    void aGraphOfElementsIsReadAsItsMoleculeAndAnyOtherIsRefused() {
        String ethanol = "{'graph':{'edges':[[0,1],[1,2]],'nodeLabels':['C','C','O'],'edgeLabels':['-','-']}}";
        JsonNode answer = api.compare("morgan", "", ethanol, item("OCC")).ok();
        assertEquals(1, answer.get("value").asDouble());
        assertThat(answer.get("warnings").toString()).contains("inferred the hydrogens");
        api.compare("morgan", "", "{'graph':{'edges':[[0,1]]}}", item("C"))
                .isProblem(422, "unsuitable-item", "/a", "wl-subtree");
        api.compare("tanimoto", "", item("C"), item("C")).isProblem(422, "unknown-method", "/method", "morgan");
    }

    @Test
    void aSearchWarnsOfWhatItIgnoredInStoredItems() {
        api.post("/v1/collections/chiral/items", Api.items(item("C[C@H](N)O"))).ok();
        Map.of("morgan", "chirality", "wl-subtree", "stereochemistry", "wwl", "stereochemistry")
                .forEach((method, word) -> assertThat(api.post(
                                        "/v1/collections/chiral/search",
                                        "{'method':'" + method + "','query':{'smiles':'CC'}}")
                                .ok()
                                .get("warnings")
                                .toString())
                        .contains(word, "stored item"));
    }

    @Seeded
    void theIndexFindsAllThatAScanFinds(long seed) {
        Random random = Samples.random(seed);
        List<Set<Long>> sets = Stream.generate(() -> LongStream.generate(
                                () -> (long) Math.pow(3000, random.nextDouble()))
                        .limit(1 + random.nextInt(60))
                        .boxed()
                        .collect(Collectors.toSet()))
                .limit(300)
                .toList();
        List<SparseVector> vectors = sets.stream()
                .map(set ->
                        SparseVector.counting(set.stream().mapToLong(key -> key).toArray(), Execution.UNBOUNDED))
                .toList();
        var index = new TanimotoIndex(vectors.subList(1, sets.size()), Execution.UNBOUNDED);
        double cutoff = 0.25 * random.nextDouble();
        Map<Integer, Double> found = new HashMap<>();
        index.forEachAbove(vectors.get(0), cutoff, found::put);

        for (int item = 1; item < sets.size(); item++) {
            double shared =
                    sets.get(item).stream().filter(sets.get(0)::contains).count();
            double tanimoto = shared / (sets.get(0).size() + sets.get(item).size() - shared);
            assertEquals(tanimoto >= cutoff ? tanimoto : null, found.get(item - 1));
        }
    }
}

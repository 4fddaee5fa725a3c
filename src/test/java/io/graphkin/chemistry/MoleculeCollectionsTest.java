package io.graphkin.chemistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.testing.Api;
import io.graphkin.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A chemist's collection over HTTP, from the import to the spreadsheet. */
class MoleculeCollectionsTest {
    private static final Api API = Api.shared();
    private static final String PATH = "/v1/collections/compounds";
    private static final String[] CSV = {"Accept", "text/csv"};
    private static final String SEARCH = "'method':'morgan','k':2,'query':{'smiles':'OCC'}";

    @BeforeAll
    static void importTable() {
        upload(PATH, """
            id,smiles,target,note
            ethanol,CCO,liquid,"=1+1"
            spirit,OCC,liquid,"a, b"
            L,C[C@H](N)C(=O)O,solid,
            D,C[C@@H](N)C(=O)O,solid,
            acetate,CC(=O)[O-].[Na+],solid,
            """);
    }

    private static void upload(String collection, String file) {
        API.send("POST", collection + "/import", file.getBytes(StandardCharsets.UTF_8))
                .ok();
    }

    private static List<String> hashes(String collection) {
        return API.get(collection + "/items")
                .ok()
                .get("items")
                .valueStream()
                .map(item -> item.get("hash").asString())
                .toList();
    }

    @Test
    void enantiomersAndIonsWithoutIdsAreAllKept() {
        String items =
                Api.items(Stream.of("C[C@H](N)C(=O)O", "C[C@@H](N)C(=O)O", "CC(=O)O", "CC(=O)[O-]", "[Fe+2]", "[Fe+3]")
                        .map(smiles -> "{'smiles':'" + smiles + "'}")
                        .toArray(String[]::new));
        assertEquals(
                6,
                API.post("/v1/collections/ions/items", items).ok().get("size").asInt());
        assertTrue(API.post("/v1/collections/ions/duplicates", "{}")
                .ok()
                .get("groups")
                .isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/x-ndjson", "text/csv"})
    void anExportIsImportedAsTheSameCompounds(String type) {
        String copy = "/v1/collections/compounds-" + type.length();
        upload(copy, API.get(PATH + "/export", "Accept", type).text());
        assertEquals(hashes(PATH), hashes(copy));
        assertEquals(
                "C[C@@H](N)C(=O)O",
                API.get(copy + "/items/D").ok().get("molecule").asString());
    }

    @Test
    void aSearchIsASpreadsheetInWhichTextStaysText() {
        List<String> expected = List.of(
                "query,rank,similarity,id,smiles,target,note",
                "0,1,1.0,ethanol,CCO,liquid,'=1+1",
                "0,2,1.0,spirit,OCC,liquid,\"a, b\"");
        assertEquals(
                expected,
                API.post(PATH + "/search", "{" + SEARCH + "}", CSV)
                        .text()
                        .lines()
                        .toList());

        String job = API.submit("{'search':{'collection':'compounds'," + SEARCH + "}}");
        API.awaitJob(job, "succeeded");
        assertEquals(expected, API.get(job + "/result", CSV).text().lines().toList());
    }

    @Test
    void soAreDuplicatesClustersAndPredictions() {
        assertThat(API.post(PATH + "/duplicates", "{}", CSV).text().lines())
                .hasSize(3)
                .startsWith("group,id,smiles,target,note", "0,ethanol,CCO,liquid,'=1+1");

        Reply clusters = API.post("/v1/cluster", "{'method':'morgan','k':3,'input':{'collection':'compounds'}}", CSV);
        assertThat(clusters.text())
                .startsWith("cluster,medoid,id,smiles,target,note\r\n")
                .contains(",acetate,acetate,CC(=O)[O-].[Na+],solid,\r\n");
        assertThat(clusters.header("Graphkin-Warnings")).contains("chirality");

        API.awaitJob(
                API.submit(
                        "{'fit':{'name':'state','method':'morgan','input':{'collection':'compounds'},'predictor':{'type':'knn','k':1}}}"),
                "succeeded");
        assertEquals(
                "prediction,id,smiles\r\nliquid,0,CCCO\r\n",
                API.post("/v1/models/state/predict", "{'input':{'items':[{'smiles':'CCCO'}]}}", CSV)
                        .text());
    }

    @Test
    void listedHydrogensMisleadNoSearch() {
        var molfile = new StringBuilder("methanol\n\n\n  6  5  0  0  0  0  0  0  0  0999 V2000\n");
        "COHHHH"
                .chars()
                .forEach(symbol -> molfile.append("    0.0000    0.0000    0.0000 " + (char) symbol + "   0  0\n"));
        upload("/v1/collections/listed", molfile + "  1  2  1\n  1  3  1\n  1  4  1\n  1  5  1\n  2  6  1\nM  END\n");
        Function<String, JsonNode> search = method -> API.post(
                        "/v1/collections/listed/search", "{'method':'" + method + "','query':{'smiles':'CO'}}")
                .ok();

        assertEquals(1, search.apply("morgan").at("/hits/0/value").asDouble());
        assertThat(search.apply("wl-subtree").get("warnings").toString()).contains("hydrogens");
    }

    @Test
    void aMoleculeMustBeThatOfTheGraphBesideIt() {
        API.compare(
                        "morgan",
                        "",
                        "{'molecule':'CO','graph':{'edges':[[0,1]],'nodeLabels':['C','N'],'edgeLabels':['-']}}",
                        "{'smiles':'C'}")
                .isProblem(422, "invalid-item", "/a/molecule", "atoms and bonds");
    }
}

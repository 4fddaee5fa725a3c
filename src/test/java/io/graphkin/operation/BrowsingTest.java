package io.graphkin.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.testing.Api;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a page that shows a collection needs: pages, filters, samples and diagrams. */
class BrowsingTest {
    private static final String ITEMS = "/v1/collections/browsed/items";
    private static final String EVEN = "filter=" + URLEncoder.encode("{\"target\":0}", StandardCharsets.UTF_8);
    private static final Api API = Api.shared();

    @BeforeAll
    static void store() {
        API.post(
                        ITEMS,
                        Api.items(IntStream.range(0, 600)
                                .mapToObj(i -> "{'points':[" + i + "],'id':'" + i + "','target':" + i % 2 + "}")
                                .toArray(String[]::new)))
                .ok();
    }

    private static List<String> paged(String route, String field, String key) {
        List<String> found = new ArrayList<>();
        for (String after = ""; ; ) {
            JsonNode page = API.get(route + after).ok();
            page.get(field).forEach(entry -> found.add(entry.get(key).asString()));
            if (!page.has("next")) {
                return found;
            }
            after = "&after=" + page.get("next").asString();
        }
    }

    @Test
    void pagesOfCollectionsAndJobsHoldEachOnce() {
        List<String> jobs = new ArrayList<>();
        for (String name : List.of("paged-a", "paged-b", "paged-c")) {
            API.send("PUT", "/v1/collections/" + name, new byte[0]);
            jobs.add(
                    0,
                    API.submit("{'compare':{'a':{'smiles':'C'},'b':{'smiles':'N'}}}")
                            .replace("/v1/jobs/", ""));
        }

        assertThat(paged("/v1/collections?limit=2", "collections", "name"))
                .isSorted()
                .doesNotHaveDuplicates()
                .contains("paged-a", "paged-b", "paged-c");
        assertThat(paged("/v1/jobs?limit=2", "jobs", "id"))
                .doesNotHaveDuplicates()
                .containsSubsequence(jobs);
        assertThat(API.get("/v1/jobs?after=x").json().get("detail").asString()).contains("earlier page");
    }

    @Test
    void aFilterAppliesToPagesAndToAnExport() {
        List<String> even =
                IntStream.range(0, 300).mapToObj(i -> String.valueOf(2 * i)).toList();

        assertEquals(even, paged(ITEMS + "?limit=70&" + EVEN, "items", "id"));
        assertEquals(
                300,
                API.get("/v1/collections/browsed/export?" + EVEN).text().lines().count());
    }

    @Test
    void aSampleRepeatsAndIsSpreadEvenly() {
        String route = ITEMS + "?limit=100&" + EVEN + "&seed=";
        List<String> sample = paged(route + 1, "items", "id");

        assertThat(sample).hasSize(100).doesNotHaveDuplicates().allMatch(id -> Integer.parseInt(id) % 2 == 0);
        assertEquals(sample, paged(route + 1, "items", "id"));
        assertNotEquals(sample, paged(route + 2, "items", "id"));
        // Three standard errors of the mean of 100 out of 300.
        assertEquals(299, sample.stream().mapToInt(Integer::parseInt).average().orElseThrow(), 43);
        assertThat(paged(ITEMS + "?limit=1000&seed=3", "items", "id")).hasSize(600);
    }

    private static JsonNode diagram(String smiles) {
        return API.post("/v1/depict", "{'input':{'items':[{'smiles':'" + smiles + "'}]}}")
                .ok()
                .at("/depictions/0/diagram");
    }

    @Test
    void benzeneIsARegularHexagonWithThreeDoubleBonds() {
        JsonNode benzene = diagram("c1ccccc1");

        assertThat(benzene.findValuesAsString("order")).containsExactlyInAnyOrder("1", "1", "1", "2", "2", "2");
        for (int atom = 0; atom < 3; atom++) {
            JsonNode one = benzene.get("atoms").get(atom);
            JsonNode opposite = benzene.get("atoms").get(atom + 3);
            assertEquals(
                    3,
                    Math.hypot(
                            one.get("x").asDouble() - opposite.get("x").asDouble(),
                            one.get("y").asDouble() - opposite.get("y").asDouble()),
                    0.01);
        }
    }

    @Test
    void mirrorImagesHaveOppositeWedgesAndHydrogensAreNoNodes() {
        List<String> wedges = Stream.of("N[C@@H](C)C(=O)O", "N[C@H](C)C(=O)O")
                .flatMap(smiles -> diagram(smiles).findValuesAsString("wedge").stream())
                .toList();

        assertThat(wedges).containsExactlyInAnyOrder("up", "down");
        assertThat(diagram("[2H]OC").findValuesAsString("node")).containsExactly("0", "1");
        assertTrue(diagram("C".repeat(201)).isMissingNode());
    }
}

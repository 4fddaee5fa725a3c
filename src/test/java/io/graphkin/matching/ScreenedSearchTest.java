package io.graphkin.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.math.Matrix;
import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ScreenedSearchTest {
    private static final Api API = Api.shared();
    private static final String PATH = "/v1/collections/screened/search";

    private static String graphs(Random random, int count, int maxSize) {
        return Api.items(IntStream.range(0, count)
                .mapToObj(index -> "{'id':'%04d',".formatted(index)
                        + Api.item(Samples.graph(random, 1 + random.nextInt(maxSize)))
                                .substring(1))
                .toArray(String[]::new));
    }

    @BeforeAll
    static void fill() {
        API.post("/v1/collections/screened/items", graphs(Samples.random(0), 1100, 7))
                .ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        edit-distance   | ""                                                           | 4
        edit-distance   | 'nodeInsertion':0.3,'edgeSubstitution':3,'nodeSubstitution':2 | 3.3
        edit-distance   | 'normalize':true                                             | 0.25
        common-subgraph | ""                                                           | 0.4
        common-subgraph | 'induced':true                                               | 0.5
        common-subgraph | 'connected':false                                            | 0.4
        subgraph        | ""                                                           | 1
        subgraph        | 'induced':true                                               | 1
        isomorphism     | ""                                                           | 1
        """)
    void theHitsAreThoseOfAFullScan(String method, String params, double threshold) {
        String naming = "'method':'%s','params':{%s},".formatted(method, params);
        String queries = graphs(Samples.random(params.length()), 8, 4);
        Matrix scan = Api.matrix(
                API.post("/v1/matrix", "{" + naming + "'rows':" + queries + ",'columns':{'collection':'screened'}}")
                        .ok()
                        .get("values"));
        double sign = method.equals("edit-distance") ? 1 : -1;

        for (boolean top : List.of(true, false)) {
            JsonNode answer = API.post(
                            PATH,
                            "{" + naming + (top ? "'k':7" : "'threshold':" + threshold) + ",'queries':" + queries + "}")
                    .ok();
            assertTrue(answer.get("exact").asBoolean());
            assertThat(answer.get("skipped").asInt()).isPositive();
            for (int query = 0; query < scan.rows(); query++) {
                double[] values = scan.row(query);
                List<String> expected = IntStream.range(0, values.length)
                        .boxed()
                        .filter(item -> (top && threshold != 1) || sign * values[item] <= sign * threshold)
                        .sorted(Comparator.comparingDouble(item -> sign * values[item] + 0.0))
                        .limit(top ? 7 : values.length)
                        .map(item -> "%04d=%s".formatted(item, values[item]))
                        .toList();
                assertEquals(
                        expected,
                        answer.at("/results/" + query + "/hits")
                                .valueStream()
                                .map(hit -> hit.get("id").asString() + "="
                                        + hit.get("value").asDouble())
                                .toList());
            }
        }
    }

    @Test
    void whatCouldNotBeProvedIsListedAndNoTrueHitIsLost() {
        String request = "{'method':'edit-distance','params':{%s},'threshold':5,'query':"
                + Api.item(Samples.graph(6, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0, 0, 3)) + "}";
        JsonNode full = API.post(PATH, request.formatted("")).ok();
        JsonNode brief = API.post(PATH, request.formatted("'effort':1")).ok();

        assertFalse(brief.get("exact").asBoolean());
        assertThat(brief.get("warnings").toString()).contains("unproved");
        assertThat(full.get("hits").findValuesAsString("id"))
                .isNotEmpty()
                .containsAll(brief.get("hits").findValuesAsString("id"))
                .isSubsetOf(brief.findValuesAsString("id"));
    }

    @Test
    void aPatternSearchesACollectionDirectlyAndAsAJob() {
        API.post(
                        "/v1/collections/acids/items",
                        Api.items(
                                "{'id':'acid','smiles':'CC(=O)O'}",
                                "{'id':'ester','smiles':'CC(=O)OC'}",
                                "{'id':'other','graph':{'edges':[[0,1]]}}"))
                .ok();
        String request = "'method':'subgraph','query':{'smarts':'C(=O)[OH]'}";
        JsonNode direct =
                API.post("/v1/collections/acids/search", "{" + request + "}").ok();
        String job = API.submit("{'search':{'collection':'acids'," + request + "}}");
        API.awaitJob(job, "succeeded");

        assertEquals(List.of("acid"), direct.get("hits").findValuesAsString("id"));
        assertEquals(direct, API.get(job + "/result").ok());
    }
}

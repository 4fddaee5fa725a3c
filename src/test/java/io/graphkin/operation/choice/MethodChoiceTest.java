package io.graphkin.operation.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.graphkin.testing.Api;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class MethodChoiceTest {
    private static final String TRIANGLE = "{'graph':{'edges':[[0,1],[1,2],[2,0]]}}";
    private static final String MESH =
            "{'graph':{'edges':[[0,1],[1,2],[2,0]],'nodeFeatures':[[0,0,0],[1,0,0],[0,1,0]]}}";
    private static final String NAMED = "{'graph':{'namedEdges':[['web','db'],['db','disk']]}}";
    private static final String NUMBERED = "{'graph':{'namedEdges':[['n0','n1'],['n1','n2']]}}";
    private static final String ATTRIBUTED = "{'graph':{'edges':[[0,1]],'nodeFeatures':[[0.5],[2]]}}";

    private final Api api = Api.shared();

    static Stream<Arguments> pairs() {
        return Stream.of(
                arguments("{'smiles':'CCO'}", "{'smiles':'CCN'}", "morgan"),
                arguments("{'smarts':'[OX2H]'}", "{'smiles':'CCO'}", "subgraph"),
                arguments(MESH, MESH, "chamfer"),
                arguments(MESH, "{'points':[[0,0,1]]}", "chamfer"),
                arguments("{'points':[[0,0]]}", "{'points':[[3,4]]}", "wasserstein"),
                arguments("{'points':[[0,0],[1,1]]}", "{'points':[0,1]}", "gromov-wasserstein"),
                arguments("{'distances':[[0,1],[1,0]]}", TRIANGLE, "gromov-wasserstein"),
                arguments(NAMED, NAMED, "edge-overlap"),
                arguments(NUMBERED, NUMBERED, "edit-distance"),
                arguments(ATTRIBUTED, ATTRIBUTED, "fused-gromov-wasserstein"),
                arguments(TRIANGLE, NAMED, "edit-distance"),
                arguments(path(100), path(90), "wl-optimal-assignment"),
                arguments(path(400), path(300), "portrait-divergence"));
    }

    private static String path(int length) {
        return IntStream.range(0, length)
                .mapToObj(node -> "[" + node + "," + (node + 1) + "]")
                .collect(Collectors.joining(",", "{'graph':{'edges':[", "]}}"));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aPairGetsTheAnswerOfTheMethodThatIsNamedAndAReason(String a, String b, String method) {
        JsonNode answer =
                api.post("/v1/compare", "{'a':" + a + ",'b':" + b + "}").ok();
        JsonNode named = api.compare(method, "", a, b).ok();

        assertEquals(method, answer.get("method").asString());
        assertThat(answer.get("reason").asString()).contains(method);
        assertEquals(named.get("value"), answer.get("value"));
        assertFalse(named.has("reason"));
    }

    @Test
    void aJobKeepsTheChoiceAndItsReason() {
        String request = "{'method':'auto','rows':" + Api.items("{'smiles':'CCO'}", "{'smiles':'CCN'}") + "}";
        String job = api.submit("{'matrix':" + request + "}");
        api.awaitJob(job, "succeeded");

        JsonNode result = api.get(job + "/result").ok();

        assertThat(result.get("reason").asString()).startsWith("For molecules, morgan");
        assertEquals(api.post("/v1/matrix", request).ok(), result);
    }

    @Test
    void theItemsOfACollectionDecideToo() {
        api.post("/v1/collections/auto-graphs/items", Api.items(TRIANGLE, path(3), path(4)))
                .ok();
        Map<String, String> requests = Map.of(
                "/v1/collections/auto-graphs/search", "{'query':{'smiles':'CCO'}}",
                "/v1/cluster", "{'k':2,'input':{'collection':'auto-graphs'}}",
                "/v1/layout", "{'input':{'collection':'auto-graphs'}}");

        requests.forEach((route, request) -> assertThat(
                        api.post(route, request).ok().get("reason").asString())
                .contains("wl-optimal-assignment"));
    }

    @Test
    void anEvaluationRanksTheRecommendedMethods() {
        String items = Api.items(IntStream.range(0, 24)
                .mapToObj(i ->
                        "{'smiles':'" + "C".repeat(1 + i / 2) + (i % 2 == 0 ? "O" : "N") + "','target':" + i % 2 + "}")
                .toArray(String[]::new));
        JsonNode recommended = api.get("/v1/methods").ok().at("/recommended/1");

        JsonNode answer =
                api.post("/v1/evaluate", "{'folds':3,'input':" + items + "}").ok();

        assertEquals("molecules", recommended.get("input").asString());
        assertThat(answer.get("leaderboard").valueStream().map(standing -> standing.get("method")))
                .containsExactlyInAnyOrderElementsOf(recommended.get("learning"));
        assertThat(answer.get("mean").asDouble()).isGreaterThan(0.9);
    }

    @Test
    void parametersNeedAMethodAndCallersCannotSendAReason() {
        String pair = "'a':" + TRIANGLE + ",'b':" + TRIANGLE + "}";

        assertThat(api.post("/v1/compare", "{'params':{'p':1}," + pair)
                        .json()
                        .get("detail")
                        .asString())
                .contains("params belong to one method");
        assertThat(api.post("/v1/compare", "{'reason':'x'," + pair)
                        .json()
                        .get("detail")
                        .asString())
                .contains("reason");
    }

    @Test
    void everyMethodHasAFamilyAndEveryRecommendationIsAMethod() {
        JsonNode catalogue = api.get("/v1/methods").ok();
        List<JsonNode> names = catalogue
                .get("methods")
                .valueStream()
                .map(method -> method.get("name"))
                .toList();

        assertThat(catalogue
                        .get("methods")
                        .valueStream()
                        .map(method -> method.get("family").asString()))
                .doesNotContain("Other");
        assertThat(api.get("/v1/methods/edit-distance").ok().get("otherNames").toString())
                .contains("GED");
        for (JsonNode kind : catalogue.get("recommended")) {
            assertThat(names).contains(kind.get("pair"), kind.get("many")).containsAll(kind.get("learning"));
        }
    }
}

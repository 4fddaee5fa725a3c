package io.graphkin.web;

import static io.graphkin.testing.Chains.byGroup;
import static io.graphkin.testing.Chains.molecules;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EvaluateTest {
    private final Api api = Api.shared();

    @Test
    void anEvaluationPicksWhatWorksAndGivesTheBaseline() {
        String request = "{'method':'shortest-path','grid':{'nodeLabels':[false,true]},'folds':4,'repeats':2,'input':"
                + byGroup() + "}";

        JsonNode answer = api.post("/v1/evaluate", request).ok();

        assertThat(answer.get("mean").asDouble()).isGreaterThan(0.9);
        assertEquals(0.5, answer.get("baseline").asDouble());
        assertThat(answer.get("folds").findValuesAsString("nodeLabels"))
                .hasSize(8)
                .containsOnly("true");
        assertEquals(
                answer,
                api.post("/v1/evaluate", request, "Cache-Control", "no-store").ok());
    }

    @Test
    void choosingAmongManySettingsFindsNothingInRandomLabels() {
        Random random = Samples.random(0);
        String items = Api.items(IntStream.range(0, 200)
                .mapToObj(i -> Api.item(Samples.graph(random, 8)).replaceFirst("\\{", "{'target':" + i % 2 + ","))
                .toArray(String[]::new));

        JsonNode answer = api.post(
                        "/v1/evaluate", "{'method':'rgm','grid':{'seed':[1,2,3,4,5,6,7,8]},'input':" + items + "}")
                .ok();

        // Three standard deviations of 200 coin tosses.
        assertEquals(0.5, answer.get("mean").asDouble(), 0.106);
    }

    @Test
    void aFittedMethodIsEvaluatedOnNumbersToo() {
        JsonNode answer = api.post(
                        "/v1/evaluate",
                        "{'method':'linear-fgw','folds':4,'input':" + molecules(i -> i / 2 + ".5") + "}")
                .ok();

        assertEquals("rmse", answer.get("metric").asString());
        assertThat(answer.get("mean").asDouble())
                .isLessThan(answer.get("baseline").asDouble() / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"svm", "knn"})
    void severalMethodsAreRankedAndTheInnerFoldsChooseAmongThem(String type) {
        String methods =
                "[{'method':'shortest-path','params':{'nodeLabels':false}},{'method':'wl-subtree','grid':{'iterations':[0,1]}}]";

        JsonNode answer = api.post(
                        "/v1/evaluate",
                        "{'methods':%s,'metric':'roc-auc','predictor':{'type':'%s'},'folds':4,'input':%s}"
                                .formatted(methods, type, byGroup()))
                .ok();

        assertThat(answer.get("leaderboard").findValuesAsString("method"))
                .containsExactly("wl-subtree", "shortest-path");
        assertThat(answer.get("mean").asDouble()).isGreaterThan(0.9);
        assertEquals(0.5, answer.get("baseline").asDouble());
        assertEquals("wl-subtree", answer.get("method").asString());
        api.post("/v1/evaluate", "{'methods':[{'method':'wwl'},{'method':'nope'}],'input':%s}".formatted(byGroup()))
                .isProblem(422, "unknown-method", "/methods/1/method");
    }

    /** Each graph has one of three marks among its random labels. */
    @Test
    void aLinearPredictorLearnsFromMoreItemsThanAMatrixCouldHoldAndSurvivesAnExport() {
        Random random = Samples.random(0);
        IntFunction<String> graph = k -> "{'target':%d,'graph':{'edges':[[0,1]],'nodeLabels':[%d,%d]}}"
                .formatted(k % 3, k % 3, 3 + random.nextInt(500));
        String items = Api.items(IntStream.range(0, 5100).mapToObj(graph).toArray(String[]::new));
        String fields =
                "'method':'wl-subtree','params':{'iterations':1},'predictor':{'type':'linear','c':1},'input':" + items;

        api.awaitJob(api.submit("{'fit':{'name':'hashed'," + fields + "}}"), "succeeded");

        api.send(
                "PUT",
                "/v1/models/hashed-copy",
                api.get("/v1/models/hashed/export").body());
        JsonNode answer = api.post(
                        "/v1/models/hashed-copy/predict",
                        "{'input':%s}".formatted(Api.items(graph.apply(2), graph.apply(0), graph.apply(1))))
                .ok();
        assertEquals("[2,0,1]", answer.get("predictions").toString());
        assertEquals(
                1,
                api.post("/v1/evaluate", "{'folds':2,'innerFolds':2," + fields + "}")
                        .ok()
                        .get("mean")
                        .asDouble());
    }

    @Test
    void theNodesOfOneGraphAreClassifiedAndClusteredByTheirRoles() {
        String edges = IntStream.range(0, 8)
                .mapToObj(k -> "['r%d','r%d'],['r%1$d','l%1$d']".formatted(k, (k + 1) % 8))
                .collect(Collectors.joining(","));
        String graph = "{'graph':{'namedEdges':[" + edges + "]}}";
        String targets = IntStream.range(0, 6)
                .mapToObj(k -> "'r%d':'r','l%1$d':'l'".formatted(k))
                .collect(Collectors.joining(","));
        String request = "{'method':'wl-propagation','folds':2,'graph':%s,'targets':{%s}}";

        JsonNode classes = api.post("/v1/classify-nodes", request.formatted(graph, targets))
                .ok();
        JsonNode clusters = api.post(
                        "/v1/cluster", "{'method':'wl-propagation','k':2,'input':%s}".formatted(Api.items(graph)))
                .ok();

        assertEquals(1, classes.get("score").asDouble());
        for (int node = 0; node < 16; node++) {
            String role = classes.get("ids").get(node).asString().substring(0, 1);
            assertEquals(role, classes.get("predictions").get(node).asString());
            assertEquals(role.equals("r"), clusters.get("clusters").get(node).equals(clusters.at("/clusters/0")));
        }
        api.post("/v1/classify-nodes", request.formatted(graph, "'x':1"))
                .isProblem(422, "invalid-request", "/targets/x", "no node");
    }
}

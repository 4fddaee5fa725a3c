package io.graphkin.web;

import static io.graphkin.testing.Chains.byGroup;
import static io.graphkin.testing.Chains.molecules;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
}

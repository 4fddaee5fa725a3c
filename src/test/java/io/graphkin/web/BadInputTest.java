package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import tools.jackson.databind.JsonNode;

class BadInputTest {
    private static final String POINT = "{'points':[[0,0]]}";

    private final Api api = Api.shared();

    @ParameterizedTest(name = "{1} {2} {3}")
    @CsvFileSource(resources = "/bad-comparisons.psv", delimiter = '|', quoteCharacter = '"', emptyValue = "")
    void aBadComparisonIsToldWhatAndWhere(
            int status, String method, String params, String item, String code, String pointer, String detail) {
        api.compare(
                        method,
                        Objects.requireNonNullElse(params, ""),
                        item,
                        method.startsWith("w") && method.contains("l") ? "{'smiles':'C'}" : POINT)
                .isProblem(status, code, Objects.requireNonNullElse(pointer, ""), detail);
    }

    @Test
    void aBadRequestIsToldWhatAndWhere() {
        api.post("/v1/compare", "").isProblem(400, "unreadable", "", "empty");
        api.post("/v1/compare", "{'method':'wwl','a':{'points':[[1,")
                .isProblem(400, "unreadable", "/a/points/0/1", "line 1");
        api.post("/v1/compare", "{'method':'wwl','method':'wwl'}").isProblem(400, "unreadable", "/method", "Duplicate");
        api.post("/v1/compare", "{} {}").isProblem(400, "unreadable", "", "only one");
        api.post("/v1/compare", "[]").isProblem(422, "invalid-request", "", "an object");
        api.post("/v1/compare", "{'params':{'a':" + "{'a':".repeat(100)).isProblem(413, "too-large", "", "nested");
        api.post("/v1/compare", "{'method':'wwl','a':" + POINT + "}")
                .isProblem(422, "invalid-request", "/b", "needs the field b");
        api.post("/v1/compare", "{'methd':'wwl'}").isProblem(422, "invalid-request", "/methd", "Did you mean 'method'");
        api.post("/v1/compare", "{'include':['plans']}")
                .isProblem(422, "invalid-request", "/include/0", "Did you mean 'plan'");
        api.post("/v1/matrix", "{'rows':{'items':[]}}").isProblem(422, "invalid-request", "/rows", "at least one item");
        api.post("/v1/features", "{'method':'wwl'}").isProblem(422, "unsupported-operation", "/method", "wl-subtree");
        api.post("/v1/transport", "{'cost':[[1,2]],'columnMasses':[1]}")
                .isProblem(422, "invalid-item", "/columnMasses", "1 entries for 2 columns");
        api.get("/v1/methods/wasserstien").isProblem(404, "not-found", "", "Did you mean 'wasserstein'");
        api.get("/v1/nothing").isProblem(404, "not-found", "", "/docs");
        api.get("/v1/compare").isProblem(405, "method-not-allowed", "", "GET");
        api.post("/v1/compare", "{}", "Accept", "text/csv").isProblem(406, "not-acceptable", "", "application/json");
        api.post("/v1/compare", "{}", "Content-Encoding", "br").isProblem(415, "unsupported-encoding", "", "gzip");
        api.post("/v1/compare", "{}", "Content-Encoding", "gzip").isProblem(400, "unreadable", "", "gzip");
        api.post("/v1/compare", "{}", "Request-Timeout", "soon").isProblem(400, "unreadable", "", "seconds");
    }

    @Test
    void theOddItemOfAMatrixIsNamed() {
        api.post(
                        "/v1/matrix",
                        "{'method':'wasserstein','rows':%s,'columns':%s}"
                                .formatted(Api.items(POINT), Api.items(POINT, "{'id':'odd','points':[[1]]}")))
                .isProblem(422, "unsuitable-item", "/columns/items/1", "'odd'", "dimension 1", "dimension 2");
    }

    @Test
    void whatMayBeAMistakeGetsAWarning() {
        JsonNode warnings = api.compare(
                        "wl-subtree", "", "{'graph':{'edges':[[0,1],[1,0]]},'masses':[1,2]}", "{'smiles':'CO'}")
                .ok()
                .get("warnings");

        assertThat(warnings.toString())
                .contains("ignored masses in /a", "Only some items have nodeLabels", "listed twice");
    }

    @Seeded
    void mutatedRequestsGetAnAnswerOrAProblem(long seed) {
        Random random = Samples.random(seed);
        List<String> methods = List.of(
                "wl-subtree", "wwl", "wasserstein", "sinkhorn", "fused-gromov-wasserstein", "sliced-wasserstein");
        byte[] request = Packing.utf8("""
            {"method":"%s","include":["plan"],"a":{"graph":{"nodeCount":3,"edges":[[0,1],[1,2]],"edgeWeights":[1,2.5],
            "nodeFeatures":[[1],[2e1],[3]],"nodeLabels":[1,"b",3]},"masses":[1,0,2]},"b":{"graph":{"edges":[],"nodeFeatures":[[4]]}}}
            """.formatted(methods.get((int) seed % methods.size())));
        for (int round = 0; round < 15; round++) {
            assertThat(api.send("POST", "/v1/compare", Samples.mutated(request, random))
                            .status())
                    .isIn(200, 400, 413, 422);
        }
    }
}

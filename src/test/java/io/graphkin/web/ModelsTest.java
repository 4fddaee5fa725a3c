package io.graphkin.web;

import static io.graphkin.testing.Chains.byGroup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ModelsTest {
    private final Api api = Api.shared();

    private JsonNode fit(String name, String fields) {
        String job =
                api.post("/v1/models", "{'name':'" + name + "'," + fields + "}").header("Location");
        api.awaitJob(job, "succeeded");
        return api.get(job + "/result").ok().get("model");
    }

    private static String predictions(Api service, String model) {
        return service.post(
                        "/v1/models/" + model + "/predict",
                        "{'input':" + Api.items("{'smiles':'CC(C)CCO'}", "{'smiles':'CC(C)CCN'}") + "}")
                .ok()
                .get("predictions")
                .toString();
    }

    @ParameterizedTest
    @CsvSource({"wl-subtree, svm", "wwl, svm", "wl-optimal-assignment, knn", "max-pool, linear", "linear-fgw, svm"})
    void aClassifierLabelsMoleculesThatItHasNotSeen(String method, String type) {
        fit(
                "groups-" + method,
                "'method':'%s','predictor':{'type':'%s','c':100},'input':%s".formatted(method, type, byGroup()));

        assertEquals("[\"alcohol\",\"amine\"]", predictions(api, "groups-" + method));
    }

    @Test
    void aModelMovesToAnotherReplicaWholeAndIsNeverChanged() {
        String fields =
                "'method':'rgm','params':{'labels':'nodes','nodeEmbedding':{'method':'inetmf','params':{'landmarks':8}}},'predictor':{},'input':"
                        + byGroup();
        JsonNode fitted = fit("moving", fields);
        byte[] exported = api.get("/v1/models/moving/export").body();

        try (var other = new Api(Databases.postgres())) {
            assertEquals(
                    fitted.get("hash"),
                    other.send("PUT", "/v1/models/copy", exported).ok().get("hash"));
            assertEquals(predictions(api, "moving"), predictions(other, "copy"));
            assertEquals(
                    api.value("@moving", "", "{'smiles':'CCO'}", "{'smiles':'CCCO'}"),
                    other.value("@copy", "", "{'smiles':'CCO'}", "{'smiles':'CCCO'}"));
            assertEquals(
                    "[\"alcohol\",\"amine\"]",
                    other.get("/v1/models/copy").ok().get("classes").toString());
            String text = new String(exported, StandardCharsets.UTF_8);
            other.send("PUT", "/v1/models/copy", Packing.utf8(text.replace("\"levels\":4", "\"levels\":3")))
                    .isProblem(409, "conflict", "", "already");
            other.send("PUT", "/v1/models/bent", Packing.utf8(text.replace("\"landmarks\":8", "\"landmarks\":9")))
                    .isProblem(422, "invalid-request", "/params/nodeEmbedding/params", "weights");
            assertEquals(
                    204, other.send("DELETE", "/v1/models/copy", new byte[0]).status());
            assertThat(other.get("/v1/models").ok().get("models")).isEmpty();
        }
        api.post("/v1/models", "{'name':'moving'," + fields + "}").isProblem(409, "conflict", "", "already");
        api.compare("@moving@0", "", "{'smiles':'C'}", "{'smiles':'C'}")
                .isProblem(404, "not-found", "/model", "replaced");
    }

    @Seeded
    void aMutatedModelIsStoredAndUsableOrRefused(long seed) {
        if (api.get("/v1/models/mutated").status() == 404) {
            fit(
                    "mutated",
                    "'method':'linear-fgw','params':{'size':1},'predictor':{'type':'knn'},'input':"
                            + Api.items("{'smiles':'C','target':1}", "{'smiles':'N','target':2}"));
        }
        byte[] mutated = Samples.mutated(api.get("/v1/models/mutated/export").body(), Samples.random(seed));

        assertThat(api.send("PUT", "/v1/models/mutated" + seed, mutated).status())
                .isIn(200, 400, 413, 422);
        assertThat(api.post("/v1/models/mutated" + seed + "/predict", "{'input':" + byGroup() + "}")
                        .status())
                .isIn(200, 404, 413, 422);
    }

    @Test
    void whatCannotWorkIsToldWhy() {
        fit("plain", "'method':'linear-wasserstein','input':" + Api.items("{'points':[[1,2]]}"));

        api.compare("linear-fgw", "", "{'smiles':'C'}", "{'smiles':'C'}")
                .isProblem(422, "unsupported-operation", "/method", "/v1/models");
        api.compare("@plain", "", "{'points':[[1]]}", "{'points':[[2]]}")
                .isProblem(422, "unsuitable-item", "/a", "fitted on 2");
        api.post("/v1/models/plain/predict", "{'input':" + byGroup() + "}")
                .isProblem(422, "unsupported-operation", "", "without a predictor");
        api.post("/v1/evaluate", "{'method':'wwl','input':" + Api.items("{'smiles':'C'}") + "}")
                .isProblem(422, "unsuitable-item", "/input/items/0", "no target");
        api.post("/v1/evaluate", "{'method':'wwl','folds':30,'input':" + byGroup() + "}")
                .isProblem(422, "invalid-request", "/folds", "too few");
        api.post("/v1/evaluate", "{'method':'wwl','predictor':{'type':'linear'}}")
                .isProblem(422, "invalid-request", "/predictor/type", "no Euclidean vectors");
        api.post("/v1/cluster", "{'method':'wwl','k':25,'input':" + byGroup() + "}")
                .isProblem(422, "invalid-request", "/k", "24");
    }

    @Test
    void barycentersAreTheMeansOfMatchedPoints() {
        String edge = "{'graph':{'edges':[[0,1]],'edgeWeights':[%d],'nodeFeatures':[[%d],[%d]]}}";
        JsonNode points = api.post(
                        "/v1/barycenter",
                        "{'method':'linear-wasserstein','input':"
                                + Api.items("{'points':[[0],[1]]}", "{'points':[[7],[4]]}") + "}")
                .ok();
        JsonNode graph = api.post(
                        "/v1/barycenter",
                        "{'method':'linear-fgw','input':"
                                + Api.items(edge.formatted(1, 0, 10), edge.formatted(3, 14, 2)) + "}")
                .ok();

        assertArrayEquals(
                new double[] {2, 4}, Api.matrix(points.at("/barycenter/points")).values());
        assertArrayEquals(
                new double[] {1, 12},
                Arrays.stream(Api.matrix(graph.at("/barycenter/graph/nodeFeatures"))
                                .values())
                        .sorted()
                        .toArray(),
                1e-6);
        assertArrayEquals(new double[] {2}, Api.numbers(graph.at("/barycenter/graph/edgeWeights")), 1e-6);
    }

    @Test
    void aGaussianKernelSquaresTheDistance() {
        fit(
                "bell",
                "'method':'wasserstein','predictor':{'power':2},'input':"
                        + Api.items("{'points':[[0]],'target':'near'}", "{'points':[[2]],'target':'far'}"));

        JsonNode predictor = api.get("/v1/models/bell/export").ok().get("predictor");

        // The squared distances 0, 4, 4, 0 have mean 2. Two points with kernel k get the weights 1 / (1 - k).
        assertEquals(0.5, predictor.get("gamma").asDouble());
        assertEquals(
                1 / (1 - Math.exp(-2)),
                Math.abs(predictor.at("/coefficients/0/0").asDouble()),
                1e-6);
    }
}

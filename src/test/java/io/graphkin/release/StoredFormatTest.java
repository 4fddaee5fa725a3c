package io.graphkin.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.PyTorch;
import io.graphkin.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Opens stored data. The files in stores/ must never be written again: a later format adds its own folder. */
class StoredFormatTest {
    private static final Path FIXTURE = Path.of("src/test/resources/stores/v1");
    private static final Path MODELS = FIXTURE.resolveSibling("v1-models");

    private static Api open(Path fixture) throws IOException {
        return new Api(Databases.copyOf(fixture), "graphkin.jobs.retention=36500d");
    }

    /** One model tells alcohols from amines; the other has a reference of two points on a line. */
    @Test
    void version1ModelsOpenAndImport() throws IOException {
        try (var api = open(MODELS)) {
            api.send("PUT", "/v1/models/imported", Files.readAllBytes(MODELS.resolve("line.json")))
                    .ok();

            for (String model : List.of("@line", "@imported")) {
                assertEquals(3, api.value(model, "", "{'points':[[0],[1]]}", "{'points':[[3],[4]]}"), 1e-14);
            }
            assertEquals(
                    "[\"alcohol\",\"amine\"]",
                    api.post(
                                    "/v1/models/kinds/predict",
                                    "{'input':" + Api.items("{'smiles':'CCCO'}", "{'smiles':'CCCN'}") + "}")
                            .ok()
                            .get("predictions")
                            .toString());
        }
    }

    /** It holds eight points on a line under three indexes, chains of carbon under a fourth, and a network trained on those. */
    @Test
    void version1IndexesAndNetworksOpen() throws IOException {
        try (var api = open(FIXTURE.resolveSibling("v1-indexes"))) {
            BiFunction<String, String, String> nearest =
                    (collection, fields) -> api.post("/v1/collections/" + collection + "/search", "{" + fields + "}")
                            .ok()
                            .at("/hits/0/id")
                            .asString();
            Stream.of("graph", "signs", "cells")
                    .forEach(index -> assertEquals(
                            "5", nearest.apply("line", "'index':'" + index + "','query':{'points':[[5.1,1]]}")));
            assertEquals("CCN", nearest.apply("chains", "'index':'bands','query':{'smiles':'NCC'}"));
            PyTorch.assumeBundled();
            assertEquals(
                    "[\"alcohol\",\"amine\"]",
                    api.post(
                                    "/v1/models/network/predict",
                                    "{'input':" + Api.items("{'smiles':'CCCO'}", "{'smiles':'CCCN'}") + "}")
                            .ok()
                            .get("predictions")
                            .toString());
        }
    }

    /** It holds a collection with each kind of item, two finished jobs and one that is queued. */
    @Test
    void version1OpensWhole() throws IOException {
        try (var api = open(FIXTURE)) {
            assertEquals(
                    values(Files.readString(FIXTURE.resolve("items.jsonl"))),
                    values(api.get("/v1/collections/kept/export").text()));

            List<String> jobs = api.get("/v1/jobs").ok().findValuesAsString("id").stream()
                    .map(id -> "/v1/jobs/" + id)
                    .toList();
            jobs.forEach(job -> api.awaitJob(job, "succeeded"));
            // Newest first. The matrices are of the points 0, 3 and 7 on a line, and the comparison of the last two.
            double[] distances = {0, 3, 7, 3, 0, 4, 7, 4, 0};
            assertArrayEquals(
                    distances,
                    Api.matrix(api.get(jobs.get(0) + "/result").ok().get("values"))
                            .values());
            assertEquals(4, api.get(jobs.get(1) + "/result").ok().get("value").asDouble());
            assertArrayEquals(
                    distances,
                    Api.matrix(api.get(jobs.get(2) + "/result").ok().get("values"))
                            .values());
            assertEquals(
                    4,
                    api.post("/v1/collections/kept/items", Api.items("{'smiles':'C'}"))
                            .ok()
                            .get("size")
                            .asInt());
        }
    }

    private static List<JsonNode> values(String lines) {
        return lines.lines().map(JsonMapper.shared()::readTree).toList();
    }

    @Test
    void withoutPyTorchAStoredNetworkSaysWhatIsMissing() throws IOException {
        assumeFalse(PyTorch.isBundled(), "this build has the native PyTorch library");
        try (var api = open(FIXTURE.resolveSibling("v1-indexes"))) {
            String input = "'input':" + Api.items("{'smiles':'CCCO'}");
            for (Reply reply : List.of(
                    api.post("/v1/models/network/predict", "{" + input + "}"),
                    api.post("/v1/embeddings", "{'model':'network'," + input + "}"))) {
                assertEquals(422, reply.status());
                assertThat(reply.text()).contains("PyTorch's native library");
            }
            String job = api.submit("{'fit':{'name':'new','method':'dmpnn','input':"
                    + Api.items("{'smiles':'CO','target':0}", "{'smiles':'CN','target':1}") + "}}");
            api.awaitJob(job, "failed");
            assertThat(api.get(job).text()).contains("unsupported-operation", "PyTorch's native library");
        }
    }
}

package io.graphkin.web;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Opens a data folder that format version 1 wrote. It holds a collection with each kind of item, two finished jobs and
 * one that is queued. The files in stores/v1 must never be written again: a later format adds its own folder.
 */
class StoredFormatTest {
    private static final Path FIXTURE = Path.of("src/test/resources/stores/v1");

    @Test
    void version1OpensWhole() throws IOException {
        Path folder = Databases.folder();
        try (var database = new GZIPInputStream(Files.newInputStream(FIXTURE.resolve("graphkin.mv.db.gz")))) {
            Files.copy(database, folder.resolve("graphkin.mv.db"));
        }
        try (var api = new Api(List.of("graphkin.data-dir=" + folder), "graphkin.jobs.retention=36500d")) {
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
}

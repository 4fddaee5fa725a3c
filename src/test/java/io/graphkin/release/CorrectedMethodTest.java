package io.graphkin.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.search.EncodedSegment;
import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.Packing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What was stored under another version of a method must give the answers of the present one. */
class CorrectedMethodTest {
    private static final Path RELEASE = Path.of("src/test/resources/releases/235e92d");

    /** The stored coefficients are made useless, as a correction may leave them. */
    @ParameterizedTest
    @ValueSource(strings = {"svm", "knn"})
    void aPredictorIsTrainedAgainOnItsSupport(String name) throws IOException {
        try (var api = new Api(Databases.copyOf(RELEASE))) {
            var model = (ObjectNode) api.get("/v1/models/" + name + "/export").ok();
            model.putObject("versions").put(model.get("method").asString(), 0);
            for (JsonNode row : model.at("/predictor/coefficients")) {
                IntStream.range(0, row.size()).forEach(index -> ((ArrayNode) row).set(index, 0));
            }
            api.send("PUT", "/v1/models/old", Packing.utf8(model.toString())).ok();

            JsonNode answer = api.post(
                            "/v1/models/old/predict",
                            "{'input':" + Api.items("{'smiles':'CCCCCCCO'}", "{'smiles':'CCCCCCCN'}") + "}")
                    .ok();

            assertEquals("[\"alcohol\",\"amine\"]", answer.get("predictions").toString());
            assertThat(answer.get("warnings").toString()).contains("trained again");
        }
    }

    /** Every stored code is replaced by that of the first item, under the identity of another version. */
    @Test
    void anIndexEncodesItsItemsAgain() throws IOException {
        try (var api = new Api(Databases.copyOf(RELEASE))) {
            JdbcTemplate sql = api.bean(JdbcTemplate.class);
            for (long index : sql.queryForList("SELECT id FROM indexes", Long.class)) {
                String where = " WHERE part = 0 AND index_id = " + index;
                var stored =
                        EncodedSegment.of(sql.queryForObject("SELECT content FROM index_parts" + where, byte[].class));
                long[] first = stored.entries().get(0).code();
                List<EncodedSegment.Entry> stale = stored.entries().stream()
                        .map(entry -> new EncodedSegment.Entry(entry.item(), ~entry.fingerprint(), first))
                        .toList();
                sql.update("UPDATE index_parts SET content = ?" + where, (Object)
                        new EncodedSegment(~stored.coding(), stale, 0).toBytes());
            }

            for (String index : List.of("signs", "cells", "graph")) {
                String search = "{'index':'" + index
                        + "','rerank':false,'k':1,'query':{'ref':{'collection':'clouds','id':'cloud-7'}}}";
                assertEquals(
                        "cloud-7",
                        api.post("/v1/collections/clouds/search", search)
                                .ok()
                                .at("/hits/0/id")
                                .asString());
            }
        }
    }
}

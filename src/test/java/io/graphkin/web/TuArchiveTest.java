package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TuArchiveTest {
    /** A labelled path of three nodes, then an edge and an isolated node. */
    private static final Map<String, String> SET = Map.of(
            "S/S_A.txt", "1, 2\n2, 1\n2, 3\n3, 2\n4, 5\n5, 4\n",
            "S/S_graph_indicator.txt", "1\n1\n1\n2\n2\n2\n",
            "S/S_graph_labels.txt", "-1\n1\n",
            "S/S_node_labels.txt", "0\n1\n0\n2\n2\n1\n",
            "S/S_node_attributes.txt", " 0.5, 1\n1, 2\n2, 3\n3, 4\n4, 5\n5, -6e-1\n",
            "S/S_edge_labels.txt", "7\n7\n8\n8\n9\n9\n",
            "S/README.txt", "About this set");

    private final Api api = Api.shared();

    private Reply parse(Map<String, ?> changes) {
        Map<String, Object> files = new HashMap<>(SET);
        files.putAll(changes);
        return api.send(
                "POST",
                "/v1/parse?filename=S.zip",
                Packing.zip(files),
                "Content-Type",
                "application/x-www-form-urlencoded");
    }

    @Test
    void aSetBecomesItemsThatCanBeSentBack() {
        JsonNode second = parse(Map.of()).ok().at("/items/1");

        assertEquals(
                "{'nodeCount':3,'directed':false,'edges':[[0,1]],'nodeLabels':['2','2','1'],'nodeFeatures':[[3.0,4.0],[4.0,5.0],[5.0,-0.6]],'edgeLabels':['9']}",
                second.get("graph").toString().replace('"', '\''));
        assertEquals(
                List.of("S-2", "1"),
                List.of(second.get("id").asString(), second.get("target").asString()));
        assertEquals(
                second.get("hash"),
                api.compare("wwl", "", second.toString(), second.toString())
                        .ok()
                        .at("/hashes/0"));
    }

    @Test
    void howTheTextWasSavedMakesNoDifference() {
        Map<String, Object> resaved = new HashMap<>();
        SET.forEach((name, text) -> resaved.put(
                name, ("\uFEFF" + text.replace("\n", " \r\n") + "\r\n").getBytes(StandardCharsets.UTF_16LE)));
        resaved.put("__MACOSX/S/._S_A.txt", "resource fork");

        assertEquals(parse(Map.of()).ok(), parse(resaved).ok());
    }

    @Test
    void repeatsAreDroppedAndOneWayEdgesAreDirected() {
        JsonNode repeated = parse(Map.of(
                        "S/S_A.txt",
                        SET.get("S/S_A.txt").repeat(2),
                        "S/S_edge_labels.txt",
                        SET.get("S/S_edge_labels.txt").repeat(2)))
                .ok();
        JsonNode oneWay = parse(Map.of("S/S_A.txt", "1,2\n3,2\n", "S/S_edge_labels.txt", "0\n0\n"))
                .ok();

        assertEquals(parse(Map.of()).ok().get("items"), repeated.get("items"));
        assertThat(repeated.get("warnings").toString()).contains("6 lines");
        assertTrue(oneWay.at("/items/0/graph/directed").asBoolean());
        assertThat(oneWay.get("warnings").toString()).contains("directed");
    }

    @Test
    void aFaultNamesItsFileAndLine() {
        Reply crossing = parse(Map.of("S/S_A.txt", "1, 2\n\n3, 4\n"));

        crossing.isProblem(422, "invalid-file", "", "S/S_A.txt, line 3", "two different graphs");
        assertEquals(3, crossing.json().get("line").asInt());
        parse(Map.of("S/S_A.txt", "0, 1\n")).isProblem(422, "invalid-file", "", "line 1", "no node 0");
        parse(Map.of("S/S_node_labels.txt", "0\n")).isProblem(422, "invalid-file", "", "1 lines for 6 nodes");
        parse(Map.of("S/S_node_attributes.txt", "1\nnan\n")).isProblem(422, "invalid-file", "", "line 2", "'nan'");
        parse(Map.of("T/T_A.txt", "")).isProblem(422, "invalid-file", "", "holds 2");
    }

    @Seeded
    void mutationsGiveItemsOrAProblem(long seed) {
        Random random = Samples.random(seed);
        byte[] whole = Packing.zip(SET);
        for (String name : new TreeSet<>(SET.keySet())) {
            assertThat(parse(Map.of(name, Samples.mutated(Packing.utf8(SET.get(name)), random)))
                            .status())
                    .isIn(200, 422);
        }
        assertThat(api.send("POST", "/v1/parse", Samples.mutated(whole, random)).status())
                .isIn(200, 422);
        assertEquals(
                422,
                api.send("POST", "/v1/parse", Arrays.copyOf(whole, random.nextInt(whole.length)))
                        .status());
    }
}

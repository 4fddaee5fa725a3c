package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.math.Vectors;
import io.graphkin.testing.Api;
import io.graphkin.testing.SharedData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class KernelMethodsTest {
    private static final String PATH = "{'graph':{'edges':[[0,1],[1,2]]}}";
    private static final String TRIANGLE = "{'graph':{'edges':[[0,1],[1,2],[2,0]]}}";
    private static final String RAW = "'iterations':1,'normalize':false";

    private final Api api = Api.shared();

    private double[] gram(String params, String... items) {
        return Api.matrix(api.post(
                                "/v1/matrix",
                                "{'method':'wl-subtree','params':{%s},'rows':%s}".formatted(params, Api.items(items)))
                        .ok()
                        .get("values"))
                .values();
    }

    @Test
    void smallGraphsGiveTheValuesOfGrakel() {
        assertArrayEquals(new double[] {14, 12, 12, 18}, gram(RAW, PATH, TRIANGLE));
        assertArrayEquals(
                new double[] {10, 5, 5, 4},
                gram(
                        RAW,
                        "{'graph':{'edges':[[0,1],[1,2]],'nodeLabels':['A','B','A']}}",
                        "{'graph':{'edges':[[0,1]],'nodeLabels':['A','B']}}"));
        assertArrayEquals(
                new double[] {72, 72, 72, 72},
                gram(
                        RAW,
                        "{'graph':{'edges':[[0,1],[1,2],[2,3],[3,4],[4,5],[5,0]]}}",
                        "{'graph':{'edges':[[0,1],[1,2],[2,0],[3,4],[4,5],[5,3]]}}"));
        assertEquals(12 / Math.sqrt(14 * 18), api.value("wl-subtree", "'iterations':1", PATH, TRIANGLE));
    }

    @Test
    void mutagGivesTheReferenceValues() {
        JsonNode items = api.send("POST", "/v1/parse?filename=MUTAG.zip", SharedData.read("tu/MUTAG.zip"))
                .ok()
                .get("items");

        double[] gram = gram(
                "'normalize':false,'edgeLabels':false",
                items.valueStream().map(JsonNode::toString).toArray(String[]::new));

        assertEquals(List.of(374.0, 210.0, 9_991_994.0), List.of(gram[0], gram[1], Vectors.sum(gram)));
    }

    @Test
    void inAndOutNeighboursCountSeparately() {
        String converging = "{'graph':{'nodeCount':4,'directed':true,'edges':[[0,2],[1,2]]}}";
        String parallel = "{'graph':{'directed':true,'edges':[[0,2],[1,3]]}}";

        // Level 0 gives 16; at level 1 only the two sources match.
        assertArrayEquals(new double[] {22, 20, 20, 24}, gram(RAW, converging, parallel));
        for (String method : List.of("wwl", "gromov-wasserstein", "wasserstein")) {
            assertThat(api.value(method, "", converging, parallel)).isGreaterThan(0.1);
        }
    }

    @Test
    void manyIterationsStayCheapAndExplainable() {
        String tailed = "{'graph':{'edges':[[0,1],[1,2],[2,0],[2,3]]}}";

        JsonNode answer = api.compare(
                        "wl-subtree",
                        "'iterations':1000,'normalize':false",
                        tailed,
                        tailed,
                        "'include':['explanation']")
                .ok();

        // From level 1 on, the classes have 2, 1 and 1 nodes.
        assertEquals(16 + 1000 * 6, answer.get("value").asDouble());
        assertThat(answer.at("/explanation/1/subtree").asString())
                .endsWith("...")
                .hasSizeLessThan(210);
    }

    @Test
    void theExplanationAddsUpAndUsesEachCallersNumbering() {
        for (List<String> pair : List.of(List.of("OCC", "CC(=O)O"), List.of("CC(=O)O", "OCC"))) {
            JsonNode answer = api.compare(
                            "wl-subtree",
                            "'iterations':1",
                            "{'smiles':'" + pair.get(0) + "'}",
                            "{'smiles':'" + pair.get(1) + "'}",
                            "'include':['explanation']")
                    .ok();
            Map<String, List<String>> nodes = new HashMap<>();
            boolean ethanolFirst = pair.get(0).equals("OCC");
            answer.get("explanation")
                    .forEach(shared -> nodes.put(
                            shared.get("subtree").asString(),
                            List.of(
                                    shared.get(ethanolFirst ? "nodesA" : "nodesB")
                                            .toString(),
                                    shared.get(ethanolFirst ? "nodesB" : "nodesA")
                                            .toString())));

            assertEquals(
                    Map.of(
                            "C",
                            List.of("[1,2]", "[0,1]"),
                            "O",
                            List.of("[0]", "[2,3]"),
                            "C(-C)",
                            List.of("[2]", "[0]"),
                            "O(-C)",
                            List.of("[0]", "[3]")),
                    nodes);
            assertEquals(
                    answer.get("value").asDouble(),
                    answer.get("explanation")
                            .valueStream()
                            .mapToDouble(shared -> shared.get("contribution").asDouble())
                            .sum(),
                    1e-15);
        }
    }

    @Test
    void featuresFromSeparateRequestsMultiplyToTheKernel() {
        List<Map<String, Double>> vectors = Stream.of(PATH, TRIANGLE)
                .map(item -> api.post(
                                "/v1/features",
                                "{'method':'wl-subtree','params':{'iterations':1},'input':" + Api.items(item) + "}")
                        .ok()
                        .at("/vectors/0"))
                .map(vector -> IntStream.range(0, vector.get("keys").size())
                        .boxed()
                        .collect(Collectors.toMap(
                                k -> vector.get("keys").get(k).asString(),
                                k -> vector.get("values").get(k).asDouble())))
                .toList();

        double product = vectors.get(0).entrySet().stream()
                .mapToDouble(entry -> entry.getValue() * vectors.get(1).getOrDefault(entry.getKey(), 0.0))
                .sum();

        assertEquals(12 / Math.sqrt(14 * 18), product, 1e-15);
    }

    @Test
    void propagationAveragesWithWeightedNeighbours() {
        String graph = "{'graph':{'edges':[[0,1],[1,2]],'edgeWeights':[1,3],'nodeFeatures':[[8],[0],[4],[5]]}}";

        JsonNode answer = api.post(
                        "/v1/node-embeddings",
                        "{'method':'wl-propagation','params':{'iterations':1},'input':" + Api.items(graph) + "}")
                .ok();

        assertArrayEquals(
                new double[] {8, 4, 0, 5, 4, 2, 5, 5},
                Api.matrix(answer.at("/vectors/0")).values());
    }

    @Test
    void propagationWithoutRoundsReadsTheEdgesOnlyOfAGraphWithoutFeatures() {
        String bare = "{'graph':{'edges':[[0,1]],'directed':true}}";
        String request = "{'method':'wl-propagation','params':{'iterations':0},'input':{'items':[%s]}}";

        JsonNode byDegrees =
                api.post("/v1/node-embeddings", request.formatted(bare)).ok();
        JsonNode byFeatures = api.post(
                        "/v1/node-embeddings", request.formatted(bare.replace("true", "true,'nodeFeatures':[[1],[2]]")))
                .ok();

        assertEquals(Math.log(2), byDegrees.at("/vectors/0/0/16").asDouble(), 1e-15);
        assertThat(byDegrees.get("warnings")).isEmpty();
        assertThat(byFeatures.get("warnings").toString()).contains("ignored edges");
    }

    @Test
    void poolingTakesTheWeightedMeanOrTheMaximum() {
        String request = "{'method':'%s','input':{'items':[{'points':[[0,8],[4,-4]],'masses':[3,1]}]}}";

        JsonNode max = api.post("/v1/embeddings", request.formatted("max-pool")).ok();

        assertArrayEquals(
                new double[] {1, 5},
                Api.numbers(api.post("/v1/embeddings", request.formatted("mean-pool"))
                        .ok()
                        .at("/vectors/0")));
        assertArrayEquals(new double[] {4, 8}, Api.numbers(max.at("/vectors/0")));
        assertEquals(
                "max-pool ignored masses in /input/items/0.",
                max.at("/warnings/0").asString());
    }

    @Test
    void wwlOnLabelsIsTheShareOfLevelsThatDiffer() {
        // All three nodes match at level 0, and only the path's middle one at level 1.
        assertEquals(1 / 3.0, api.value("wwl", "'iterations':1", PATH, TRIANGLE), 1e-15);
    }

    @Test
    void wwlOnFeaturesIsWassersteinOnTheirPropagation() {
        String a = "{'graph':{'edges':[[0,1]],'nodeFeatures':[[0],[2]]}}";
        String b = "{'graph':{'edges':[],'nodeFeatures':[[4]]}}";
        double expected = (Math.hypot(4, 3) + Math.hypot(2, 3)) / 2;

        assertEquals(expected, api.value("wwl", "'iterations':1", a, b), 1e-15);
        assertEquals(
                expected,
                api.value(
                        "wasserstein",
                        "'p':1,'nodeEmbedding':{'method':'wl-propagation','params':{'iterations':1}}",
                        a,
                        b),
                1e-15);
        assertEquals(
                3,
                api.value(
                        "wasserstein",
                        "'p':1,'nodeEmbedding':{'method':'wl-propagation','params':{'iterations':0}}",
                        a,
                        b),
                1e-15);
    }
}

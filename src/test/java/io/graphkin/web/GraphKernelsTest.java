package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.math.Vectors;
import io.graphkin.testing.Api;
import io.graphkin.testing.Parsed;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.testing.SharedData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Values worked out by hand, published with the methods, or given by GraKeL. */
class GraphKernelsTest {
    private static final Map<String, String> GRAPHS = Map.of(
            "P", "{'graph':{'edges':[[0,1],[1,2]],'nodeLabels':['A','B','A']}}",
            "Q", "{'graph':{'edges':[[0,1]],'nodeLabels':['A','B']}}",
            "path", "{'graph':{'edges':[[0,1],[1,2]]}}",
            "triangle", "{'graph':{'edges':[[0,1],[1,2],[2,0]]}}",
            "hexagon", "{'graph':{'edges':[[0,1],[1,2],[2,3],[3,4],[4,5],[5,0]]}}",
            "triangles", "{'graph':{'edges':[[0,1],[1,2],[2,0],[3,4],[4,5],[5,3]]}}",
            "Y", "{'points':[[0.1],[0.6]]}",
            "Z", "{'points':[[0.2],[0.9]]}");

    private final Api api = Api.shared();

    private double[] gram(String method, String params, String... items) {
        String all = "'normalize':false" + (params == null ? "" : "," + params);
        return Api.matrix(api.post(
                                "/v1/matrix",
                                "{'method':'%s','params':{%s},'rows':%s}".formatted(method, all, Api.items(items)))
                        .ok()
                        .get("values"))
                .values();
    }

    private static String[] mutag() {
        return Parsed.of("MUTAG.zip", SharedData.read("tu/MUTAG.zip")).items().stream()
                .map(item -> Api.item(item.content()))
                .toArray(String[]::new);
    }

    @ParameterizedTest(name = "{0} {1} on {2}, {3}")
    @CsvFileSource(resources = "/kernel-values.psv", delimiter = '|', quoteCharacter = '"')
    void smallGraphsGiveTheWorkedValues(
            String method, String params, String a, String b, double aa, double ab, double bb, double tolerance) {
        assertArrayEquals(new double[] {aa, ab, ab, bb}, gram(method, params, GRAPHS.get(a), GRAPHS.get(b)), tolerance);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        wl-ns-ddk       | 'radius':1,'iterations':3 | 374  | 210  | 9991994
        wl-ns-ddk       | 'radius':2,'iterations':2 | 614  | 356  | 16817622
        wl-ddk          | 'radius':2,'iterations':1 | 5202 | 2917 | 156107698
        label-aggregate | 'match':'dot'             | 378  | 210  | 10030132
        hadamard-code   | 'match':'min'             | 68   | 31   | 1346086
        """)
    void mutagGivesTheReferenceValues(String method, String params, double first, double second, double sum) {
        double[] gram = gram(method, params, mutag());

        assertEquals(List.of(first, second, sum), List.of(gram[0], gram[1], Vectors.sum(gram)));
    }

    @Test
    void kathEstimatesTheJaccardIndicesOfTwoMutagGraphs() {
        // 3/3 + 5/7 + 5/15 + 1/24, give or take four standard deviations.
        assertEquals(2.0893, gram("kath", "'hashes':10000", Arrays.copyOf(mutag(), 2))[1], 0.03);
    }

    @Seeded
    void shortenedCodesMergeWhatHadamardCodesMergeAndThoseWhatWlMerges(long seed) {
        Random random = Samples.random(seed);
        String[] graphs = Stream.generate(
                        () -> Api.item(Samples.graph(random, 8).undirected()))
                .limit(3)
                .toArray(String[]::new);
        String match = random.nextBoolean() ? "'match':'min'" : "'match':'dot'";

        double[] wl =
                gram(match.contains("min") ? "wl-optimal-assignment" : "wl-subtree", "'edgeLabels':false", graphs);
        double[] exact = gram("hadamard-code", match, graphs);
        double[] shortened =
                gram("shortened-hadamard-code", match + ",'alphabet':['','L0','L1'],'bits':8,'fieldBits':2", graphs);

        assertThat(IntStream.range(0, 9)).allMatch(k -> wl[k] <= exact[k] && exact[k] <= shortened[k]);
        assertArrayEquals(
                exact,
                gram(
                        "shortened-hadamard-code",
                        match + ",'alphabet':['','L0','L1'],'bits':130,'fieldBits':30",
                        graphs));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wl-ddk",
                "odd-st",
                "extended-wl",
                "hadamard-code",
                "shortest-path",
                "graph-hopper",
                "core-framework",
                "propagation"
            })
    void theFeaturesOfADisjointUnionAreTheSumOfThoseOfItsParts(String method) {
        String both = "{'graph':{'edges':[[0,1],[1,2],[3,4]],'nodeLabels':['A','B','A','A','B']}}";

        double[] gram = gram(method, null, both, GRAPHS.get("P"), GRAPHS.get("Q"));

        assertEquals(gram[4] + 2 * gram[5] + gram[8], gram[0]);
        assertEquals(gram[4] + gram[5], gram[1]);
    }

    @Test
    void whatWouldDivergeOrOverflowIsRefusedAndWhatIsEmptyScoresZero() {
        String complete = "{'graph':{'edges':[[0,1],[0,2],[0,3],[0,4],[1,2],[1,3],[1,4],[2,3],[2,4],[3,4]]}}";
        String star = Api.item(Samples.graph(
                1500, IntStream.range(2, 3000).map(i -> i % 2 * (i / 2)).toArray()));
        String edge = GRAPHS.get("Q");

        api.compare("random-walk", "'decay':0.1", complete, edge)
                .isProblem(422, "unsuitable-item", "/a", "below 0.0625");
        assertEquals(0, api.value("graphlet", "", edge, edge));
        assertEquals(1, api.value("odd-st", "'radius':1,'lambda':2", star, star));
        api.compare("odd-st", "'radius':1,'lambda':2,'normalize':false", star, edge)
                .isProblem(422, "numeric-range", "/a");
        api.compare("graphlet", "'size':5", star, edge).isProblem(413, "too-large", "");
        api.compare("pyramid-match", "", "{'points':[[1.5]]}", GRAPHS.get("Y"))
                .isProblem(422, "unsuitable-item", "/a", "1.5");
        api.compare("shortened-hadamard-code", "'alphabet':['A']", edge, edge)
                .isProblem(422, "unsuitable-item", "/a", "'B'");
        api.compare("shortened-hadamard-code", "'alphabet':[1,2,3,4,5],'bits':16", edge, edge)
                .isProblem(422, "invalid-parameter", "/params/bits", "21 bits");
    }

    @ParameterizedTest
    @ValueSource(strings = {"neighbours", "dag", "distance", "min-path"})
    void aRelabellingSeesDirectionsOrWarnsThatItDoesNot(String relabelling) {
        String chain = "{'graph':{'edges':[[0,1],[1,2]],'directed':true}}";
        String fork = "{'graph':{'edges':[[1,0],[1,2]],'directed':true}}";

        JsonNode answer = api.compare("extended-wl", "'relabelling':'" + relabelling + "'", chain, fork)
                .ok();

        boolean blind = relabelling.equals("distance");
        assertEquals(blind, answer.get("value").asDouble() == 1);
        assertEquals(blind, answer.get("warnings").toString().contains("ignored directed"));
    }

    @Test
    void nodeEmbeddingsGiveTheirClosedForms() {
        String request =
                "{'method':'%s','params':{%s},'input':" + Api.items(GRAPHS.get("triangle"), GRAPHS.get("path")) + "}";
        JsonNode returns = api.post(
                        "/v1/node-embeddings", request.formatted("return-probability", "'steps':5,'selfLoops':false"))
                .ok();
        JsonNode eigenvectors = api.post("/v1/node-embeddings", request.formatted("eigenvector", "'dimensions':4"))
                .ok();
        JsonNode heat = api.post("/v1/embeddings", request.formatted("netlsd", "'times':3"))
                .ok();

        assertArrayEquals(
                IntStream.rangeClosed(1, 5)
                        .mapToDouble(s -> (1 + 2 * Math.pow(-0.5, s)) / 3)
                        .toArray(),
                Api.numbers(returns.at("/vectors/0/1")),
                1e-15);
        assertArrayEquals(
                Vectors.filled(12, Math.sqrt(1 / 3.0)),
                Api.matrix(eigenvectors.at("/vectors/0")).values(),
                1e-9);
        assertArrayEquals(
                new double[] {0.5, Math.sqrt(0.5), 0.5, 0.5}, Api.numbers(eigenvectors.at("/vectors/1/0")), 1e-9);
        assertEquals((1 + 2 * Math.exp(-1.5)) / 3, heat.at("/vectors/0/1").asDouble(), 1e-14);
        assertEquals(
                (1 + Math.exp(-1) + Math.exp(-2)) / 3, heat.at("/vectors/1/1").asDouble(), 1e-14);
    }
}

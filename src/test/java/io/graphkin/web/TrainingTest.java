package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.Packing;
import io.graphkin.testing.PyTorch;
import io.graphkin.testing.Reply;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

/** The training loop and the routes of trained models, as a user meets them. */
class TrainingTest {
    private static final String CHAINS = Api.items(IntStream.range(0, 30)
            .mapToObj(size -> "{'smiles':'O" + "C".repeat(size % 10) + "N".repeat(size / 10) + "','target':"
                    + (size % 10 + 0.5) + "}")
            .toArray(String[]::new));
    private static final String CLOUDS = Api.items(IntStream.range(0, 16)
            .mapToObj(k -> "{'points':[[%1$s,0],[%1$s,1]]}".formatted(k / 5.0))
            .toArray(String[]::new));
    private static final String SMALL_NODE_NETWORK =
            "'nodeEmbedding':{'method':'nwr-gae','params':{'epochs':1,'layers':1,'width':2}}";
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    private final Api api = Api.shared();

    /** Two cliques of this size, with the nodes named by their numbers, and some more edges. */
    static String cliques(int size, String more) {
        String edges = IntStream.range(0, 4 * size * size)
                .mapToObj(flat -> List.of(flat / (2 * size), flat % (2 * size)))
                .filter(ends -> ends.get(0) < ends.get(1) && ends.get(0) / size == ends.get(1) / size)
                .map(List::toString)
                .collect(Collectors.joining(","));
        return "{'graph':{'edges':[" + edges + "," + more + "],'nodeLabels':"
                + Arrays.toString(Permutations.identity(2 * size)) + "}}";
    }

    private static String request(String name, String method, String params, String fields) {
        return "{'fit':{'name':'%s','method':'%s','params':{%s},%s}}".formatted(name, method, params, fields);
    }

    private String fit(String method, String params, String fields) {
        String name = "trained-" + NUMBERS.incrementAndGet();
        api.awaitJob(api.submit(request(name, method, params, fields)), "succeeded");
        return name;
    }

    private String failure(String method, String params, String fields) {
        return api.awaitJob(api.submit(request("never", method, params, fields)), "failed")
                .at("/error/detail")
                .asString();
    }

    private JsonNode findings(String model) {
        return api.get("/v1/models/" + model).ok().get("findings");
    }

    private Reply ask(String route, String model, String fields) {
        return api.post(route.formatted(model), "{'model':'" + model + "'," + fields + "}");
    }

    @Test
    void trainingStopsEarlyAndKeepsTheWeightsOfTheBestEpoch() {
        PyTorch.assumeBundled();
        // The validation targets run against the training ones, so learning soon makes them worse.
        String fields = "'input':" + CHAINS + ",'validation':"
                + Api.items("{'smiles':'OC','target':9}", "{'smiles':'OCCCCCCCC','target':0}");
        String stopped = fit("dmpnn", "'epochs':500,'patience':5", fields);
        JsonNode findings = findings(stopped);
        int best = findings.get("bestEpoch").asInt();
        double[] losses = Api.numbers(findings.at("/curves/validationLoss"));
        String predict = "/v1/models/%s/predict";

        assertEquals(best + 5, findings.get("epochs").asInt());
        assertEquals(Arrays.stream(losses).min().orElseThrow(), losses[best]);
        assertEquals(
                ask(predict, fit("dmpnn", "'epochs':" + best, fields), "'input':" + CHAINS)
                        .ok(),
                ask(predict, stopped, "'input':" + CHAINS).ok());
    }

    @Test
    void aJobShowsItsCurvesAnswersOthersMeanwhileAndCanBeCancelled() {
        PyTorch.assumeBundled();
        try (var alone = new Api("graphkin.workers=1")) {
            String job =
                    alone.submit(request("endless", "dmpnn", "'epochs':1000000,'patience':0", "'input':" + CHAINS));
            Api.eventually(
                    () -> alone.get(job).ok().at("/curves/validationLoss").size() > 2);

            assertThat(alone.get(job).ok().get("progress").asDouble()).isStrictlyBetween(0.0, 1.0);
            assertEquals(5, alone.value("wasserstein", "", "{'points':[[0,0]]}", "{'points':[[3,4]]}"));
            assertEquals(
                    "cancelled",
                    alone.send("DELETE", job, new byte[0]).ok().get("state").asString());
            alone.awaitJob(alone.submit(request("next", "dmpnn", "'epochs':1", "'input':" + CHAINS)), "succeeded");
            assertEquals(404, alone.get("/v1/models/endless").status());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRestartGoesOnFromTheCheckpointAndEndsWithTheSameWeights(boolean onPostgres) {
        PyTorch.assumeBundled();
        List<String> database = onPostgres ? Databases.postgres() : Databases.h2();
        String params = "'epochs':200,'patience':0,'layers':1,'dimension':4";
        String checkpoints = "SELECT COUNT(*) FROM job_parts WHERE part <= -1000";
        String job;
        try (var first = new Api(database, "graphkin.jobs.checkpoint-interval=0s")) {
            job = first.submit(request("resumed", "dkepool-net", params, "'input':" + CHAINS));
            Api.eventually(() -> first.get(job).ok().get("progress").asDouble() > 0.02);
        }
        double reached;
        try (var idle = new Api(database, "graphkin.jobs.run=false")) {
            reached = idle.get(job).ok().get("progress").asDouble();
            assertThat(reached).isLessThan(1);
            assertEquals(1, idle.bean(JdbcTemplate.class).queryForObject(checkpoints, Integer.class));
        }
        try (var second = new Api(database)) {
            Api.eventually(() -> {
                JsonNode state = second.get(job).ok();
                assertThat(state.get("progress").asDouble()).isGreaterThanOrEqualTo(reached);
                return state.has("finishedAt");
            });
            assertEquals(
                    api.get("/v1/models/" + fit("dkepool-net", params, "'input':" + CHAINS))
                            .ok()
                            .at("/model/hash"),
                    second.get("/v1/models/resumed").ok().at("/model/hash"));
            assertEquals(0, second.bean(JdbcTemplate.class).queryForObject(checkpoints, Integer.class));
        }
    }

    @Test
    void whatCannotBeTrainedSaysWhy() {
        PyTorch.assumeBundled();
        assertThat(failure("dmpnn", "'rate':1000,'optimizer':'sgd','clip':0", "'input':" + CHAINS))
                .contains("diverged", "lower rate");
        assertThat(failure("ot-gnn", "'rate':1e9", "'input':" + CHAINS)).contains("diverged");
        assertThat(failure("dmpnn", "", "'input':" + Api.items("{'smiles':'C'}")))
                .contains("no target");
        assertThat(failure("node2coords", "", "'input':" + CHAINS)).contains("one graph");
        assertThat(failure("wormhole", "'width':1024,'decoderPoints':4096", "'input':" + CLOUDS))
                .contains("too large");
        api.post("/v1/jobs", request("never", "wormhole", "'heads':5", "'input':" + CLOUDS))
                .isProblem(422, "invalid-parameter", "/fit/params/heads", "divide");
        api.post("/v1/jobs", request("never", "inetmf", "", "'input':" + CHAINS + ",'validation':" + CHAINS))
                .isProblem(422, "invalid-request", "/fit/validation");
    }

    @Test
    void aModelNamesItemsThatItCannotTakeAndWeightsThatDoNotFit() {
        PyTorch.assumeBundled();
        String model = fit("dmpnn", "'epochs':1", "'input':" + CHAINS);
        String document = api.get("/v1/models/" + model + "/export").text();
        api.send("PUT", "/v1/models/narrowed", Packing.utf8(document.replace("\"width\":50", "\"width\":49")))
                .ok();

        ask("/v1/embeddings", "narrowed", "'input':" + CHAINS).isProblem(422, "invalid-request", "", "do not fit");
        ask(
                        "/v1/embeddings",
                        model,
                        "'input':" + Api.items("{'graph':{'nodeCount':1,'edges':[],'nodeFeatures':[[1]]}}"))
                .isProblem(422, "unsuitable-item", "/input/items/0", "trained on items with no nodeFeatures");
        assertThat(ask("/v1/embeddings", model, "'input':" + Api.items("{'smiles':'CCl'}"))
                        .ok()
                        .get("warnings")
                        .toString())
                .contains("did not see in training");
        ask("/v1/sample", model, "'count':1").isProblem(422, "unsupported-operation", "/method", "gw-generator");
    }

    /** In each set of parameters, {@code %s} stands for the network. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            wasserstein     | %s
            rgm             | %s
            core-framework  | 'base':{'method':'rgm','params':{%s}}
            total-variation | 'histogram':{'method':'simplex-embedding','params':{%s}}
            """)
    void aNetworkInsideAnotherMethodStillWarnsOfUnseenLabels(String method, String params) {
        PyTorch.assumeBundled();
        String model = fit(method, params.formatted(SMALL_NODE_NETWORK), "'input':" + CHAINS);

        JsonNode known = ask("/v1/compare", model, "'a':{'smiles':'CO'},'b':{'smiles':'CN'}")
                .ok();
        JsonNode unseen = ask("/v1/compare", model, "'a':{'smiles':'CO'},'b':{'smiles':'CCl'}")
                .ok();

        assertThat(known.get("warnings").toString()).doesNotContain("did not see");
        assertThat(unseen.get("warnings").toString()).contains("did not see in training, and ignored those in /b");
    }

    @Test
    void circleWassersteinRefusesWhatItsNodeEmbeddingCannotTake() {
        PyTorch.assumeBundled();
        String withFeatures = "{'graph':{'edges':[[0,1]],'nodeFeatures':[[1],[2]]}}";
        String model = fit("circle-wasserstein", SMALL_NODE_NETWORK, "'input':" + Api.items(withFeatures));

        ask("/v1/compare", model, "'a':{'smiles':'CO'},'b':{'smiles':'CN'}")
                .isProblem(422, "unsuitable-item", "/a", "trained on items with nodeFeatures of width 1");
    }

    /** The barycenter of shifted copies of a cloud is the cloud at the mean shift. */
    @Test
    void aWormholeDecodesInterpolatesAndAverages() {
        PyTorch.assumeBundled();
        String model = fit(
                "wormhole", "'epochs':200,'width':16,'blocks':1,'rate':0.01,'validationShare':0", "'input':" + CLOUDS);
        String ends = "'input':" + Api.items("{'points':[[0.4,0],[0.4,1]]}", "{'points':[[2.4,0],[2.4,1]]}");
        JsonNode path = ask("/v1/decode", model, ends + ",'steps':4").ok().get("points");
        JsonNode vectors = ask("/v1/embeddings", model, ends).ok().get("vectors");

        assertEquals(5, path.size());
        for (int step = 0; step < 5; step++) {
            String wanted = "{'points':[[%1$s,0],[%1$s,1]]}".formatted(0.4 + step / 2.0);
            assertThat(api.value("wasserstein", "", "{'points':" + path.get(step) + "}", wanted))
                    .isLessThan(0.25);
        }
        assertEquals(
                path.get(4),
                ask("/v1/decode", model, "'vectors':" + vectors).ok().at("/points/1"));
        assertArrayEquals(
                Api.matrix(path.get(1)).values(),
                Api.matrix(ask("/v1/barycenter", model, ends + ",'weights':[3,1]")
                                .ok()
                                .at("/barycenter/points"))
                        .values(),
                1e-9);
        ask("/v1/decode", model, "'vectors':[[1]]").isProblem(422, "invalid-request", "/vectors", "16 numbers");
    }

    /** A spiral of evenly spread points is a good rule of integration. */
    @Test
    void aDensityIntegratesToOne() {
        PyTorch.assumeBundled();
        String model = fit(
                "spherical-density",
                "'epochs':5,'blocks':3,'components':2",
                "'input':" + Api.items("{'points':[[10,20],[30,0]]}"));
        Matrix spiral = Matrix.zeros(4000, 0).mapRows(k ->
                new double[] {Math.toDegrees(Math.asin((k + 0.5) / 2000 - 1)), k * 137.50776405 % 360});
        double[] logs = Api.numbers(ask("/v1/density", model, "'input':" + Api.items(Api.item(new PointSet(spiral))))
                .ok()
                .at("/logDensities/0"));

        assertThat(Vectors.standardDeviation(logs)).isGreaterThan(0.3);
        assertEquals(
                1, 4 * Math.PI * Arrays.stream(logs).map(Math::exp).average().orElseThrow(), 1e-3);
    }

    @Test
    void coordinatesCarryOverToAChangedGraph() {
        PyTorch.assumeBundled();
        String model =
                fit("node2coords", "'epochs':60,'rate':0.2,'scalings':10", "'input':" + Api.items(cliques(5, "[0,5]")));
        // Node 10 is new, and joins the second clique.
        String grown = cliques(5, "[0,5],[10,6],[10,7],[10,8]").replace("9]}}", "9,10]}}");
        JsonNode vectors = ask("/v1/node-embeddings", model, "'input':" + Api.items(cliques(5, "[0,5]"), grown))
                .ok()
                .get("vectors");
        Matrix before = Api.matrix(vectors.get(0));
        Matrix after = Api.matrix(vectors.get(1));

        for (int node = 0; node < 11; node++) {
            assertEquals(1, Vectors.sum(after.row(node)), 1e-12);
            assertEquals(before.get(Math.min(node, 9), 0) > 0.5, after.get(node, 0) > 0.5);
        }
        ask("/v1/node-embeddings", model, "'input':" + Api.items("{'smiles':'CC'}"))
                .isProblem(422, "unsuitable-item", "/input/items/0", "unique nodeLabels");
    }

    @Test
    void aTrainedDistanceIsSearchedUnderItsOwnMetricAndFeedsOtherMethods() {
        PyTorch.assumeBundled();
        api.post("/v1/collections/trained/items", CLOUDS).ok();
        String model = fit("twd-simclr", "'epochs':2,'clusters':4", "'input':{'collection':'trained'}");
        api.awaitJob(
                api.submit("{'index':{'collection':'trained','name':'i','type':'hnsw','model':'" + model + "'}}"),
                "succeeded");
        String query = "'query':{'points':[[1.1,0]]}";
        Matrix vectors = Api.matrix(
                ask("/v1/embeddings", model, "'input':" + CLOUDS).ok().get("vectors"));

        assertEquals(
                ask("/v1/collections/trained/search", model, query).ok().get("hits"),
                api.post("/v1/collections/trained/search", "{'index':'i'," + query + "}")
                        .ok()
                        .get("hits"));
        // Half of the mass on the leaves, and half of it again on the clusters.
        assertEquals(1, Vectors.sum(vectors.row(0)), 1e-12);
        String nested =
                fit("wasserstein", "'nodeEmbedding':{'method':'nwr-gae','params':{'epochs':2}}", "'input':" + CHAINS);
        assertThat(api.value("@" + nested, "", "{'smiles':'CCO'}", "{'smiles':'CCN'}"))
                .isPositive();
    }
}

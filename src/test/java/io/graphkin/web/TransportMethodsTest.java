package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.testing.Api;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class TransportMethodsTest {
    private static final String X = "{'points':[[0,0],[1,0],[0,2]]}";
    private static final String Y = "{'points':[[1,1],[3,0]]}";
    private static final String AXES = "'directions':[[1,0],[0,1]]";

    private final Api api = Api.shared();

    private static String cloud(Random random, int size, int dimension) {
        return Api.item(new PointSet(Samples.matrix(random, size, dimension)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        wasserstein              | ""                          | 3.8333333333
        sinkhorn                 | 'epsilon':1                 | 3.8812965598
        fused-gromov-wasserstein | ""                          | 2.4213106742
        gromov-wasserstein       | ""                          | 1.0092880150
        sinkhorn-divergence      | 'epsilon':1                 | 3.5023082266
        sinkhorn-divergence      | 'epsilon':1,'entropy':false | 3.7458990363
        """)
    void costsAreThoseOfPotInBothOrders(String method, String params, double cost) {
        assertEquals(cost, api.cost(method, params, X, Y), 5e-9);
        assertEquals(Math.sqrt(cost), api.value(method, params, Y, X), 5e-9);
    }

    @Test
    void ownDirectionsAreUsed() {
        assertEquals(1.3844373105, api.value("sliced-wasserstein", AXES, X, Y), 1e-10);
        assertEquals(
                Math.sqrt(12.5),
                api.value("sliced-wasserstein", AXES, "{'points':[[0,0]]}", "{'points':[[3,4]]}"),
                1e-15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        euclidean    | [1,2]       | [4,6]       | 5
        manhattan    | [1,2]       | [4,6]       | 7
        cosine       | [2,0]       | [3,4]       | 0.4
        cosine       | [2]         | [-3]        | 2
        great-circle | [0,10]      | [90,0]      | 1.5707963267948966
        great-circle | [30,-170]   | [-30,10]    | 3.141592653589793
        great-circle | [0,179.5]   | [0,-179.5]  | 0.017453292519943295
        great-circle | [1,0,0]     | [0.6,0.8,0] | 0.9272952180016122
        """)
    void metricsMeasureAsTheySay(String metric, String from, String to, double distance) {
        assertEquals(
                distance,
                api.value(
                        "wasserstein",
                        "'p':3,'metric':'" + metric + "'",
                        "{'points':[" + from + "]}",
                        "{'points':[" + to + "]}"),
                1e-14);
    }

    @Test
    void massesAreScaledAndMayBeZero() {
        String five = "{'points':[[0,0],[1,0],[2,0],[3,0],[4,0],[9,9]],'masses':[M,M,M,M,M,0]}";
        double[] fifths = {0.2, 0.2, 0.2, 0.2, 0.2, 0};
        for (String method : List.of("wasserstein", "sinkhorn", "gromov-wasserstein")) {
            JsonNode answer = api.compare(
                            method,
                            "",
                            five.replace("M", "0.20000000298"),
                            five.replace("M", "0.2"),
                            "'include':['plan']")
                    .ok();
            Plans.assertCoupling(Api.plan(answer), fifths, fifths, 1e-9);
        }
        assertEquals(
                0.6,
                api.value(
                        "wasserstein",
                        "'p':1",
                        "{'points':[[0],[1]],'masses':[0.2,0.8]}",
                        "{'points':[[0],[1]],'masses':[8,2]}"),
                1e-15);
    }

    @Seeded
    void planAndPotentialsAreInTheCallersNumbering(long seed) {
        Random random = Samples.random(seed);
        int dimension = 1 + random.nextInt(2);
        Matrix x = Samples.matrix(random, 1 + random.nextInt(9), dimension);
        Matrix y = Samples.matrix(random, 1 + random.nextInt(9), dimension);

        JsonNode answer = api.compare(
                        "wasserstein",
                        "",
                        Api.item(new PointSet(x)),
                        Api.item(new PointSet(y)),
                        "'include':['plan','potentials','gradient']")
                .ok();

        var costs = new PointCosts(Samples.uniform(x), Samples.uniform(y), Metric.EUCLIDEAN, 2);
        var potentials = new Potentials(
                Api.numbers(answer.at("/potentials/rows")), Api.numbers(answer.at("/potentials/columns")));
        Plans.assertCertified(
                costs.problem(),
                new Solution(
                        answer.get("cost").asDouble(),
                        Convergence.CLOSED_FORM,
                        () -> Api.plan(answer),
                        () -> potentials));
        assertArrayEquals(
                costs.gradient(Api.plan(answer)).a().values(),
                Api.matrix(answer.at("/gradient/a")).values(),
                1e-13);
    }

    @Test
    void aSetAgainstItselfHasAZeroGradient() {
        String two = "{'points':[[0,0],[1,1]]}";
        for (String method : List.of("wasserstein", "sliced-wasserstein")) {
            JsonNode answer = api.compare(method, "'p':1", two, two, "'include':['gradient']")
                    .ok();
            assertEquals(0, answer.get("value").asDouble());
            assertArrayEquals(
                    new double[4], Api.matrix(answer.at("/gradient/b")).values(), 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"wasserstein, 10", "sinkhorn, 10", "sinkhorn-divergence, 3", "gromov-wasserstein, 1"})
    void aSolverThatStopsEarlySaysSo(String method, int cap) {
        Random random = Samples.random(0);
        String a = cloud(random, 50, 2);
        String b = cloud(random, 50, 2);

        JsonNode answer = api.compare(method, "'maxIterations':" + cap, a, b).ok();
        Reply matrix = api.post(
                "/v1/matrix",
                "{'method':'%s','params':{'maxIterations':%d},'rows':%s,'columns':%s}"
                        .formatted(method, cap, Api.items(a), Api.items(b, b)),
                "Accept",
                "text/csv");

        assertFalse(answer.get("converged").asBoolean());
        assertThat(answer.get("residual").asDouble()).isPositive();
        assertThat(answer.get("warnings").toString()).contains("did not converge");
        assertEquals("2", matrix.header("Graphkin-Unconverged"));
        assertThat(matrix.header("Graphkin-Warnings")).contains("did not converge for 2");
    }

    @Test
    void sinkhornSurvivesCostsFarAboveEpsilon() {
        assertEquals(
                10_000,
                api.cost("sinkhorn", "'epsilon':0.01", "{'points':[[0],[1]]}", "{'points':[[100],[101]]}"),
                1e-6);
    }

    @Test
    void theDivergenceOfANoisyCopyIsSmallAndPositive() {
        Random random = Samples.random(0);
        Matrix points = Samples.matrix(random, 50, 2);
        String original = Api.item(new PointSet(points));
        String noisy = Api.item(new PointSet(new Matrix(
                50,
                2,
                Arrays.stream(points.values())
                        .map(x -> x + 1e-4 * random.nextGaussian())
                        .toArray())));

        assertThat(api.cost("sinkhorn-divergence", "", original, noisy)).isStrictlyBetween(1e-10, 1e-7);
        assertEquals(0, api.cost("sinkhorn-divergence", "", original, original));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-100", "1e-9", "0.1", "1e4", "1e15", "1e100"})
    void theDivergenceOfAShiftIsItsSquareAtAnyEpsilon(String epsilon) {
        assertEquals(
                25, api.cost("sinkhorn-divergence", "'epsilon':" + epsilon, X, "{'points':[[3,4],[4,4],[3,6]]}"), 1e-7);
    }

    @Test
    void tinyDistancesBesideHugeOnesAreResolved() {
        String a = "{'points':[[0,0],[0,3e-9],[1e12,0],[1e12,3e-9]]}";
        String b = "{'points':[[0,4e-9],[0,1e-9],[1e12,4e-9],[1e12,1e-9]]}";

        assertEquals(1e-9, api.value("wasserstein", "", a, b), 1e-22);
    }

    @Test
    void sizesWhoseProductPassesAnIntAreSolvedWithoutAMatrixAndElseRefused() {
        String line = IntStream.range(0, 46_341)
                .mapToObj(i -> "[" + i + "]")
                .collect(Collectors.joining(",", "{'points':[", "]}"));
        String plane = line.replaceAll("(\\d)]", "$1,0]");

        assertEquals(0.5, api.value("wasserstein", "", line, line.replaceAll("(\\d)]", "$1.5]")), 1e-12);
        assertEquals(0, api.value("sliced-wasserstein", "'projections':2", plane, plane));
        assertEquals(1000, api.value("wasserstein", "", plane, plane.replace(",0]", ",1000]")), 1e-9);
        String other = plane.replace("[0,0]", "[0,1]");
        api.compare("gromov-wasserstein", "", plane, other).isProblem(413, "too-large", "", "too large", "landmarks");
        api.post("/v1/compare", "{'method':'sinkhorn','include':['plan'],'a':" + plane + ",'b':" + other + "}")
                .isProblem(413, "too-large", "", "too large");
    }

    @Test
    void gromovWassersteinEscapesStationaryStartsAndSaysItIsABound() {
        String cycle = "{'graph':{'edges':[[0,1],[1,2],[2,3],[3,0]]}}";
        String cycleDistances = "{'distances':[[0,1,2,1],[1,0,1,2],[2,1,0,1],[1,2,1,0]]}";
        String path = "{'distances':[[0,1,2],[1,0,1],[2,1,0]]}";

        JsonNode answer = api.compare("gromov-wasserstein", "", cycle, cycle).ok();

        assertEquals(0, answer.get("value").asDouble());
        assertTrue(answer.get("upperBound").asBoolean());
        assertEquals(0, api.value("gromov-wasserstein", "", cycle, cycleDistances));
        assertEquals(
                1e-12, api.value("gromov-wasserstein", "", path, path.replaceAll("(\\d)", "$1.000000000001")), 1e-15);
    }

    @Test
    void fusedCostsComeFromLabelsWithoutFeatures() {
        String edge = "{'graph':{'edges':[[0,1]],'nodeLabels':['C','%s']}}";

        assertEquals(
                0.7 * 0.5,
                api.cost("fused-gromov-wasserstein", "'alpha':0.3", edge.formatted("O"), edge.formatted("N")),
                1e-15);
    }

    @Test
    void givenCostsAreSolvedExactlyOrWithEntropy() {
        String costs = "'cost':[[2,9],[1,4],[2,13]]";

        JsonNode exact =
                api.post("/v1/transport", "{" + costs + ",'include':['plan']}").ok();
        JsonNode entropic = api.post(
                        "/v1/transport", "{" + costs + ",'method':'sinkhorn','params':{'epsilon':1,'p':1}}")
                .ok();

        assertEquals(23 / 6.0, exact.get("value").asDouble(), 1e-15);
        assertArrayEquals(
                new double[] {1 / 6.0, 1 / 6.0, 0, 1 / 3.0, 1 / 3.0, 0},
                Plans.dense(Api.plan(exact), 3, 2).values(),
                1e-15);
        assertEquals(3.8812965598, entropic.get("cost").asDouble(), 5e-9);
        assertEquals(
                "The costs are given, so params.p was ignored.",
                entropic.at("/warnings/0").asString());
        assertEquals(
                -1,
                api.post("/v1/transport", "{'cost':[[-1,1e100],[1e100,5]],'rowMasses':[1,0],'columnMasses':[2,0]}")
                        .ok()
                        .get("cost")
                        .asDouble());
    }
}

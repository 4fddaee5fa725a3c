package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Contract;
import io.graphkin.testing.Samples;
import io.graphkin.transport.subset.Registration;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Flows, two-sample tests, selection, registration and barycenters over HTTP. */
class TransportRoutesTest {
    private static final String X = "{'points':[[0],[1]]}";
    private static final String Y = "{'points':[[0],[3],[10]]}";
    private static final String PAIR = "'source':" + Y + ",'target':" + X;

    private final Api api = Api.shared();

    private static String item(Matrix points) {
        return Api.item(new PointSet(points));
    }

    private JsonNode post(String route, String fields, Object... arguments) {
        return api.post("/v1/" + route, "{" + fields.formatted(arguments) + "}").ok();
    }

    @Test
    void descentOnWassersteinClosesAShareOfEachGapInTheCallersOrder() {
        JsonNode answer = post(
                "flow",
                "'method':'wasserstein','source':{'points':[[4],[0]]},'target':{'points':[[8],[20]]},'steps':3,'snapshots':[0,1]");
        assertArrayEquals(new double[] {18, 7}, Api.matrix(answer.get("points")).values(), 1e-14);
        assertArrayEquals(new double[] {160, 40, 10, 2.5}, Api.numbers(answer.get("losses")), 1e-12);
        assertArrayEquals(
                new double[] {12, 4},
                Api.matrix(answer.at("/snapshots/1/points")).values(),
                1e-14);
    }

    @Test
    void theRootIsDescendedAtASteadyPaceAndAdamStartsWithAStepOfItsRate() {
        String fields = "'method':'wasserstein','source':{'points':[[0,0]]},'target':{'points':[[3,4]]},'rate':0.5,";
        assertArrayEquals(
                new double[] {5, 4.5, 4},
                Api.numbers(post("flow", fields + "'steps':2,'loss':'value'").get("losses")),
                1e-14);
        assertArrayEquals(
                new double[] {0.5, 0.5},
                Api.matrix(post("flow", fields + "'steps':1,'optimizer':'adam'").get("points"))
                        .values(),
                1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sliced-wasserstein        | 'projections':20               | 'rate':0.5
            sinkhorn-divergence       | 'epsilon':0.1                  | 'rate':0.3
            tree-sliced-wasserstein   | 'p':2,'spread':1               | 'optimizer':'adam','rate':0.05,'loss':'value'
            mmd                       | 'kernel':'energy'              | 'rate':0.2
            """)
    void flowsReachTheirTarget(String method, String params, String settings) {
        Random random = Samples.random(0);
        String target = item(Samples.matrix(random, 20, 2));
        String source = item(Samples.matrix(random, 20, 2));
        JsonNode answer = post(
                "flow",
                "'method':'%s','params':{%s},'source':%s,'target':%s,'steps':400,%s",
                method,
                params,
                source,
                target,
                settings);
        assertThat(api.cost("wasserstein", "", "{'points':" + answer.get("points") + "}", target))
                .isLessThan(api.cost("wasserstein", "", source, target) / 25);
    }

    @Test
    void placesMoveAlongGreatCirclesAndComeBackInDegrees() {
        JsonNode answer = post(
                "flow",
                "'method':'wasserstein','params':{'metric':'great-circle'},'source':{'points':[[80,0]]},'target':{'points':[[60,180]]},'steps':1");
        assertArrayEquals(
                new double[] {80, 180}, Api.matrix(answer.get("points")).values(), 1e-9);
    }

    @Test
    void pointsSpreadEvenlyTowardsTheUniformDistributionAndGraphsFlowAsTheirNodes() {
        double[] losses = Api.numbers(post(
                        "flow",
                        "'method':'circle-wasserstein','source':{'points':[[0.1],[0.11],[0.13],[0.2]]},'uniform':true")
                .get("losses"));
        assertEquals(1 / (12.0 * 16), losses[100], 1e-14);
        JsonNode nodes =
                post("flow", "'method':'wasserstein','source':{'smiles':'CCO'},'target':{'smiles':'CCN'},'steps':30");
        assertEquals(
                api.cost("wasserstein", "", "{'smiles':'CCO'}", "{'smiles':'CCN'}"),
                nodes.at("/losses/0").asDouble(),
                1e-14);
        assertEquals(0, nodes.at("/losses/30").asDouble(), 1e-14);
    }

    @Test
    void theTestRejectsAboutOneInTwentyEqualLawsAndNearlyAllShiftedOnes() {
        Random random = Samples.random(1);
        DoubleUnaryOperator test = shift -> {
            Matrix other = Samples.matrix(random, 14, 2);
            Arrays.setAll(other.values(), i -> other.values()[i] + shift);
            return post(
                            "two-sample-test",
                            "'method':'sliced-wasserstein','params':{'projections':8,'controlVariate':'lower'},'permutations':39,'a':%s,'b':%s",
                            item(Samples.matrix(random, 10, 2)),
                            item(other))
                    .get("pValue")
                    .asDouble();
        };
        assertThat(DoubleStream.generate(() -> test.applyAsDouble(0))
                        .limit(400)
                        .filter(chance -> chance <= 0.05)
                        .count())
                .isBetween(8L, 33L);
        assertThat(DoubleStream.generate(() -> test.applyAsDouble(2))
                        .limit(20)
                        .filter(chance -> chance <= 0.05)
                        .count())
                .isGreaterThan(18);
    }

    @Test
    void thePValueTendsToTheShareOfAllDealsWhicheverSetComesFirst() {
        // Of the ten ways to take two of the five points, only {0, 1} and {5, 6} lie as far from the rest.
        String fields = "'method':'wasserstein','permutations':4000,'a':%s,'b':%s";
        JsonNode answer = post("two-sample-test", fields, X, "{'points':[[3],[5],[6]]}");
        assertEquals(0.2, answer.get("pValue").asDouble(), 0.025);
        assertEquals(answer, post("two-sample-test", fields, "{'points':[[6],[5],[3]]}", X));
    }

    @Test
    void aTwoSampleTestRefusesAMethodForGraphsAlone() {
        api.post(
                        "/v1/two-sample-test",
                        "{'method':'neighborhood-wasserstein','a':{'smiles':'CCO'},'b':{'smiles':'CCN'}}")
                .isProblem(422, "unsupported-operation", "/method", "point sets");
    }

    @Test
    void selectionGivesTheWorkedMassesAndCarriesLabels() {
        JsonNode answer = post("select", PAIR + ",'labels':['p','q']");
        assertArrayEquals(new double[] {2 / 3.0, 1 / 3.0, 0}, Api.numbers(answer.get("masses")), 1e-15);
        assertArrayEquals(new double[] {0, 1}, Api.numbers(answer.get("support")));
        assertEquals(3, answer.get("saturation").asDouble(), 1e-14);
        assertArrayEquals(
                new double[] {1.5, 0.5, 0, 1, 0, 0},
                Api.matrix(answer.at("/pseudoLabels/weights")).values(),
                1e-14);
        assertEquals("[\"p\",\"q\"]", answer.at("/pseudoLabels/labels").toString());
    }

    @Test
    void theRankingBreaksTiesByNearnessAndTwinsShare() {
        JsonNode answer =
                post("select", "'target':{'points':[[0]]},'source':{'points':[[9],[2],[-5],[1],[30]]},'prior':0.4");
        assertArrayEquals(new double[] {3, 1, 2, 0, 4}, Api.numbers(answer.get("ranking")));
        assertArrayEquals(new double[] {1, 3}, Api.numbers(answer.get("positives")));
        JsonNode twins = post(
                "select",
                "'target':{'points':[[0]]},'source':{'points':[[1],[7],[1]],'masses':[1,1,3]},'params':{'cap':9}");
        assertArrayEquals(new double[] {0.25, 0, 0.75}, Api.numbers(twins.get("masses")), 1e-15);
    }

    @Test
    void capsMayBeGivenPointByPoint() {
        assertEquals(
                0.25 * 1 + 0.25 * 4,
                api.cost(
                        "subset-wasserstein",
                        "'cap':1,'scaleMasses':false",
                        X,
                        "{'points':[[0],[3],[10]],'masses':[0.75,5,5]}"),
                1e-14);
    }

    @ParameterizedTest
    @CsvSource({"rigid, 2, 0", "rigid, 2, 1", "rigid, 3, 2", "affine, 2, 3"})
    void registrationRecoversAMapDespiteClutterAndNeverRaisesTheCost(String transform, int dimension, int seed) {
        Random random = Samples.random(seed);
        Matrix shape = Samples.matrix(random, 24, dimension);
        Matrix turn = Samples.rotation(random, dimension);
        turn.addRow(0, transform.equals("affine") ? 0.2 : 0, turn, 1);
        var map = new Registration.Affine(turn, Vectors.filled(dimension, 6));
        JsonNode answer = post(
                "register",
                "'transform':'%s','restarts':100,'params':{'cap':1.25},'source':%s,'target':%s",
                transform,
                item(shape.stackedAbove(Samples.matrix(random, 6, dimension))),
                item(map.apply(shape, Execution.UNBOUNDED)));
        double[] costs = Api.numbers(answer.get("costs"));

        assertArrayEquals(turn.values(), Api.matrix(answer.get("matrix")).values(), 1e-9);
        assertArrayEquals(
                map.apply(shape, Execution.UNBOUNDED).values(),
                Arrays.copyOf(Api.matrix(answer.get("points")).values(), 24 * dimension),
                1e-9);
        assertArrayEquals(IntStream.range(0, 24).asDoubleStream().toArray(), Api.numbers(answer.get("support")));
        assertTrue(IntStream.range(1, costs.length).allMatch(round -> costs[round] <= costs[round - 1] + 1e-20));
    }

    @Test
    void aFreeBarycenterOnALineIsTheWeightedMeanOfTheQuantiles() {
        JsonNode answer =
                post("barycenter", "'method':'wasserstein','weights':[1,3],'size':6,'input':%s", Api.items(X, Y));
        assertArrayEquals(
                new double[] {0, 0, 2.25, 2.5, 7.75, 7.75},
                Arrays.stream(Api.matrix(answer.at("/barycenter/points")).values())
                        .sorted()
                        .toArray(),
                1e-13);
        assertEquals(3 / 16.0 * 175 / 6, answer.get("cost").asDouble(), 1e-12);
        assertEquals(
                answer,
                post("barycenter", "'method':'wasserstein','weights':[3,1],'size':6,'input':%s", Api.items(Y, X)));
    }

    @Test
    void theMappingIsWhereEachPointGoesOnAverage() {
        JsonNode answer = api.compare(
                        "wasserstein", "", "{'points':[[1],[7],[0]],'masses':[1,0,1]}", Y, "'include':['mapping']")
                .ok();
        assertArrayEquals(new double[] {0, 2}, Api.numbers(answer.at("/mapping/indices")));
        assertArrayEquals(
                new double[] {23 / 3.0, 1},
                Api.matrix(answer.at("/mapping/points")).values(),
                1e-14);
    }

    @Test
    void anAsymmetricMethodIsCachedByOrderedPairAndGivenCostsKeepTheirMasses() {
        assertEquals(1.5, api.cost("subset-wasserstein", "", X, Y), 1e-14);
        assertEquals(85 / 3.0, api.cost("subset-wasserstein", "", Y, X), 1e-13);
        assertEquals(
                -2 * 3 + 1,
                post(
                                "transport",
                                "'method':'partial-wasserstein','params':{'mass':3},'cost':[[-3,5],[4,1]],'rowMasses':[2,9],'columnMasses':[7,7]")
                        .get("cost")
                        .asDouble(),
                1e-14);
    }

    @Test
    void estimatesReportTheirErrorAndAnIdleParameterIsNamed() {
        JsonNode answer = api.compare(
                        "tree-sliced-wasserstein",
                        "'precision':0.05,'radius':2",
                        "{'points':[[0,1]]}",
                        "{'points':[[2,0]]}")
                .ok();
        assertThat(answer.get("standardError").asDouble())
                .isBetween(1e-9, 0.05 * answer.get("cost").asDouble());
        assertThat(answer.get("warnings").toString()).contains("radius means nothing");
        assertFalse(answer.get("params").has("radius"));
        assertEquals(
                1 / 12.0,
                post("compare", "'method':'spherical-sliced-wasserstein','a':{'points':[[10,20]]},'uniform':true")
                        .get("cost")
                        .asDouble(),
                1e-15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "two-sample-test", "select", "register", "barycenter"})
    void eachRunsAsAJobWithTheSameAnswer(String route) {
        String body = Contract.SPEC
                .get("paths")
                .get("/v1/" + route)
                .at("/post/requestBody/content/application~1json/examples/small/value")
                .toString();
        String job = api.submit("{'%s':%s}".formatted(route, body));
        api.awaitJob(job, "succeeded");
        assertEquals(
                api.post("/v1/" + route, body).ok(), api.get(job + "/result").ok());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            spherical-sliced-wasserstein | ""                                | [[1,1,1]] | unsuitable-item   | /a                  | off the sphere
            spherical-sliced-wasserstein | ""                                | [[95,10]] | unsuitable-item   | /a                  | latitude
            spherical-sliced-wasserstein | ""                                | [[1]]     | unsuitable-item   | /a                  | circle-wasserstein
            spherical-sliced-wasserstein | 'directions':[[1,0],[2,0]]        | [[0,1]]   | invalid-parameter | /params/directions/1 | parallel
            circle-wasserstein           | ""                                | [[1,1]]   | unsuitable-item   | /a                  | off the sphere
            circle-wasserstein           | ""                                | [[1,0,0]] | unsuitable-item   | /a                  | one position
            subset-wasserstein           | 'cap':0.8                         | [[1]]     | invalid-parameter | /params/cap         | raise cap to at least 1
            partial-wasserstein          | 'mass':1.5                        | [[1]]     | invalid-parameter | /params/mass        | lower it
            tree-wasserstein             | 'tree':[[0,1],[1,2],[2,0]]        | [[1]]     | invalid-parameter | /params/tree/2      | cycle
            tree-wasserstein             | 'tree':[[0,1],[2,3]]              | [[1]]     | invalid-parameter | /params/tree/1      | join all its parts
            tree-wasserstein             | 'tree':[[0,1,-1]]                 | [[1]]     | invalid-parameter | /params/tree/0/2    | negative
            tree-wasserstein             | 'tree':[[0,1]]                    | [[0.5]]   | unsuitable-item   | /a                  | no node of the tree
            total-variation              | 'histogram':{'method':'mean-pool'} | [[1,-1]] | unsuitable-item   | /a                  | negative
            simplex-embedding            | 'map':'arcface-dct'               | [[0,0]]   | unsuitable-item   | /a                  | no direction
            simplex-embedding            | 'map':'sem'                       | [[1,2,3]] | unsuitable-item   | /a                  | multiple of 2
            tree-sliced-wasserstein      | 'orthogonal':true                 | [[1,2]]   | unsuitable-item   | /a                  | lower lines
            tree-sliced-wasserstein      | 'directions':[[1,0]]              | [[1,2]]   | invalid-parameter | /params/directions  | disagree
            sliced-wasserstein           | 'directions':[[1]],'precision':0.1 | [[1]]    | invalid-parameter | /params/precision   | leave precision out
            """)
    void unsuitableInputIsToldWhatToChange(
            String method, String params, String points, String code, String pointer, String advice) {
        String item = "{'points':" + points + "}";
        api.compare(method, params, item, item).isProblem(422, code, pointer, advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            flow     | 'method':'total-variation'                    | unsupported-operation | /method    | sliced-wasserstein
            flow     | 'method':'wasserstein','rate':1e9             | invalid-request       | /rate      | lower the rate
            flow     | 'method':'wasserstein','snapshots':[101]      | invalid-request       | /snapshots | last step
            flow     | 'method':'wasserstein','sphere':true          | unsuitable-item       | /source    | off the sphere
            flow     | 'method':'circle-wasserstein','uniform':true  | invalid-request       | /uniform   | one or the other
            select   | 'prior':0.5,'params':{'cap':2}                | invalid-request       | /prior     | params.cap
            select   | 'labels':[1]                                  | invalid-request       | /labels    | 2 points
            register | 'params':{'p':1}                              | invalid-parameter     | /params    | p = 2
            """)
    void unsuitableRequestsAreToldWhatToChange(
            String route, String fields, String code, String pointer, String advice) {
        api.post("/v1/" + route, "{" + PAIR + "," + fields + "}").isProblem(422, code, pointer, advice);
    }

    @Test
    void anInfiniteDivergenceIsRefusedAndSmoothingMakesItFinite() {
        api.compare("tree-jeffrey", "", X, Y).isProblem(422, "unsuitable-item", "/a", "smoothing");
        assertEquals(
                2 * Math.log(2),
                api.value("tree-jeffrey", "'smoothing':1", "{'points':[[0]]}", "{'points':[[1]]}"),
                1e-15);
    }
}

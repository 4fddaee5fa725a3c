package io.graphkin.web;

import static io.graphkin.testing.MethodSamples.lists;
import static io.graphkin.testing.MethodSamples.points;
import static io.graphkin.testing.MethodSamples.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.graphkin.data.Content;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.method.Include;
import io.graphkin.support.Execution;
import io.graphkin.support.Names;
import io.graphkin.testing.Api;
import io.graphkin.testing.MethodSamples;
import io.graphkin.testing.PyTorch;
import io.graphkin.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Walks the catalogue, so that every method, present or future, is held to the same laws. */
class MethodLawsTest {
    private static final String[] NO_STORE = {"Cache-Control", "no-store"};

    private static final List<String> ODD_GRAPHS = List.of(
            "{'graph':{'nodeCount':1,'edges':[]}}",
            "{'graph':{'edges':[[0,1],[2,3]],'nodeLabels':['a','b','x','y']}}",
            "{'graph':{'edges':[[0,1],[0,1]],'directed':true,'edgeLabels':['x','y']}}",
            "{'graph':{'edges':[[0,1],[0,2],[1,2]],'directed':true}}",
            "{'graph':{'nodeCount':3,'edges':[[0,0]]}}");

    private static Api singleThreaded;

    private final Api api = Api.shared();

    @BeforeAll
    static void start() {
        singleThreaded = new Api("graphkin.workers=1");
        methods()
                .map(Named::getPayload)
                .filter(method -> method.get("needsFitting").asBoolean() && canRun(method))
                .forEach(method -> {
                    String name = method.get("name").asString();
                    Random random = Samples.random(0);
                    String items = Api.items(IntStream.range(
                                    0, method.get("domain").asString().equals("nodes") ? 1 : 9)
                            .mapToObj(target -> "{'target':" + target + ","
                                    + Api.item(sample(method, random, 6)).substring(1))
                            .toArray(String[]::new));
                    for (Api service : List.of(Api.shared(), singleThreaded)) {
                        service.awaitJob(
                                service.submit("{'fit':{'name':'%1$s','method':'%1$s','params':{%2$s},'input':%3$s}}"
                                        .formatted(
                                                name,
                                                method.at("/paramsSchema/properties")
                                                                .has("epochs")
                                                        ? "'epochs':2"
                                                        : "",
                                                items)),
                                "succeeded");
                    }
                });
    }

    @AfterAll
    static void stop() {
        singleThreaded.close();
    }

    static Stream<Named<JsonNode>> methods() {
        return MethodSamples.catalogue().map(method -> Named.of(name(method), method));
    }

    static Stream<Named<JsonNode>> comparingMethods() {
        return methods().filter(method -> lists(method.getPayload(), "operations", "compare"));
    }

    private static String name(JsonNode method) {
        return (method.get("needsFitting").asBoolean() ? "@" : "")
                + method.get("name").asString();
    }

    private static Matrix matrix(Api service, JsonNode method, List<String> rows, List<String> columns) {
        String body = "{%s,'rows':%s,'columns':%s}"
                .formatted(
                        Api.naming(name(method)),
                        Api.items(rows.toArray(String[]::new)),
                        columns == null ? "null" : Api.items(columns.toArray(String[]::new)));
        return Api.matrix(service.post("/v1/matrix", body, NO_STORE).ok().get("values"));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void itsExampleRunsAndItsResolvedParamsFitItsSchemaAndGiveTheSameAnswer(JsonNode method) {
        assumeItRuns(method);
        String path = method.at("/example/path").asString();
        JsonNode answer = api.post(path, method.at("/example/body").toString()).ok();
        if (method.get("needsFitting").asBoolean()) {
            api.awaitJob("/v1/jobs/" + answer.get("id").asString(), "succeeded");
            return;
        }
        var schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(method.get("paramsSchema"));

        assertThat(schema.validate(answer.get("params"))).isEmpty();
        JsonNode again = api.post(
                        path,
                        method.at("/example/body")
                                .deepCopy()
                                .asObject()
                                .set("params", answer.get("params"))
                                .toString())
                .ok();
        assertEquals(answer.path("value"), again.path("value"));
        assertEquals(answer.path("vectors"), again.path("vectors"));
        assertEquals(answer.path("barycenter"), again.path("barycenter"));
        assertEquals(method, api.get("/v1/methods/" + name(method)).ok());
    }

    @ParameterizedTest
    @MethodSource("comparingMethods")
    void batchOrderAndThreadCountChangeNoBit(JsonNode method) {
        assumeItRuns(method);
        Random random = Samples.random(1);
        List<String> items = IntStream.of(1, 2, 7, 12, 30)
                .mapToObj(size -> Api.item(sample(method, random, size)))
                .toList();

        Matrix square = matrix(api, method, items, null);

        assertArrayEquals(
                square.values(), matrix(singleThreaded, method, items, items).values());
        assertTrue(square.isSymmetric() || !method.get("symmetric").asBoolean());
        for (int flat = 0; flat < square.values().length; flat++) {
            assertEquals(
                    square.values()[flat],
                    api.value(name(method), "", items.get(flat / items.size()), items.get(flat % items.size())));
        }
    }

    @ParameterizedTest
    @MethodSource("comparingMethods")
    void oneLargePairGivesTheSameBitsOnOneThread(JsonNode method) {
        assumeItRuns(method);
        Random random = Samples.random(2);
        List<String> a = List.of(Api.item(sample(method, random, 450)));
        List<String> b = List.of(Api.item(sample(method, random, 400)));

        assertArrayEquals(
                matrix(singleThreaded, method, a, b).values(),
                matrix(api, method, a, b).values());
    }

    @ParameterizedTest
    @MethodSource("comparingMethods")
    void aRenumberedCopyHitsTheCache(JsonNode method) {
        assumeItRuns(method);
        Random random = Samples.random(3);
        Content content = sample(method, random, 14);
        String other = Api.item(sample(method, random, 9));
        int[] order = Samples.permutation(random, content.size());
        Content copy =
                content instanceof Graph graph ? Samples.renumbered(graph, order, random) : content.reordered(order);

        JsonNode first = api.compare(name(method), "", Api.item(content), other).ok();
        JsonNode second = api.compare(name(method), "", Api.item(copy), other).ok();

        assertFalse(first.get("cached").asBoolean());
        assertTrue(second.get("cached").asBoolean());
        assertEquals(first.get("hashes"), second.get("hashes"));
        assertEquals(first.get("value"), second.get("value"));
    }

    @ParameterizedTest
    @MethodSource("comparingMethods")
    void itGivesWhatItListsAndWarnsOfTheRest(JsonNode method) {
        assumeItRuns(method);
        Random random = Samples.random(4);
        boolean points =
                lists(method, "inputs", "points") && !method.get("includes").isEmpty();
        IntFunction<String> item =
                size -> Api.item(points ? points(method, random, size) : sample(method, random, size));
        JsonNode answer = api.compare(
                        name(method),
                        "",
                        item.apply(5),
                        item.apply(6),
                        "'include':['plan','potentials','gradient','explanation','support','mapping','matching','edits']")
                .ok();
        for (String part : Names.ofAll(Include.class)) {
            // These graphs have no features to map to.
            assertEquals(
                    lists(method, "includes", part) && (points || !part.equals("mapping")), answer.has(part), part);
            assertEquals(!answer.has(part), answer.get("warnings").toString().contains("gives no " + part), part);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void oddGraphsAreValid(JsonNode method) {
        assumeItRuns(method);
        assumeTrue(takesAnyGraph(method));
        if (lists(method, "operations", "matrix")) {
            assertThat(Arrays.stream(matrix(api, method, ODD_GRAPHS, null).values()))
                    .hasSize(25)
                    .allMatch(value -> Math.abs(value) < 1e6);
        } else {
            String body =
                    "{%s,'input':%s}".formatted(Api.naming(name(method)), Api.items(ODD_GRAPHS.toArray(String[]::new)));
            assertThat(api.post("/v1/node-embeddings", body)
                            .ok()
                            .get("vectors")
                            .valueStream()
                            .map(JsonNode::size))
                    .containsExactly(1, 4, 2, 3, 3);
        }
    }

    @ParameterizedTest
    @MethodSource("comparingMethods")
    void edgeWeightsCountOrAWarningSaysOtherwise(JsonNode method) {
        assumeItRuns(method);
        assumeTrue(takesAnyGraph(method));
        // Further edges let methods that see only ratios of weights count them too.
        String light = "{'graph':{'edges':[[0,1],[1,2],[2,0]],'nodeLabels':[1,2,3],'edgeWeights':[0.1,0.5,0.5]}}";

        JsonNode answer = api.compare(name(method), "", light, light.replace("0.1", "0.9"))
                .ok();

        boolean counted = answer.get("value").asDouble() != api.value(name(method), "", light, light);
        assertNotEquals(counted, answer.get("warnings").toString().contains("ignored edgeWeights"));
    }

    @ParameterizedTest
    @MethodSource("comparingMethods")
    void oneConstantLabelIsAsGoodAsNone(JsonNode method) {
        assumeItRuns(method);
        assumeTrue(takesAnyGraph(method));
        String plain = "{'graph':{'edges':[[0,1],[1,2],[2,3],[3,4]]}}";
        String labelled = plain.replace("]]", "]],'nodeLabels':[7,7,7,7,7]");

        assertEquals(api.value(name(method), "", plain, plain), api.value(name(method), "", labelled, labelled), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("comparingMethods")
    void aSimilarityIsPositiveSemidefiniteAndADistanceIsNotNegative(JsonNode method) {
        assumeItRuns(method);
        Random random = Samples.random(5);
        Matrix values = matrix(
                api,
                method,
                Stream.generate(() -> Api.item(sample(method, random, 2 + random.nextInt(8))))
                        .limit(25)
                        .toList(),
                null);

        boolean similarity = method.get("definite").asBoolean();
        assumeTrue(similarity || !method.get("kind").asString().equals("similarity"));

        assertThat(Arrays.stream(
                        similarity
                                ? SymmetricEigen.of(values, false, Execution.UNBOUNDED)
                                        .values()
                                : values.values()))
                .allMatch(value -> value >= (similarity ? -1e-10 : 0));
    }

    /** A model that was fitted on points takes only graphs with features of their width. */
    private static boolean takesAnyGraph(JsonNode method) {
        return lists(method, "inputs", "graph")
                && Set.of("anywhere", "sphere", "named")
                        .contains(method.get("domain").asString())
                && !(name(method).startsWith("@") && lists(method, "inputs", "points"));
    }

    private static boolean canRun(JsonNode method) {
        return PyTorch.isBundled() || !PyTorch.isNeededBy(method.get("name").asString());
    }

    private static void assumeItRuns(JsonNode method) {
        if (!canRun(method)) {
            PyTorch.assumeBundled();
        }
    }
}

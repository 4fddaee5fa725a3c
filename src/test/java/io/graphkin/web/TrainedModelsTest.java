package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.PyTorch;
import io.graphkin.testing.Samples;
import io.graphkin.transport.Cloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Each network learns a small task, and obeys the laws of models. */
class TrainedModelsTest {
    private static final String VIEWS =
            "'width':32,'dimension':8,'stretch':0.3,'drop':0,'jitter':0,'batchSize':64,'validationShare':0,";
    private static final String SMALL = "'width':16,'blocks':1,'decoderWeight':0,'rate':0.005,'validationShare':0,";
    private static final List<String> DATABASE = Databases.h2();
    private static final Map<String, Runnable> AFTER_RESTART = new LinkedHashMap<>();
    private static final String QUICKLY = "'rate':0.005,'annealing':0.3";
    private static Api api;

    /**
     * A model has learnt the task if the error of its answer is below 1.
     *
     * @param question the route, and the fields beside the model
     */
    private record Task(List<String> items, String route, String question, ToDoubleFunction<JsonNode> error) {
        JsonNode ask(String model) {
            return api.post(route.formatted(model), "{'model':'" + model + "'," + question + "}")
                    .ok();
        }
    }

    @BeforeAll
    static void start() {
        api = new Api(DATABASE);
    }

    @AfterAll
    static void everyModelAnswersTheSameAfterARestart() {
        api.close();
        try (var restarted = new Api(DATABASE)) {
            api = restarted;
            AFTER_RESTART.values().forEach(Runnable::run);
        }
    }

    private static String input(List<String> items) {
        return "'input':" + Api.items(items.toArray(String[]::new));
    }

    private static String points(double[]... rows) {
        return Api.item(new PointSet(Matrix.of(rows)));
    }

    private static String labelled(Object target, String item) {
        return "{'target':" + target + "," + item.substring(1);
    }

    private static List<String> made(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    /** A tenth of the classes may be wrong. Item k is of class k mod 3. */
    private static Task classes(List<String> training, List<String> test) {
        return new Task(
                training,
                "/v1/models/%s/predict",
                input(test),
                answer -> IntStream.range(0, test.size())
                                .filter(k -> answer.at("/predictions/" + k).asInt() != k % 3)
                                .count()
                        / (0.1 * test.size()));
    }

    /** Which of three elements stands somewhere in a chain of carbon. */
    private static Task elements() {
        Random random = Samples.random(1);
        IntFunction<String> chain = k -> labelled(
                k % 3,
                "{'smiles':'C" + "C".repeat(random.nextInt(4)) + "NOS".charAt(k % 3) + "C".repeat(random.nextInt(4))
                        + "'}");
        return classes(made(48, chain), made(30, chain));
    }

    private static Task fewLabels() {
        Random random = Samples.random(2);
        IntFunction<String> point = k ->
                points(new double[] {k % 3 + 0.1 * random.nextGaussian(), k % 3 % 2 + 0.1 * random.nextGaussian()});
        return classes(made(60, k -> k < 6 ? labelled(k % 3, point.apply(k)) : point.apply(k)), made(30, point));
    }

    /** The squared distance between items j and k is {@code factor (t_j - t_k)^2}, to within a fifth in all. */
    private static Task distances(DoubleFunction<String> item, double factor) {
        double[] places = {1.1, 1.7, 2.3, 2.9};
        return new Task(
                made(32, k -> item.apply(1 + k / 15.5)),
                "/v1/matrix",
                input(made(4, k -> item.apply(places[k]))).replace("input", "rows"),
                answer -> {
                    double[] truth = IntStream.range(0, 16)
                            .mapToDouble(k -> factor * Math.pow(places[k / 4] - places[k % 4], 2))
                            .toArray();
                    double[] found = Arrays.stream(
                                    Api.matrix(answer.get("values")).values())
                            .map(value -> value * value)
                            .toArray();
                    return Vectors.distance(truth, found) / (0.2 * Vectors.norm(truth));
                });
    }

    /** Vectors differ far less from each other than from their own rescaled copies, which must become the nearer. */
    private static Task invariance() {
        Matrix vectors = Samples.matrix(Samples.random(3), 64, 6);
        BiFunction<Integer, Double, String> scaled = (row, factor) -> points(Arrays.stream(vectors.row(row))
                .map(entry -> factor * (entry + 12))
                .toArray());
        return new Task(
                made(64, row -> scaled.apply(row, 0.7 + 0.6 * row / 63)),
                "/v1/matrix",
                input(made(20, row -> scaled.apply(row, 0.9))).replace("input", "rows") + ","
                        + input(made(20, row -> scaled.apply(row, 1.1))).replace("input", "columns"),
                answer -> {
                    Matrix values = Api.matrix(answer.get("values"));
                    return Vectors.dot(values.values(), Matrix.identity(20).values())
                            / (0.6 * Vectors.sum(values.values()) / 20);
                });
    }

    /** Points on a circle in four dimensions come back within a fifth of its radius. */
    private static Task rebuilding() {
        DoubleFunction<double[]> at =
                angle -> new double[] {Math.cos(angle), 5 + Math.sin(angle), Math.sin(angle), -Math.cos(angle)};
        return new Task(
                made(64, k -> points(at.apply(k * Math.PI / 32))),
                "/v1/decode",
                input(made(5, k -> points(at.apply(k)))),
                answer -> IntStream.range(0, 5)
                        .mapToDouble(k -> Vectors.distance(at.apply(k), Api.numbers(answer.at("/points/" + k + "/0")))
                                / (0.2 * Math.sqrt(2)))
                        .average()
                        .orElseThrow());
    }

    /** The samples, in any dimension, should lie 3 from their mean, as two points 6 apart do. */
    private static Task twoPlaces() {
        return new Task(
                List.of(points(IntStream.range(0, 64)
                        .mapToObj(k -> new double[] {k % 2 * 6})
                        .toArray(double[][]::new))),
                "/v1/sample",
                "'count':200",
                answer -> {
                    Cloud samples =
                            Samples.uniform(Api.matrix(answer.get("points"))).centered();
                    return IntStream.range(0, 200)
                                    .mapToDouble(k -> Math.abs(Vectors.norm(samples.point(k)) - 3))
                                    .average()
                                    .orElseThrow()
                            / 0.8;
                });
    }

    /** The cap above latitude 60 has 0.067 of the area, so the best density there is 15 times the uniform one. */
    private static Task cap() {
        Random random = Samples.random(4);
        Supplier<String> places = () -> points(Stream.generate(() -> new double[] {
                    Math.toDegrees(Math.asin(1 - 0.134 * random.nextDouble())), 360 * random.nextDouble()
                })
                .limit(200)
                .toArray(double[][]::new));
        return new Task(
                List.of(places.get()),
                "/v1/density",
                input(List.of(places.get())),
                answer -> Math.abs(Vectors.sum(Api.numbers(answer.at("/logDensities/0"))) / 200
                                + Math.log(2 * Math.PI * 0.134))
                        / 0.7);
    }

    /** Four samples in five should fall near that cap. */
    private static Task samplesOfCap() {
        return new Task(
                cap().items,
                "/v1/sample",
                "'count':100",
                answer -> Arrays.stream(Api.matrix(answer.get("points")).column(0))
                                .filter(latitude -> latitude < 50)
                                .count()
                        / 20.0);
    }

    /** The samples should lie on that circle, to within a fifth of its radius. */
    private static Task samplesOfCircle() {
        return new Task(
                rebuilding().items,
                "/v1/sample",
                "'count':100",
                answer -> answer.get("points")
                        .valueStream()
                        .mapToDouble(point ->
                                Math.abs(Vectors.distance(Api.numbers(point), new double[] {0, 5, 0, 0}) / Math.sqrt(2)
                                                - 1)
                                        / 0.2)
                        .average()
                        .orElseThrow());
    }

    /** Under a von Mises-Fisher law of concentration 10, the mean cosine to the centre is 0.9. */
    private static Task oneMode() {
        return new Task(
                List.of(points(new double[] {0, 0.6, 0.8})),
                "/v1/sample",
                "'count':1500",
                answer -> Math.abs(Vectors.dot(
                                        Samples.uniform(Api.matrix(answer.get("points")))
                                                .mean(),
                                        new double[] {0, 0.6, 0.8})
                                - 0.9)
                        / 0.08);
    }

    /** In each of two cliques that one edge joins, every node gives most of its weight to the clique's own pattern. */
    private static Task communities() {
        String graph = TrainingTest.cliques(5, "[0,5]");
        return new Task(List.of(graph), "/v1/node-embeddings", input(List.of(graph)), answer -> {
            double[] first = Api.matrix(answer.at("/vectors/0")).column(0);
            return IntStream.range(0, 10)
                            .mapToDouble(node -> Math.abs(first[node] - (node < 5 == first[1] > 0.5 ? 1 : 0)))
                            .max()
                            .orElseThrow()
                    / 0.4;
        });
    }

    /** On a path whose nodes have random features, the vectors must keep the features: equal ones should lie nearest. */
    private static Task features() {
        int[] kinds = Samples.random(5).ints(40, 0, 4).toArray();
        String graph =
                "{'graph':{'edges':" + made(39, node -> List.of(node, node + 1).toString()) + ",'nodeLabels':"
                        + Arrays.toString(kinds) + "}}";
        return new Task(List.of(graph), "/v1/node-embeddings", input(List.of(graph)), answer -> {
            Matrix vectors = Api.matrix(answer.at("/vectors/0"));
            IntUnaryOperator nearest = node -> Vectors.argmax(IntStream.range(0, 40)
                    .mapToDouble(
                            other -> other == node ? -1e9 : -Vectors.distance(vectors.row(node), vectors.row(other)))
                    .toArray());
            return IntStream.range(0, 40)
                            .filter(node -> kinds[nearest.applyAsInt(node)] != kinds[node])
                            .count()
                    / 8.0;
        });
    }

    static Stream<Arguments> networks() {
        return Stream.of(
                Arguments.of("dmpnn", QUICKLY, 30, elements()),
                Arguments.of("ot-gnn", QUICKLY, 50, elements()),
                Arguments.of("ot-gnn", QUICKLY + ",'cost':'dot'", 30, elements()),
                Arguments.of("ot-gnn", QUICKLY + ",'cost':'point'", 30, elements()),
                Arguments.of("dkepool-net", "'layers':2,'batchSize':8,'robust':false", 15, elements()),
                Arguments.of("dkepool-net", "'layers':2,'batchSize':8", 10, elements()),
                Arguments.of("dkepool-net", "'layers':2,'batchSize':8,'hierarchy':'diffpool'", 10, elements()),
                Arguments.of("dkepool-net", "'layers':2,'batchSize':8,'hierarchy':'mincut'", 10, elements()),
                Arguments.of("flowpool-gnn", "'steps':3,'size':4,'rate':0.05", 15, elements()),
                Arguments.of("subset-semi-supervised", "'validationShare':0", 40, fewLabels()),
                Arguments.of(
                        "wormhole",
                        SMALL + "'epsilon':0.1",
                        60,
                        distances(t -> points(new double[] {t, 0}, new double[] {t, 1}), 1)),
                Arguments.of(
                        "wormhole",
                        SMALL + "'target':'gromov-wasserstein','epsilon':0.02",
                        100,
                        distances(
                                t -> "{'masses':[3,7],'points':[[0,0],[" + 0.6 * t + "," + 0.8 * t + "]]}",
                                2 * 0.3 * 0.7)),
                Arguments.of("twd-simclr", VIEWS + "'rate':0.01", 100, invariance()),
                Arguments.of(
                        "twd-simsiam", VIEWS + "'optimizer':'adam','rate':0.01,'temperature':0.5", 300, invariance()),
                Arguments.of("spherical-ssl", VIEWS + "'rate':0.01,'projections':10", 150, invariance()),
                Arguments.of(
                        "spherical-autoencoder",
                        "'width':32,'rate':0.01,'weight':1,'projections':10",
                        100,
                        rebuilding()),
                Arguments.of("gw-autoencoder", "'width':32,'rate':0.01,'projections':10", 100, rebuilding()),
                Arguments.of(
                        "gw-generator",
                        "'dimension':2,'noise':2,'width':32,'rate':0.01,'projections':20",
                        200,
                        twoPlaces()));
    }

    static Stream<Arguments> variants() {
        return Stream.of(
                Arguments.of(
                        "dkepool-net", "'layers':2,'batchSize':8,'backbone':'gcn','projection':false", 15, elements()),
                Arguments.of("dkepool-net", "'layers':1,'width':4,'batchSize':8,'readout':'embd'", 10, elements()),
                Arguments.of("cosine-ssl", VIEWS + "'rate':0.01", 100, invariance()),
                Arguments.of(
                        "twd-simclr",
                        VIEWS + "'rate':0.01,'tree':[[0,1,0.25],[0,2,0.25],[1,3,0.25],[1,4,0.25],[1,5,0.25],[1,6,0.25],"
                                + "[2,7,0.25],[2,8,0.25],[2,9,0.25],[2,10,0.25]]",
                        100,
                        invariance()),
                Arguments.of(
                        "generator",
                        "'noise':2,'width':32,'rate':0.01,'adversary':2,'loss':{'method':'tree-sliced-wasserstein','params':{'trees':5,'p':2}}",
                        150,
                        twoPlaces()),
                Arguments.of(
                        "generator",
                        "'width':32,'rate':0.01,'loss':{'method':'spherical-sliced-wasserstein','params':{'projections':20}}",
                        60,
                        samplesOfCap()),
                Arguments.of(
                        "autoencoder",
                        "'width':32,'rate':0.01,'dimension':2,'target':'sphere'",
                        100,
                        samplesOfCircle()),
                Arguments.of(
                        "gw-autoencoder",
                        "'width':32,'rate':0.01,'projections':10,'validationShare':0",
                        250,
                        samplesOfCircle()),
                Arguments.of("spherical-density", "'blocks':6,'components':8,'projections':20", 80, samplesOfCap()),
                Arguments.of("wormhole", SMALL + "'epsilon':0.2", 60, distances(t -> points(new double[] {t}), 1)),
                Arguments.of("spherical-density", "'blocks':6,'components':8,'projections':20", 80, cap()),
                Arguments.of(
                        "spherical-variational",
                        "'langevinSteps':10,'batchSize':100,'projections':20,'rate':0.2",
                        80,
                        oneMode()),
                Arguments.of(
                        "spherical-variational",
                        "'family':'power-spherical','langevinSteps':10,'batchSize':100,'projections':20,'rate':0.3",
                        80,
                        oneMode()),
                Arguments.of(
                        "nwr-gae",
                        "'width':32,'layers':2,'featureWeight':10,'encoder':'gin','rate':0.02",
                        100,
                        features()),
                Arguments.of("node2coords", "'scalings':10,'rate':0.2", 60, communities()));
    }

    private static String fit(String name, String method, String params, List<String> items) {
        String job = api.submit(
                "{'fit':{'name':'%s','method':'%s','params':{%s},%s}}".formatted(name, method, params, input(items)));
        api.awaitJob(job, "succeeded");
        return api.get(job + "/result").ok().at("/model/hash").asString();
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource({"networks", "variants"})
    void itLearnsWhatItsUntrainedSelfFailsAndIsReproducible(String method, String params, int epochs, Task task) {
        PyTorch.assumeBundled();
        String name = method + "-" + Math.abs((params + task.route).hashCode());
        List<String> reversed = new ArrayList<>(task.items);
        Collections.reverse(reversed);
        fit(name + "-untrained", method, params + ",'epochs':0", task.items);
        String hash = fit(name, method, params + ",'epochs':" + epochs, task.items);
        JsonNode answer = task.ask(name);

        assertThat(task.error.applyAsDouble(answer)).as("trained").isLessThan(1);
        assertThat(task.error.applyAsDouble(task.ask(name + "-untrained")))
                .as("untrained")
                .isGreaterThan(1);
        String brief = fit(name + "-a", method, params + ",'epochs':2", task.items);
        assertEquals(brief, fit(name + "-b", method, params + ",'epochs':2", reversed));
        byte[] document = api.get("/v1/models/" + name + "/export").body();
        assertEquals(
                hash,
                api.send("PUT", "/v1/models/" + name + "-copy", document)
                        .ok()
                        .get("hash")
                        .asString());
        AFTER_RESTART.put(name, () -> assertEquals(answer, task.ask(name + "-copy"), name));
    }
}

package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.subset.Registration;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Section 4 of the notes on Haviv et al. (2024), without training, and on Zhang, Li and Xue (2022). */
class ReductionTest {
    private static final String SAMPLES = Api.items(
            "{'points':[[0],[1]],'target':0}",
            "{'points':[[1],[2]],'target':1}",
            "{'points':[[2],[4]],'target':1}",
            "{'points':[[5],[7]],'target':4}");
    private static final AtomicInteger MODELS = new AtomicInteger();

    private final Api api = Api.shared();

    private static String json(Matrix matrix) {
        return Json.MAPPER.writeValueAsString(matrix);
    }

    private static String items(List<Matrix> sets) {
        return Api.items(
                sets.stream().map(points -> Api.item(new PointSet(points))).toArray(String[]::new));
    }

    private JsonNode layout(String fields) {
        return api.post("/v1/layout", "{" + fields + "}").ok();
    }

    private static void assertStresses(JsonNode layout, double lower, double best, double upper, double tolerance) {
        assertArrayEquals(
                new double[] {lower, best, upper},
                Stream.of("/bounds/lower", "/nearest/stress", "/bounds/upper")
                        .mapToDouble(field -> layout.at(field).asDouble())
                        .toArray(),
                tolerance);
    }

    @Test
    void theCycleAndTheStarHaveTheirWorkedStresses() {
        String cycle = "'distances':[[0,1,2,1],[1,0,1,2],[2,1,0,1],[1,2,1,0]],'dimensions':4";
        JsonNode nearest = layout(cycle + ",'algorithm':'nearest-edm'");
        assertStresses(nearest, 4, 16 / 3.0, 8, 1e-7);
        assertArrayEquals(
                new double[] {0, 5 / 3.0, 10 / 3.0, 5 / 3.0},
                Api.numbers(nearest.at("/nearest/squaredDistances/0")),
                1e-7);
        assertEquals(16 / 3.0, nearest.get("stress").asDouble(), 1e-7);
        assertEquals(8, layout(cycle).get("stress").asDouble(), 1e-12);
        assertStresses(
                layout(
                        "'distances':[[0,1,1,1],[1,0,4,4],[1,4,0,4],[1,4,4,0]],'squared':true,'algorithm':'nearest-edm'"),
                0.25,
                0.6,
                2 / 3.0,
                1e-7);
    }

    @Test
    void theSimplexHasItsPublishedBounds() {
        Matrix corners = Matrix.of(new double[] {0, 0}, new double[] {0, 1}, new double[] {1, 0}, new double[] {1, 1});
        String sets = items(IntStream.range(0, 256)
                .mapToObj(code -> new int[] {code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6})
                .filter(picks -> picks[0] <= picks[1] && picks[1] <= picks[2] && picks[2] <= picks[3])
                .map(corners::selectRows)
                .toList());
        String fields = "'algorithm':'nearest-edm','input':" + sets;
        assertStresses(layout("'method':'wasserstein'," + fields), 1.333661, 1.992948, 13.168825, 1e-6);
        assertStresses(
                layout("'method':'sinkhorn-divergence','params':{'epsilon':0.1}," + fields), 0.765, 1.117, 7.109, 1e-2);
    }

    @Seeded
    void euclideanDistancesAndLinearKernelsAreLaidOutExactlyInAnyOrder(long seed) {
        Random random = Samples.random(seed);
        Matrix points = Samples.matrix(random, 4 + random.nextInt(8), 3);
        List<Matrix> singles = IntStream.range(0, points.rows())
                .mapToObj(row -> Matrix.of(points.row(row)))
                .toList();
        int[] order = Samples.permutation(random, points.rows());
        JsonNode layout = layout("'method':'mean-pool','dimensions':3,'input':" + items(singles));
        JsonNode shuffled = layout("'method':'mean-pool','dimensions':3,'input':"
                + items(Arrays.stream(order).mapToObj(singles::get).toList()));
        JsonNode principal = layout(
                "'algorithm':'kernel-pca','dimensions':3,'kernel':" + json(points.sparseTimes(points.transposed())));
        Matrix coordinates = Api.matrix(layout.get("coordinates"));

        assertEquals(
                Vectors.distance(points.row(0), points.row(1)),
                Vectors.distance(coordinates.row(0), coordinates.row(1)),
                1e-11);
        assertEquals(
                0, layout.get("stress").asDouble() + layout.at("/bounds/upper").asDouble(), 1e-20);
        assertArrayEquals(
                coordinates.selectRows(order).values(),
                Api.matrix(shuffled.get("coordinates")).values(),
                0);
        assertArrayEquals(
                coordinates.values(), Api.matrix(principal.get("coordinates")).values(), 1e-8);
    }

    @Test
    void kernelPcaOfTwoItemsAndOddMatrices() {
        assertEquals(
                1 - Math.exp(-2),
                layout("'distances':[[0,2],[2,0]],'algorithm':'kernel-pca','gamma':0.5")
                        .at("/eigenvalues/0")
                        .asDouble(),
                1e-14);
        assertEquals(
                "[[0.0,0.0]]", layout("'distances':[[0]]").get("coordinates").toString());
        assertThat(layout("'distances':[[1,2],[4,0]]").get("warnings").toString())
                .contains("not symmetric", "distance 0");
        api.post("/v1/layout", "{'distances':[[0,1]]}").isProblem(422, "invalid-request", "/distances", "square");
        api.post("/v1/layout", "{'distances':[[0]],'gamma':1}")
                .isProblem(422, "invalid-request", "/gamma", "kernel-pca");
    }

    @Seeded
    void frechetIsBelowWassersteinAndEqualUnderAPositiveMap(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.item(Samples.cloud(random, 1 + random.nextInt(9), 3));
        Item b = Direct.item(Samples.cloud(random, 1 + random.nextInt(9), 3));
        Matrix factor = Samples.matrix(random, 3, 3);
        Item mapped = Direct.item(
                new Registration.Affine(factor.sparseTimes(factor.transposed()), new double[] {1, 2, 3})
                        .apply(Direct.points(a), Execution.UNBOUNDED),
                a.masses());
        Direct frechet = Direct.of("gaussian-frechet", "");
        Direct exact = Direct.of("wasserstein", "");

        assertThat(frechet.cost(a, b)).isLessThanOrEqualTo(exact.cost(a, b) + 1e-12);
        assertEquals(exact.cost(a, mapped), frechet.cost(a, mapped), 1e-6);
        assertEquals(
                14,
                Direct.of("sinkhorn-divergence", "'epsilon':0.1").cost(a, Direct.moved(a, x ->
                        new double[] {x[0] + 1, x[1] + 2, x[2] + 3})),
                1e-7);
    }

    @Test
    void theGaussianBoundIsTheCorrectedOneInBothOrders() {
        Item square = Direct.item(
                Matrix.of(new double[] {1, 1}, new double[] {1, -1}, new double[] {-1, 1}, new double[] {-1, -1}));
        Item larger = Direct.moved(square, point -> new double[] {0, 2 * point[0], 2 * point[1]});
        assertEquals(288, Direct.of("gaussian-gw-bound", "").cost(square, larger), 1e-11);
        assertEquals(288, Direct.of("gaussian-gw-bound", "").cost(larger, square), 1e-11);
    }

    private String fit(String params, String fields) {
        String name = "gsir-" + MODELS.incrementAndGet();
        api.awaitJob(
                api.submit("{'fit':{'name':'%s','method':'gsir','params':{%s},%s}}".formatted(name, params, fields)),
                "succeeded");
        return name;
    }

    private Matrix transform(String model, String input) {
        return Api.matrix(api.post("/v1/embeddings", "{'model':'" + model + "','input':" + input + "}")
                .ok()
                .get("vectors"));
    }

    private double rvmr(Matrix a, Matrix b) {
        return api.post("/v1/rvmr", "{'a':" + json(a) + ",'b':" + json(b) + "}")
                .ok()
                .get("value")
                .asDouble();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.684862, 0.023686, -0.388421, -0.324141, -0.032728, 0.745291",
        "2, 0.699708, 0.135666, -0.392840, -0.323937, -0.027628, 0.744405"
    })
    void theWorkedReductions(int type, double first, double second, double a, double b, double c, double d) {
        String model = fit("'epsilonX':0.1,'epsilonY':0.1,'type':" + type, "'input':" + SAMPLES);
        assertArrayEquals(
                new double[] {first, second, 0, 0},
                Api.numbers(api.get("/v1/models/" + model).ok().at("/findings/eigenvalues")),
                1e-6);
        assertArrayEquals(new double[] {a, b, c, d}, transform(model, SAMPLES).values(), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'type':2", "'kernel':'laplacian'", "'distance':'density'", "'distance':'wasserstein','type':2"})
    void aReductionFindsTheTruthAndIgnoresScaleShiftAndOrder(String params) {
        Random random = Samples.random(params.length());
        Matrix truth = Samples.matrix(random, 60, 1);
        IntFunction<List<Matrix>> around = size -> IntStream.range(0, 60)
                .mapToObj(item -> new Registration.Affine(Matrix.identity(2), new double[] {2 * truth.get(item, 0), 0})
                        .apply(Samples.matrix(random, size + item % 3, 2), Execution.UNBOUNDED))
                .toList();
        List<Matrix> x = around.apply(20);
        List<Matrix> y = around.apply(9);
        var other = new Registration.Affine(Matrix.of(new double[] {8, 0}, new double[] {0, 8}), new double[] {3, -40});
        UnaryOperator<List<Matrix>> changed = sets -> IntStream.range(0, 60)
                .mapToObj(item -> other.apply(sets.get(59 - item), Execution.UNBOUNDED))
                .toList();
        String model = fit(params + ",'dimensions':1,'rho':0.3", "'input':" + items(x) + ",'responses':" + items(y));
        String same = fit(
                params + ",'dimensions':1,'rho':0.3",
                "'input':" + items(changed.apply(x)) + ",'responses':" + items(changed.apply(y)));
        Matrix scores = transform(model, items(x));
        double[] reversed = transform(same, items(changed.apply(x))).values();
        DoubleArrays.reverse(reversed);
        JsonNode findings = api.get("/v1/models/" + model).ok().get("findings");

        assertEquals(0, Vectors.sum(scores.values()), 1e-9);
        assertArrayEquals(scores.values(), reversed, 1e-7);
        assertEquals(
                scores.get(7, 0), transform(model, items(List.of(x.get(7)))).get(0, 0), 0);
        assertThat(rvmr(truth, transform(model, items(around.apply(20)))))
                .isGreaterThan(params.contains("density") ? 0.7 : 0.8);
        assertThat(findings.at("/eigenvalues/0").asDouble()).isBetween(0.0, params.contains("'type':2") ? 1 : 60.0);
        assertEquals(params.contains("'wasserstein'"), findings.get("clipped").asDouble() > 1e-10);
    }

    @Test
    void whatCannotBeLearntFromIsRefused() {
        Function<String, String> failure =
                fields -> api.awaitJob(api.submit("{'fit':{'name':'never','method':'gsir'," + fields + "}}"), "failed")
                        .at("/error/detail")
                        .asString();
        assertThat(failure.apply("'input':" + SAMPLES.replaceAll("'target':\\d", "'target':2")))
                .contains("responses are equal");
        assertThat(failure.apply("'input':" + SAMPLES.replaceAll(",'target':\\d", "")))
                .contains("no target");
        assertThat(failure.apply("'input':" + SAMPLES + ",'responses':" + Api.items("{'points':[[1]]}")))
                .contains("1 responses for 4 items");
    }

    @Seeded
    void rankAgreementIsSpearmansSquareAndIgnoresRotations(long seed) {
        Random random = Samples.random(seed);
        int n = 3 + random.nextInt(20);
        int[] ranks = Samples.permutation(random, n);
        double spearman = 1
                - 6.0
                        * IntStream.range(0, n)
                                .map(i -> (i - ranks[i]) * (i - ranks[i]))
                                .sum()
                        / (n * (n * n - 1));
        Matrix points = Samples.matrix(random, n, 3);

        assertEquals(
                spearman * spearman,
                rvmr(
                        new Matrix(n, 1, IntStream.range(0, n).asDoubleStream().toArray()),
                        new Matrix(
                                n,
                                1,
                                Arrays.stream(ranks).mapToDouble(Math::exp).toArray())),
                1e-12);
        assertEquals(1, rvmr(points, points.sparseTimes(Samples.rotation(random, 3))), 1e-12);
    }
}

package io.graphkin.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import io.graphkin.testing.SharedData;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Small inputs on which transport software is known to go wrong in silence, each with its worked answer. */
class HardNumbersTest {
    private final Api api = Api.shared();

    private static String points(Matrix rows) {
        return Api.item(new PointSet(rows));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e12})
    void nearlyEqualMassesConverge(double mass) {
        JsonNode answer = api.compare(
                        "wasserstein",
                        "",
                        "{'points':[[0,0],[1,0]]}",
                        "{'points':[[0,0],[1,0]],'masses':[%s,%s]}".formatted(mass + 1, mass - 1))
                .ok();

        assertEquals(0.5 / mass, answer.get("cost").asDouble(), 1e-15);
        assertTrue(answer.get("converged").asBoolean());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e5, 1e7, 1e8, 1e10})
    void gaussiansKeepTheirNarrowAxesInAnyPose(double wide) {
        for (int dimension = 2; dimension <= 5; dimension++) {
            Matrix axes = Matrix.identity(dimension).selectRows(new int[] {0, 1});
            for (Matrix pose :
                    List.of(axes, axes.sparseTimes(Samples.rotation(Samples.random(dimension), dimension)))) {
                DoubleFunction<String> rectangle = y -> points(
                        new Matrix(4, 2, new double[] {wide, y, wide, -y, -wide, y, -wide, -y}).sparseTimes(pose));

                assertEquals(1, api.value("gaussian-frechet", "", rectangle.apply(1), rectangle.apply(2)), 1e-4);
            }
        }
    }

    /** The wide axis is shared and uncorrelated with the others, so it adds nothing. */
    @Test
    void aSharedWideAxisLeavesTheGaussianDistanceOfTheOthers() {
        Random random = Samples.random(1);
        Matrix x = Samples.matrix(random, 9, 4);
        Matrix y = Samples.matrix(random, 9, 4);
        Function<Matrix, String> widened = narrow -> points(Matrix.zeros(18, 5)
                .mapRows(row -> DoubleStream.concat(
                                Arrays.stream(narrow.row(row / 2)), DoubleStream.of(row % 2 == 0 ? 1e9 : -1e9))
                        .toArray()));

        assertEquals(
                api.value("gaussian-frechet", "", points(x), points(y)),
                api.value("gaussian-frechet", "", widened.apply(x), widened.apply(y)),
                1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gromov-wasserstein", "partial-gromov-wasserstein", "semi-relaxed-gromov-wasserstein"})
    void equalStructuresAreFoundWhateverTheirHashes(String method) {
        String house = "{'graph':{'edges':[[0,1],[0,3],[0,4],[1,2],[2,3],[3,4]]%s}}";
        IntFunction<Matrix> grid =
                shift -> Matrix.zeros(20, 2).mapRows(k -> new double[] {Math.floorDiv(k, 5) + shift, k % 5 + shift});

        assertEquals(0, api.value(method, "", house.formatted(""), house.formatted(",'edgeWeights':[1,1,1,1,1,1]")));
        assertEquals(0, api.value(method, "", points(grid.apply(0)), points(grid.apply(1))));
        assertEquals(
                0,
                api.value(
                        method,
                        "",
                        points(grid.apply(0)),
                        points(grid.apply(3).sparseTimes(Samples.rotation(Samples.random(0), 2)))),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'structure':'shortest-path'", "'structure':'adjacency'", "'structure':'diffusion'"})
    void aRenumberedGraphWithUnitWeightsIsAtZero(String params) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = Samples.random(seed);
            int size = 20 + 7 * seed;
            int[] order = Samples.permutation(random, size);
            // Circulant graphs, in which all nodes are alike, alternate with trees, which have many twins.
            List<int[]> edges = new ArrayList<>();
            for (int node = 0; node < size; node++) {
                if (seed % 2 == 0) {
                    edges.add(new int[] {node, (node + 1) % size});
                    edges.add(new int[] {node, (node + 5) % size});
                } else if (node > 0) {
                    edges.add(new int[] {node, random.nextInt(1 + node / 4)});
                }
            }
            String a = "{'graph':{'edges':%s}}"
                    .formatted(edges.stream().map(Arrays::toString).toList());
            String b = "{'graph':{'edges':%s,'edgeWeights':%s}}"
                    .formatted(
                            edges.stream()
                                    .map(edge -> List.of(order[edge[0]], order[edge[1]]))
                                    .toList(),
                            Collections.nCopies(edges.size(), 1));

            assertEquals(0, api.value("gromov-wasserstein", params, a, b), 1e-7, "seed " + seed);
            assertEquals(0, api.value("fused-gromov-wasserstein", params, a, b), 1e-7, "seed " + seed);
        }
    }

    @Test
    void oneMoreEdgeCostsNoMoreThanLeavingEveryNodeInPlace() {
        String graph = "{'graph':{'edges':[[0,3],[1,6],[2,4],[3,6],[4,6],[5,6]%s]}}";

        assertThat(api.cost("gromov-wasserstein", "", graph.formatted(""), graph.formatted(",[1,5]")))
                .isLessThan(2.0 / 49 + 1e-12);
        for (int seed = 0; seed < 60; seed++) {
            Random random = Samples.random(seed);
            int size = 6 + seed % 5;
            List<List<Integer>> edges = new ArrayList<>();
            IntStream.range(1, size).forEach(node -> edges.add(List.of(random.nextInt(node), node)));
            String tree = "{'graph':{'edges':" + edges + "}}";
            edges.add(List.of((edges.get(size - 2).get(0) + 1) % (size - 1), size - 1));

            assertThat(api.cost(
                            "gromov-wasserstein", "'structure':'adjacency'", tree, "{'graph':{'edges':" + edges + "}}"))
                    .as("seed " + seed)
                    .isLessThan(2.0 / size / size + 1e-12);
        }
    }

    @Test
    void aCreepingSearchStopsAndSaysSo() {
        Function<String, String> read = name -> "{'graph':{'edges':%s}}"
                .formatted(new String(SharedData.read("alignment/" + name + "_Y2H1.txt"), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> List.of(line.trim().split("\\s+")))
                        .toList());
        JsonNode answer = api.compare(
                        "gromov-wasserstein", "'structure':'adjacency'", read.apply("yeast0"), read.apply("yeast25"))
                .ok();

        assertThat(answer.get("iterations").asInt()).isLessThan(200);
        assertThat(answer.get("warnings").toString()).contains("stalled");
    }

    @ParameterizedTest
    @CsvSource({"sinkhorn, 1e18", "sinkhorn, 1e14", "sinkhorn, 1e6", "sinkhorn, 10"})
    void forbiddenCostsGiveTheRightValueOrAWarningAboutEpsilon(String method, double large) {
        for (String costs :
                List.of("[[1,%1$s,%1$s],[%1$s,1,%1$s],[%1$s,%1$s,1]]", "[[1,3,%1$s],[3,1,%1$s],[%1$s,%1$s,1]]")) {
            JsonNode answer = api.post(
                            "/v1/transport", "{'method':'%s','cost':%s}".formatted(method, costs.formatted(large)))
                    .ok();

            assertTrue(
                    Math.abs(answer.get("cost").asDouble() - 1) < 0.01
                            || answer.get("warnings").toString().contains("epsilon"),
                    answer::toString);
        }
    }

    /** Of 300 true nulls 15 should be rejected, with a standard deviation of 3.8. */
    @Test
    void aTestWithMassesOnOneSideKeepsItsLevel() {
        Random random = Samples.random(0);
        int rejected = 0;
        for (int trial = 0; trial < 300; trial++) {
            double[] masses = DoubleStream.generate(() -> Math.exp(random.nextGaussian()))
                    .limit(20)
                    .toArray();
            String a = "{'masses':" + Arrays.toString(masses) + ","
                    + points(Samples.matrix(random, 20, 1)).substring(1);
            JsonNode answer = api.post(
                            "/v1/two-sample-test",
                            "{'method':'wasserstein','permutations':19,'seed':%d,'a':%s,'b':%s}"
                                    .formatted(trial, a, points(Samples.matrix(random, 100, 1))))
                    .ok();
            rejected += answer.get("pValue").asDouble() <= 0.05 ? 1 : 0;
        }

        assertThat(rejected).isBetween(5, 26);
    }

    @ParameterizedTest
    @CsvSource({"sliced-gromov-wasserstein, descent, 3", "wasserstein, adam, 3000"})
    void aFlowFindsItsOwnStep(String method, String optimizer, int width) {
        double[] losses = Api.numbers(api.post(
                        "/v1/flow",
                        "{'method':'%s','optimizer':'%s','source':{'points':[[0,0],[1,0],[0,1]]},'target':{'points':[[0,0],[%d,0],[0,2]]}}"
                                .formatted(method, optimizer, width))
                .ok()
                .get("losses"));

        assertThat(losses[100]).isLessThan(1e-3 * losses[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wasserstein", "linear-wasserstein"})
    void aBarycenterOfUnequalMassesSaysThatItsOwnAreEqual(String method) {
        String item = "{'points':[[0],[10]],'masses':[0.9,0.1]}";

        assertThat(api.post("/v1/barycenter", "{'method':'%s','input':%s}".formatted(method, Api.items(item, item)))
                        .ok()
                        .get("warnings")
                        .toString())
                .contains("equal masses");
    }

    @ParameterizedTest
    @ValueSource(strings = {"accuracy", "balanced-accuracy"})
    void guessingAmongFiveEqualClassesScoresAFifth(String metric) {
        String[] items = IntStream.range(0, 40)
                .mapToObj(k -> "{'points':[[%d]],'target':'c%d'}".formatted(k, k / 8))
                .toArray(String[]::new);

        assertEquals(
                0.2,
                api.post(
                                "/v1/evaluate",
                                "{'method':'wasserstein','metric':'%s','input':%s}".formatted(metric, Api.items(items)))
                        .ok()
                        .get("baseline")
                        .asDouble(),
                1e-12);
    }
}

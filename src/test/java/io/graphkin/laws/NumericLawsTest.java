package io.graphkin.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.graphkin.data.PointSet;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.testing.Api;
import io.graphkin.testing.MethodSamples;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import io.graphkin.transport.Plan;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Laws of the values, plans and flows of the methods for points, under varied parameters. */
class NumericLawsTest {
    private final Api api = Api.shared();

    private static Stream<Arguments> flat(String list, String entry) {
        return MethodSamples.varied(list, entry).filter(arguments -> {
            var method = (JsonNode) ((Named<?>) arguments.get()[2]).getPayload();
            return MethodSamples.lists(method, "inputs", "points")
                    && method.get("domain").asString().equals("anywhere")
                    && MethodSamples.lists(method, "operations", "compare");
        });
    }

    static Stream<Arguments> distances() {
        return flat("operations", "compare");
    }

    static Stream<Arguments> planners() {
        return flat("includes", "plan");
    }

    static Stream<Arguments> flows() {
        return MethodSamples.varied("operations", "flow")
                .filter(arguments -> !arguments.get()[1].equals("'epsilon':0.002"));
    }

    private static String rectangle(double x, double y) {
        return Api.item(new PointSet(new Matrix(4, 2, new double[] {x, y, x, -y, -x, y, -x, -y})));
    }

    private static String weighted(Matrix points, double[] masses) {
        return "{'masses':" + Arrays.toString(masses) + ","
                + Api.item(new PointSet(points)).substring(1);
    }

    /** Every corner moves by 1, so that is the value of each method that neither warns nor refuses. */
    @ParameterizedTest
    @MethodSource("distances")
    void axesABillionTimesApartGiveTheRightValueOrAWarning(String name, String params) {
        Reply reply = api.compare(name, params, rectangle(1e9, 1), rectangle(1e9, 2));

        if (name.equals("chamfer")) {
            // It adds up both directions.
            assertEquals(2, reply.ok().get("cost").asDouble(), 1e-6);
        } else if (!reply.text().contains("rescale")) {
            assertEquals(1, reply.ok().get("value").asDouble(), 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("planners")
    void aPlanHasItsMarginals(String name, String params) {
        assumeTrue(!name.equals("sinkhorn-unbalanced"), "Its marginals are only priced.");
        for (double scale : new double[] {1, 300}) {
            Random random = Samples.random((long) scale);
            double[] a = Samples.masses(random, 7);
            double[] b = Samples.masses(random, 9);
            Matrix x = Samples.matrix(random, 7, 2);
            Vectors.scale(x.values(), scale);
            JsonNode answer = api.compare(
                            name,
                            params,
                            weighted(x, a),
                            weighted(Samples.matrix(random, 9, 2), b),
                            "'include':['plan']")
                    .ok();
            Plan plan = Api.plan(answer);
            double[] rows = plan.rowSums(7);
            double[] columns = plan.transposed().rowSums(9);

            assertThat(Arrays.stream(plan.values())).allMatch(value -> value >= 0);
            if (name.startsWith("partial")) {
                assertEquals(answer.at("/params/mass").asDouble(), Vectors.sum(rows), 1e-9);
                assertThat(IntStream.range(0, 7)).allMatch(i -> rows[i] <= a[i] + 1e-9);
                assertThat(IntStream.range(0, 9)).allMatch(j -> columns[j] <= b[j] + 1e-9);
                continue;
            }
            assertArrayEquals(a, rows, 1e-6);
            if (!name.startsWith("semi-relaxed") && !name.startsWith("subset")) {
                assertArrayEquals(b, columns, 1e-6);
            }
        }
    }

    /** The entropy of a plan between n equal masses is at most log n, which bounds what it can add to the cost. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        wasserstein | 0     | 1000000
        wasserstein | 0     | 1
        sinkhorn    | 0.1   | 10000
        sinkhorn    | 1e-3  | 10000
        sinkhorn    | 1e-3  | 2
        sinkhorn    | 1e-8  | 10000
        sinkhorn    | 1e-30 | 10000
        """)
    void convergedTellsRightAnswersFromWrongOnes(String name, double epsilon, int maxIterations) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = Samples.random(seed);
            Matrix costs = new Matrix(6, 6, random.doubles(36).toArray());
            for (int forbidden = 0; forbidden < seed % 3 * 10; forbidden++) {
                int row = random.nextInt(6);
                costs.set(row, (row + 1 + random.nextInt(5)) % 6, 1e18);
            }
            var best = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
            Samples.forEachPermutation(
                    6,
                    order -> best.accumulate(IntStream.range(0, 6)
                                    .mapToDouble(i -> costs.get(i, order[i]))
                                    .sum()
                            / 6));
            JsonNode answer = api.post(
                            "/v1/transport",
                            "{'method':'%s','params':{%s'maxIterations':%d},'cost':%s}"
                                    .formatted(
                                            name,
                                            epsilon > 0 ? "'epsilon':" + epsilon + "," : "",
                                            maxIterations,
                                            IntStream.range(0, 6)
                                                    .mapToObj(row -> Arrays.toString(costs.row(row)))
                                                    .toList()))
                    .ok();
            double excess = answer.get("cost").asDouble() - best.get();
            boolean right = excess > -1e-8 && excess < epsilon * Math.log(6) + 1e-8;
            boolean converged = answer.get("converged").asBoolean();

            assertTrue(right || !converged, "seed " + seed + ": " + answer);
            assertTrue(converged || maxIterations < 10, "seed " + seed + ": " + answer);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 0", "1e-9, 0", "1e-13, 0", "0, 1e-6", "1e-9, 1e-9"})
    void nearIdenticalLargeCloudsConverge(double shift, double massNoise) {
        Random random = Samples.random(0);
        Matrix x = Samples.matrix(random, 1200, 2);
        Matrix y = x.copy();
        Arrays.setAll(y.values(), i -> x.values()[i] + shift * random.nextGaussian());
        double[] masses = random.doubles(1200).map(u -> 1 + massNoise * u).toArray();
        JsonNode answer = api.compare("wasserstein", "", Api.item(new PointSet(x)), weighted(y, masses))
                .ok();

        assertTrue(answer.get("converged").asBoolean(), answer::toString);
        if (massNoise == 0) {
            assertEquals(
                    1,
                    answer.get("cost").asDouble() / (Loops.ACTIVE.squaredDistance(x.values(), y.values()) / 1200),
                    1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("flows")
    void aFlowWithoutARateLowersItsLoss(String name, String params, JsonNode method) {
        boolean flat = method.get("domain").asString().equals("anywhere");
        for (double scale : flat && params.isEmpty() ? new double[] {1e-3, 1, 1e3} : new double[] {1}) {
            Random random = Samples.random(7);
            PointSet source = MethodSamples.points(method, random, 5);
            PointSet target = MethodSamples.points(method, random, 5);
            Vectors.scale(source.coordinates().values(), scale);
            Vectors.scale(target.coordinates().values(), flat ? 3 * scale : 1);
            // Random trees make a loss so noisy that only a whole flow shows its fall; for the others a few steps do.
            int steps = name.equals("tree-wasserstein") ? 100 : 12;
            double[] losses = Api.numbers(api.post(
                            "/v1/flow",
                            "{'method':'%s','params':{%s},'steps':%d,'source':%s,'target':%s}"
                                    .formatted(name, params, steps, Api.item(source), Api.item(target)))
                    .ok()
                    .get("losses"));

            assertTrue(
                    losses[steps] < 0.9 * losses[0] || losses[0] == 0,
                    "scale " + scale + ": " + Arrays.toString(losses));
        }
    }
}

package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Section 4 of the note on Nguyen and Ho (2024), and the ways of drawing directions. */
class ControlVariatesTest {
    private static final Item X = Direct.item(Matrix.of(new double[] {0, 0}, new double[] {2, 0}));
    private static final Item Y = Direct.item(Matrix.of(new double[] {1, 1}, new double[] {3, 5}));
    private static final List<String> ESTIMATORS = Stream.of("lower", "upper", "centered")
            .flatMap(control -> Stream.of("least-squares", "paper", "one")
                    .map(coefficient -> "'controlVariate':'%s','coefficient':'%s'".formatted(control, coefficient)))
            .toList();

    private static Direct sliced(String params) {
        return Direct.of("sliced-wasserstein", params);
    }

    private static Item shifted(Item item, double... shift) {
        return Direct.moved(
                item,
                point -> IntStream.range(0, point.length)
                        .mapToDouble(axis -> point[axis] + shift[axis])
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({"none, paper, 8.52", "lower, paper, 6.848889", "upper, paper, 6.677479", "lower, one, 7.186667"})
    void theWorkedValues(String control, String coefficient, double cost) {
        String params = "'directions':[[1,0],[0,1],[0.6,0.8]],'controlVariate':'%s','coefficient':'%s'"
                .formatted(control, coefficient);
        assertEquals(cost, sliced(params).cost(X, Y), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"independent", "orthogonal", "quasi-random"})
    void aPrecisionIsReachedAndTheTrueValueLiesWithinTheError(String sampling) {
        Comparison comparison =
                sliced("'precision':0.004,'sampling':'" + sampling + "'").compare(X, Y);
        assertTrue(comparison.convergence().converged());
        assertThat(comparison.remarks().standardError()).isLessThanOrEqualTo(0.004 * comparison.cost());
        assertEquals(6.431593, comparison.cost(), 4 * comparison.remarks().standardError());
        assertFalse(sliced("'precision':1e-9,'projections':200,'sampling':'" + sampling + "'")
                .compare(X, Y)
                .convergence()
                .converged());
    }

    @ParameterizedTest
    @CsvSource({
        "independent, 3, 1.3",
        "orthogonal, 3, 0.7",
        "orthogonal, 6, 0.8",
        "quasi-random, 2, 0.3",
        "quasi-random, 3, 0.6",
        "quasi-random, 5, 1.3"
    })
    void estimatesAreUnbiasedTheirErrorsHonestAndEvenSpreadsLowerThem(
            String sampling, int dimension, double shareOfPlainError) {
        Random random = Samples.random(dimension);
        Item a = Direct.item(Samples.matrix(random, 12, dimension));
        Item b = shifted(Direct.item(Samples.matrix(random, 9, dimension)), 2, 1, 0, 0, 0, 0);
        Comparison truth = sliced("'projections':192000,'seed':-1").compare(a, b);
        List<Comparison> runs = IntStream.range(0, 200)
                .mapToObj(seed -> sliced("'projections':192,'seed':%d,'sampling':'%s'".formatted(seed, sampling))
                        .compare(a, b))
                .toList();
        double[] costs = runs.stream().mapToDouble(Comparison::cost).toArray();
        double reported = Vectors.norm(runs.stream()
                        .mapToDouble(run -> run.remarks().standardError())
                        .toArray())
                / Math.sqrt(200);
        double plainError = truth.remarks().standardError() * Math.sqrt(1000);
        assertEquals(
                truth.cost(),
                Vectors.sum(costs) / 200,
                4 * Math.hypot(reported / Math.sqrt(200), truth.remarks().standardError()));
        assertEquals(1, reported / Vectors.standardDeviation(costs), 0.25);
        assertThat(Vectors.standardDeviation(costs)).isLessThan(shareOfPlainError * plainError);
    }

    @Seeded
    void aTranslationIsExactUnderLeastSquaresAndTheSplit(long seed) {
        Item a = Direct.item(Samples.cloud(Samples.random(seed), 9, 3));
        for (String params : List.of("'lower'", "'lower','coefficient':'one'", "'centered'")) {
            assertEquals(
                    14 / 3.0,
                    sliced("'projections':10,'seed':" + seed + ",'controlVariate':" + params)
                            .cost(a, shifted(a, 1, 2, 3)),
                    1e-10);
        }
    }

    @Test
    void theVarianceOfATranslationAndOfAnIdealControlFollowTheFormulas() {
        Item a = Direct.item(Samples.matrix(Samples.random(0), 6, 3));
        double error = sliced("'projections':100000")
                .compare(a, shifted(a, 1, 2, 3))
                .remarks()
                .standardError();
        assertEquals(2 * 2 * 14 * 14 / (9 * 5.0), 100_000 * error * error, 0.3);

        // For X and Y, c = (t1 + 3 t2)^2, and w is the mean of two squared gaps.
        double[] costs = new double[3600];
        double[] controls = new double[costs.length];
        for (int k = 0; k < costs.length; k++) {
            double x = Math.cos(Math.PI * k / costs.length);
            double y = Math.sin(Math.PI * k / costs.length);
            costs[k] = (Math.pow(Math.min(0, 2 * x) - Math.min(x + y, 3 * x + 5 * y), 2)
                            + Math.pow(Math.max(0, 2 * x) - Math.max(x + y, 3 * x + 5 * y), 2))
                    / 2;
            controls[k] = Math.pow(x + 3 * y, 2) - 5;
        }
        double explained =
                Math.pow(Vectors.dot(costs, controls) / costs.length / Vectors.standardDeviation(controls), 2);
        error = sliced("'projections':100000,'controlVariate':'lower'")
                .compare(X, Y)
                .remarks()
                .standardError();
        assertEquals(1, 100_000 * error * error / (Math.pow(Vectors.standardDeviation(costs), 2) - explained), 0.03);
    }

    @Seeded
    void everyEstimatorObeysTheLaws(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.item(Samples.cloud(random, 7, 3));
        Item b = Direct.item(Samples.cloud(random, 5, 3));
        Item x = Direct.item(Samples.cloud(random, 7, 1));
        Item y = Direct.item(Samples.cloud(random, 5, 1));
        String estimator = ESTIMATORS.get((int) seed % ESTIMATORS.size());
        Direct method = sliced("'projections':30," + estimator);
        assertEquals(0, method.cost(a, a), estimator.endsWith("'one'") ? 1 : 0);
        assertEquals(method.cost(a, b), method.cost(b, a), 1e-12);
        assertEquals(method.cost(a, b), method.cost(shifted(a, 50, -7, 3), shifted(b, 50, -7, 3)), 1e-10);
        assertEquals(Direct.of("wasserstein", "").cost(x, y), method.cost(x, y), 1e-12);
        assertEquals(
                sliced("'projections':30,'sampling':'orthogonal'").cost(a, b),
                sliced("'projections':30,'sampling':'orthogonal'," + estimator).cost(a, b),
                1e-12);
    }

    @Seeded
    void onEveryLineTheCostLiesBetweenTheControls(long seed) {
        Random random = Samples.random(seed);
        Cloud x = Samples.cloud(random, 7, 1);
        Cloud y = Samples.cloud(random, 5, 1);
        double lower = Math.pow(x.mean()[0] - y.mean()[0], 2);
        double spread = Stream.of(x, y)
                .mapToDouble(cloud -> Direct.of("wasserstein", "").cost(Direct.item(cloud), Direct.line(cloud.mean())))
                .sum();
        assertThat(sliced("'directions':[[1]]").cost(Direct.item(x), Direct.item(y)))
                .isBetween(lower - 1e-12, lower + spread + 1e-12);
    }

    @Test
    void aCorrectionThatGoesNegativeIsDroppedWithAWarning() {
        // On the first axis the sets agree, yet their spread there is far above its mean over all directions.
        Item wide = Direct.item(Matrix.of(new double[] {-9, 0}, new double[] {9, 0}));
        Comparison comparison = sliced("'directions':[[1,0]],'controlVariate':'upper','coefficient':'one'")
                .compare(wide, shifted(wide, 0.5, 0));
        assertEquals(0.25, comparison.cost(), 1e-14);
        assertThat(comparison.remarks().warnings()).singleElement().asString().contains("dropped");
    }

    @Seeded
    void theMaximumFindsTheShiftInManyDimensionsAndStaysBelowWasserstein(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.item(Samples.cloud(random, 8, 40));
        Item b = Direct.item(Samples.cloud(random, 6, 40));
        Direct maximum = Direct.of("max-sliced-wasserstein", "");
        assertEquals(40, maximum.cost(a, shifted(a, Vectors.filled(40, 1))), 1e-3);
        assertThat(maximum.cost(a, b))
                .isBetween(
                        Direct.of("max-sliced-wasserstein", "'steps':0").cost(a, b),
                        Direct.of("wasserstein", "").cost(a, b));
    }
}

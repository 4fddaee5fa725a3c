package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Plan;
import io.graphkin.transport.exact.LineSolver;
import io.graphkin.transport.sliced.DataDependentDirections;
import io.graphkin.transport.sliced.DirectionalDistribution;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Section 4 of the note on Sarkar et al. (2025). */
class SlicedGromovTest {
    private static final List<String> MEANS =
            List.of("uniform", "max", "relation-aware", "random-path", "distributional");

    private static Direct sliced(String params) {
        return Direct.of("sliced-gromov-wasserstein", params);
    }

    private static double distortion(Plan plan, double[] x, double[] y) {
        double sum = 0;
        for (int p = 0; p < plan.size(); p++) {
            for (int q = 0; q < plan.size(); q++) {
                double gap = Math.pow(x[plan.rows()[p]] - x[plan.rows()[q]], 2)
                        - Math.pow(y[plan.columns()[p]] - y[plan.columns()[q]], 2);
                sum += plan.values()[p] * plan.values()[q] * gap * gap;
            }
        }
        return sum;
    }

    @Test
    void theWorkedValues() {
        assertEquals(580 / 9.0, sliced("").cost(Direct.line(0, 1, 3), Direct.line(0, 2, 5)), 1e-12);
        assertEquals(0, sliced("").cost(Direct.line(0, 1, 3), Direct.line(0, 2, 3)), 1e-25);
        assertEquals(580 / 9.0, sliced("").cost(Direct.line(1e8, 1e8 + 1, 1e8 + 3), Direct.line(0, 2, 5)), 1e-11);
        // A cyclic shift would cost 32/49, so the sorted couplings give only an upper bound.
        assertEquals(
                36 / 49.0, sliced("").cost(Direct.line(0, 1, 1, 1, 1, 1, 2), Direct.line(0, 0, 1, 1, 1, 1, 1)), 1e-14);
        Item across = Direct.item(Matrix.of(new double[] {0, 0}, new double[] {1, 0}));
        Item up = Direct.item(Matrix.of(new double[] {0, 0}, new double[] {0, 1}));
        assertEquals(
                0.25, sliced("'projections':4000,'sampling':'quasi-random'").cost(across, up), 1e-3);
        assertEquals(0, Direct.of("rotation-invariant-sgw", "").cost(across, up), 1e-25);
    }

    @Seeded
    void theLinearFormEqualsTheDoubleSum(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(9), 1);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(9), 1);
        double[] x = a.byAxis().values();
        double expected = DoubleStream.of(1, -1)
                .mapToObj(sign -> Vectors.scaled(b.byAxis().values(), sign))
                .mapToDouble(y -> distortion(
                        LineSolver.solve(x, a.masses(), y, b.masses(), 2).plan().get(), x, y))
                .min()
                .orElseThrow();
        assertEquals(expected, sliced("'projections':1").cost(Direct.item(a), Direct.item(b)), 1e-11 * (1 + expected));
    }

    @Seeded
    void everySlicingIgnoresShiftsAndPointReflectionAndScalesWithTheFourthPower(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.item(Samples.cloud(random, 7, 2));
        Item b = Direct.item(Samples.cloud(random, 6, 3));
        Direct method = sliced("'projections':20,'slicing':'" + MEANS.get((int) seed % MEANS.size()) + "'");
        Comparison comparison = method.compare(a, b, Include.GRADIENT);
        UnaryOperator<double[]> doubled = point -> Vectors.scaled(point, 2);

        assertEquals(0, method.cost(a, Direct.moved(a, point -> new double[] {3 - point[0], 8 - point[1]})), 1e-24);
        assertEquals(16 * comparison.cost(), method.cost(Direct.moved(a, doubled), Direct.moved(b, doubled)), 1e-9);
        assertEquals(0, Vectors.sum(comparison.details().gradient().b().column(2)), 1e-11);
    }

    @Seeded
    void onSharedDirectionsWeightingLiesBetweenTheMeanAndTheLargest(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.item(Samples.cloud(random, 7, 2));
        Item b = Direct.item(Samples.cloud(random, 6, 3));
        ToDoubleFunction<String> cost =
                slicing -> sliced("'slicing':" + slicing).cost(a, b);
        assertThat(Stream.of("'uniform'", "'energy','temperature':50", "'energy'", "'max','steps':0", "'max'")
                        .mapToDouble(cost)
                        .toArray())
                .usingElementComparator((x, y) -> Math.abs(x - y) < 1e-11 ? 0 : Double.compare(x, y))
                .isSorted();
        assertThat(cost.applyAsDouble("'importance-weighted'")).isGreaterThan(cost.applyAsDouble("'relation-aware'"));
        assertThat(cost.applyAsDouble("'importance-weighted-random-path'"))
                .isGreaterThan(cost.applyAsDouble("'random-path'"));
    }

    @ParameterizedTest
    @CsvSource({"relation-aware, power-spherical", "random-path, von-mises-fisher"})
    void withoutConcentrationDirectionsAreUniformAndTheErrorFallsWithTheRoot(String slicing, String law) {
        Random random = Samples.random(3);
        Item a = Direct.item(Samples.matrix(random, 9, 2));
        Item b = Direct.item(Samples.matrix(random, 9, 3));
        String params = "'slicing':'%s','law':'%s','concentration':0,'projections':".formatted(slicing, law);
        Comparison loose = sliced(params + 16000).compare(a, b);
        assertEquals(
                sliced("'projections':16000,'sampling':'quasi-random'").cost(a, b),
                loose.cost(),
                4 * loose.remarks().standardError());
        assertEquals(
                4,
                sliced(params + 1000).compare(a, b).remarks().standardError()
                        / loose.remarks().standardError(),
                0.6);
    }

    /** They share one climb, so they are not independent draws. */
    @Test
    void distributionalSlicesWithoutConcentrationAreUniformAndHaveNoStandardError() {
        Random random = Samples.random(3);
        Item a = Direct.item(Samples.matrix(random, 9, 2));
        Item b = Direct.item(Samples.matrix(random, 9, 3));
        Comparison uniform = sliced("'projections':16000").compare(a, b);

        Comparison found = sliced("'slicing':'distributional','concentration':0,'projections':16000")
                .compare(a, b);

        assertEquals(uniform.cost(), found.cost(), 6 * uniform.remarks().standardError());
        assertThat(found.remarks().standardError()).isNull();
    }

    @Test
    void theLawsHaveTheirMeanCosines() {
        var random = new SeededRandom(0, 0);
        double[] center = {0.6, 0, 0.8};
        ToDoubleFunction<DirectionalDistribution> mean =
                law -> DoubleStream.generate(() -> Vectors.dot(law.sampleAround(center, random), center))
                        .limit(20_000)
                        .average()
                        .orElseThrow();
        assertEquals(
                50 / 52.0,
                mean.applyAsDouble(new DirectionalDistribution(DirectionalDistribution.Law.POWER_SPHERICAL, 50)),
                1e-3);
        assertEquals(
                1 / Math.tanh(3) - 1 / 3.0,
                mean.applyAsDouble(new DirectionalDistribution(DirectionalDistribution.Law.VON_MISES_FISHER, 3)),
                8e-3);
    }

    @Test
    void guidedDirectionsLieWhereTheSetsDo() {
        Cloud across = Samples.uniform(Matrix.of(new double[] {0, 0, 0}, new double[] {1, 0, 0}));
        Cloud up = Samples.uniform(Matrix.of(new double[] {0, 0}, new double[] {0, 2}));
        var directions = new DataDependentDirections(
                across, up, new DirectionalDistribution(DirectionalDistribution.Law.POWER_SPHERICAL, 1e9), 0);
        long bisecting = IntStream.range(0, 200)
                .mapToObj(directions::relationAware)
                .filter(line -> Math.abs(Math.abs(line[0] * line[1]) - 0.5) < 1e-3)
                .count();
        assertThat(bisecting).isGreaterThan(190);
        Item stretched = Direct.item(Matrix.of(new double[] {0, 0, 0}, new double[] {3, 0, 0}));
        // All the difference lies along the first axis, where a slice costs 32.
        assertThat(sliced("'slicing':'distributional','steps':30").cost(Direct.item(across), stretched))
                .isBetween(25.0, 32.0);
    }

    @Seeded
    void theInvariantFormIsZeroOnTurnedOrMirroredCopiesAndNeverAboveThePlainOne(long seed) {
        Random random = Samples.random(seed);
        int dimension = 2 + random.nextInt(4);
        Item a = Direct.item(Samples.cloud(random, 12, dimension));
        Item b = Direct.item(Samples.cloud(random, 9, 3));
        Matrix turn = Samples.rotation(random, dimension + random.nextInt(2));
        turn.addRow(0, random.nextBoolean() ? -2 : 0, turn, 0);
        Item copy = Direct.moved(
                a,
                point -> Matrix.of(Arrays.copyOf(point, turn.rows()))
                        .sparseTimes(turn)
                        .values());
        Direct invariant = Direct.of("rotation-invariant-sgw", "'projections':30");

        assertEquals(0, invariant.cost(copy, a), 1e-18);
        assertThat(invariant.cost(a, b))
                .isLessThanOrEqualTo(sliced("'projections':30").cost(a, b) + 1e-10);
    }
}

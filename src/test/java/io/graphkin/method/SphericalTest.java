package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Item;
import io.graphkin.data.Masses;
import io.graphkin.math.Angles;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Section 4 of the note on Bonet et al. (2023). */
class SphericalTest {
    private static final Direct SPHERICAL = Direct.of("spherical-sliced-wasserstein", "'projections':200");

    private static Item onCircle(Item turns) {
        return Direct.moved(turns, turn ->
                new double[] {Math.cos(2 * Math.PI * turn[0]), Math.sin(2 * Math.PI * turn[0])});
    }

    /** Von Mises-Fisher around the axis that lies {@code angle} from the third, in the plane with the first. */
    private static Item cap(Random random, int size, double kappa, double angle) {
        return Direct.item(Matrix.zeros(size, 3).mapRows(unused -> {
            double uniform = random.nextDouble();
            double height = 1 + Math.log(uniform + (1 - uniform) * Math.exp(-2 * kappa)) / kappa;
            double around = 2 * Math.PI * random.nextDouble();
            double x = Math.sqrt(1 - height * height) * Math.cos(around);
            return new double[] {
                x * Math.cos(angle) + height * Math.sin(angle),
                Math.sqrt(1 - height * height) * Math.sin(around),
                height * Math.cos(angle) - x * Math.sin(angle)
            };
        }));
    }

    @Seeded
    void theCircleSolverEqualsTheSimplexWhereverTheCircleIsCut(long seed) {
        Random random = Samples.random(seed);
        for (int p = 1; p <= 3; p++) {
            int size = 1 + random.nextInt(12);
            boolean oneToOne = random.nextBoolean();
            int grid = random.nextBoolean() ? 8 : 1 << 30;
            UnaryOperator<double[]> snap = turn -> new double[] {Math.rint(turn[0] * grid) / grid};
            Item a = Direct.moved(
                    oneToOne
                            ? Direct.item(Samples.matrix(random, size, 1))
                            : Direct.item(Samples.cloud(random, size, 1)),
                    snap);
            Item b = Direct.moved(
                    oneToOne
                            ? Direct.item(Samples.matrix(random, size, 1))
                            : Direct.item(Samples.cloud(random, 1 + random.nextInt(12), 1)),
                    snap);
            int power = p;
            Matrix costs = Matrix.zeros(size, b.content().size());
            Arrays.setAll(
                    costs.values(),
                    flat -> Math.pow(
                            Math.abs(Math.IEEEremainder(
                                    Direct.points(a).get(flat / costs.columns(), 0)
                                            - Direct.points(b).get(flat % costs.columns(), 0),
                                    1)),
                            power));
            var problem = new Problem(
                    new StoredCosts(costs),
                    Masses.normalized(a.masses(), size),
                    Masses.normalized(b.masses(), costs.columns()));
            double exact =
                    ExactSolver.UNLIMITED.solve(problem, Execution.UNBOUNDED).cost();
            Direct circle = Direct.of("circle-wasserstein", "'p':" + p);
            Comparison comparison = circle.compare(a, b, Include.PLAN);

            assertEquals(exact, comparison.cost(), 1e-14);
            assertEquals(exact, comparison.details().plan().dot(costs), 1e-14);
            Plans.assertCoupling(comparison.details().plan(), problem.rowMasses(), problem.columnMasses(), 1e-14);
            UnaryOperator<double[]> turned = turn -> new double[] {turn[0] + 0.37};
            assertEquals(exact, circle.cost(Direct.moved(a, turned), Direct.moved(b, turned)), 1e-14);
            assertEquals(exact, circle.cost(onCircle(a), b), 1e-14);
            assertEquals(
                    exact,
                    Direct.of("spherical-sliced-wasserstein", "'projections':3,'p':" + p)
                            .cost(onCircle(a), onCircle(b)),
                    1e-13);
            assertEquals(0, circle.cost(a, a), 0);
        }
    }

    @Test
    void theWorkedValuesOnTheCircle() {
        Direct circle = Direct.of("circle-wasserstein", "'p':1");
        assertEquals(0.1, circle.cost(Direct.line(0.2, 0.5, 0.8), Direct.line(0.4, 0.5, 0.7)), 1e-15);
        assertEquals(0.2, circle.cost(Direct.line(0.1), Direct.line(0.9)), 1e-15);
        assertEquals(2, Direct.of("circle-wasserstein", "'period':24").value(Direct.line(23), Direct.line(1)), 1e-14);
    }

    @Test
    void theDistanceFromUniformHasItsClosedForms() {
        Direct circle = Direct.of("circle-wasserstein", "");
        Random random = Samples.random(0);
        assertEquals(0.0211111, circle.fromUniform(Direct.line(0, 0.2, 0.4)).cost(), 1e-7);
        assertEquals(1 / 12.0, circle.fromUniform(Direct.line(0.3)).cost(), 1e-16);
        Item even = Direct.line(
                IntStream.range(0, 1000).mapToDouble(k -> k / 1000.0).toArray());
        assertEquals(1 / 12e6, circle.fromUniform(even).cost(), 1e-20);
        double mean = IntStream.range(0, 3000)
                .mapToDouble(unused -> circle.fromUniform(
                                Direct.line(random.doubles(10).toArray()))
                        .cost())
                .average()
                .orElseThrow();
        assertEquals(1 / 120.0, mean, 4e-4);
        Item weighted = Direct.item(Samples.cloud(random, 9, 1));
        assertEquals(circle.cost(weighted, even), circle.fromUniform(weighted).cost(), 2e-6);
    }

    @ParameterizedTest
    @CsvSource({"1, 30, 0.08333", "1, 90, 0.25", "2, 90, 0.0748", "1, 180, 0.5"})
    void twoPlacesAreAsFarApartAsTheirAngleInTurns(int p, double degrees, double cost) {
        Comparison comparison = Direct.of("spherical-sliced-wasserstein", "'projections':20000,'p':" + p)
                .compare(
                        Direct.item(Matrix.of(new double[] {0, 10})),
                        Direct.item(Matrix.of(new double[] {0, 10 + degrees})));
        assertEquals(cost, comparison.cost(), 4 * comparison.remarks().standardError() + (p == 2 ? 5e-4 : 1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.0049", "10, 0.0463", "100, 0.0704"})
    void tighterCapsAreFurtherFromUniform(double kappa, double cost) {
        Random random = Samples.random(1);
        double mean = IntStream.range(0, 10)
                .mapToDouble(seed -> Direct.of("spherical-sliced-wasserstein", "'projections':200,'seed':" + seed)
                        .fromUniform(cap(random, 500, kappa, 0))
                        .cost())
                .average()
                .orElseThrow();
        assertEquals(cost, mean, 0.0012);
    }

    @Test
    void turningACapGivesABellAndTheErrorFallsWithTheRootOfTheCount() {
        Random random = Samples.random(2);
        Item fixed = cap(random, 200, 10, 0);
        double[] bell = IntStream.rangeClosed(0, 8)
                .mapToDouble(k -> SPHERICAL.cost(fixed, cap(random, 200, 10, k * Math.PI / 4)))
                .toArray();
        assertThat(Arrays.copyOf(bell, 5)).isSorted();
        assertThat(Vectors.scaled(Arrays.copyOfRange(bell, 4, 9), -1)).isSorted();
        Item other = cap(random, 200, 10, 1);
        double few = SPHERICAL.compare(fixed, other).remarks().standardError();
        assertEquals(
                4,
                few
                        / Direct.of("spherical-sliced-wasserstein", "'projections':3200")
                                .compare(fixed, other)
                                .remarks()
                                .standardError(),
                0.8);
    }

    @Seeded
    void anglesAgreeWithTheJdk(long seed) {
        Random random = Samples.random(seed);
        for (int trial = 0; trial < 200; trial++) {
            double y = random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
            double x = trial % 50 == 0 ? 0 : random.nextGaussian();
            assertEquals(StrictMath.atan2(y, x), Angles.atan2(y, x), 4 * Math.ulp(StrictMath.atan2(y, x)));
        }
        assertEquals(0, Angles.atan2InTurns(-1e-300, 1));
    }
}

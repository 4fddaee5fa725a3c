package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Subset, partial and unbalanced transport: section 4 of the note on Riaz et al. (2023), and optimality conditions. */
class UnequalMassTest {
    private static final Item X = Direct.line(0, 1);
    private static final Item Y = Direct.line(0, 3, 10);

    private static Direct subset(double cap, String more) {
        return Direct.of("subset-wasserstein", "'cap':" + cap + more);
    }

    private static Matrix costs(Cloud a, Cloud b) {
        return Samples.squaredDistances(a, b).costs().toMatrix(Execution.UNBOUNDED);
    }

    @ParameterizedTest
    @CsvSource({"1, 175, 6", "1.25, 187, 12", "1.5, 2, 1", "2, 3, 2", "3, 1, 2", "1e90, 1, 2"})
    void theWorkedCosts(double cap, double numerator, double denominator) {
        assertEquals(numerator / denominator, subset(cap, "").cost(X, Y), 1e-13);
    }

    @Seeded
    void theExactSubsetPlanIsCertifiedByItsPotentials(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(25), 2);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(25), 2);
        double cap = seed % 4 == 0 ? 1 : 1 + 3 * random.nextDouble();
        Comparison comparison =
                subset(cap, "").compare(Direct.item(a), Direct.item(b), Include.PLAN, Include.POTENTIALS);
        Plan plan = comparison.details().plan();
        Potentials duals = comparison.details().potentials();
        Matrix costs = costs(a, b);
        double[] taken = plan.transposed().rowSums(b.size());

        assertArrayEquals(a.masses(), plan.rowSums(a.size()), 1e-13);
        assertEquals(comparison.cost(), plan.dot(costs), 1e-12);
        assertEquals(
                comparison.cost(),
                Vectors.dot(duals.rows(), a.masses()) + cap * Vectors.dot(duals.columns(), b.masses()),
                1e-10);
        for (int j = 0; j < b.size(); j++) {
            assertThat(taken[j])
                    .isBetween(
                            duals.columns()[j] < -1e-10 ? cap * b.masses()[j] - 1e-13 : 0, cap * b.masses()[j] + 1e-13);
            for (int i = 0; i < a.size() && a.masses()[i] * b.masses()[j] > 0; i++) {
                assertThat(duals.rows()[i] + duals.columns()[j]).isLessThanOrEqualTo(costs.get(i, j) + 1e-10);
            }
        }
    }

    @Seeded
    void theCostFallsConvexlyFromWassersteinToNearestNeighbours(long seed) {
        Random random = Samples.random(seed);
        Matrix pool = Samples.matrix(random, 12, 2);
        Item a = Direct.item(Samples.matrix(random, 7, 2));
        Item b = Direct.item(pool);
        double[] costs = IntStream.range(0, 24)
                .mapToDouble(k -> subset(1 + k / 2.0, "").cost(a, b))
                .toArray();
        Matrix pairs = costs(Samples.uniform(Direct.points(a)), Samples.uniform(pool));

        assertEquals(Direct.of("wasserstein", "").cost(a, b), costs[0], 1e-12);
        assertEquals(
                IntStream.range(0, 7)
                                .mapToDouble(
                                        i -> Arrays.stream(pairs.row(i)).min().orElseThrow())
                                .sum()
                        / 7,
                costs[23],
                1e-13);
        for (int k = 1; k < 23; k++) {
            assertThat(costs[k]).isBetween(costs[k + 1] - 1e-12, (costs[k - 1] + costs[k + 1]) / 2 + 1e-12);
        }
        assertEquals(0, subset(3, "").cost(Direct.item(pool.selectRows(new int[] {1, 4, 5, 9})), b), 0);
        assertThat(Arrays.stream(subset(2.5, "")
                                .compare(a, b, Include.PLAN)
                                .details()
                                .plan()
                                .columns())
                        .distinct()
                        .count())
                .isGreaterThanOrEqualTo(5);
    }

    @Seeded
    void entropicAndProximalPlansAreFeasibleAndTendToTheExactCostFromAbove(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(25), 2);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(25), 2);
        double cap = seed % 4 == 0 ? 1 : 1 + 3 * random.nextDouble();
        double exact = subset(cap, "").cost(Direct.item(a), Direct.item(b));
        Map.of(
                        "'entropic','epsilon':0.5",
                        0.5,
                        "'entropic','epsilon':0.001",
                        0.001,
                        "'proximal','epsilon':0.5,'steps':100",
                        0.005)
                .forEach((solver, sharpness) -> {
                    Comparison comparison = subset(cap, ",'solver':" + solver)
                            .compare(Direct.item(a), Direct.item(b), Include.PLAN, Include.POTENTIALS);
                    double[] taken = comparison.details().plan().transposed().rowSums(b.size());
                    assertTrue(comparison.convergence().converged(), solver);
                    assertArrayEquals(a.masses(), comparison.details().plan().rowSums(a.size()), 1e-12);
                    assertThat(comparison.cost()).isBetween(exact - 1e-7, exact + 6 * sharpness);
                    for (int j = 0; j < taken.length; j++) {
                        boolean binds = solver.startsWith("'entropic")
                                && comparison.details().potentials().columns()[j] < -1e-7;
                        assertThat(taken[j])
                                .isBetween(binds ? cap * b.masses()[j] - 1e-8 : 0, cap * b.masses()[j] + 1e-8);
                    }
                });
        assertEquals(
                Direct.of("sinkhorn", "'epsilon':0.05").cost(Direct.item(a), Direct.item(b)),
                subset(1, ",'solver':'proximal','epsilon':0.5,'steps':10").cost(Direct.item(a), Direct.item(b)),
                1e-6);
    }

    @Test
    void aSolverThatIsCutShortStillGivesAFeasiblePlanAndSaysSo() {
        Comparison comparison = subset(1.25, ",'solver':'entropic','epsilon':0.01,'maxIterations':2")
                .compare(X, Y);
        assertFalse(comparison.convergence().converged());
        assertThat(comparison.cost()).isGreaterThanOrEqualTo(187 / 12.0 - 1e-12);
    }

    @Seeded
    void partialTransportOfWholePointsIsTheBestMatchingOfThatMany(long seed) {
        Random random = Samples.random(seed);
        Matrix x = Samples.matrix(random, 5, 2);
        Matrix y = Samples.matrix(random, 5, 2);
        int count = 1 + random.nextInt(5);
        Matrix costs = costs(Samples.uniform(x), Samples.uniform(y));
        DoubleStream.Builder totals = DoubleStream.builder();
        Samples.forEachPermutation(
                5,
                order -> totals.add(IntStream.range(0, 5)
                        .mapToDouble(i -> costs.get(i, order[i]))
                        .sorted()
                        .limit(count)
                        .sum()));
        double best = totals.build().min().orElseThrow();
        double[] ones = Vectors.filled(5, 1);

        assertEquals(
                best,
                Direct.of("partial-wasserstein", "'mass':" + count).cost(Direct.item(x, ones), Direct.item(y, ones)),
                1e-12);
        assertEquals(
                best / 5,
                Direct.of("partial-wasserstein", "'mass':" + count / 5.0).cost(Direct.item(x), Direct.item(y)),
                1e-12);
    }

    /** At the optimum, {@code M + epsilon log(T / a b') + rho log(T 1 / a) + rho log(T' 1 / b)} is 0 everywhere. */
    @Seeded
    void theUnbalancedPlanIsStationary(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(25), 2);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(25), 2);
        double[] heavy = Vectors.scaled(a.masses(), 7);
        double epsilon = Math.pow(10, -random.nextInt(4));
        double rho = Math.pow(10, random.nextInt(-1, 4));
        String params = "'epsilon':%s,'rho':%s,'tolerance':1e-11".formatted(epsilon, rho);
        Item first = Direct.item(a.byAxis().transposed(), heavy);
        Comparison comparison = Direct.of("sinkhorn-unbalanced", params).compare(first, Direct.item(b), Include.PLAN);
        Plan plan = comparison.details().plan();
        double[] rows = plan.rowSums(a.size());
        double[] columns = plan.transposed().rowSums(b.size());
        double moved = Vectors.sum(rows);
        Matrix costs = costs(a, b);
        double whole = rho * (8 - 2 * moved) + epsilon * (7 - moved);
        for (int entry = 0; entry < plan.size(); entry++) {
            int i = plan.rows()[entry];
            int j = plan.columns()[entry];
            double slope = costs.get(i, j)
                    + epsilon * Math.log(plan.values()[entry] / (heavy[i] * b.masses()[j]))
                    + rho * Math.log(rows[i] / heavy[i] * columns[j] / b.masses()[j]);
            assertEquals(0, slope * plan.values()[entry] / moved, 1e-9 * (1 + rho));
            whole += slope * plan.values()[entry];
        }
        assertTrue(comparison.convergence().converged());
        assertEquals(plan.dot(costs), comparison.cost(), 1e-12 * (1 + comparison.cost()));
        assertEquals(
                whole,
                Direct.of("sinkhorn-unbalanced", params + ",'penalties':true").cost(first, Direct.item(b)),
                1e-8 * (1 + rho));
    }

    @Test
    void unbalancedTransportDropsAnOutlierAndSaysWhenNothingMoves() {
        Direct method = Direct.of("sinkhorn-unbalanced", "'epsilon':0.001");
        Comparison outlier = method.compare(Direct.line(0), Direct.line(0.5, 1000), Include.PLAN);
        assertTrue(outlier.convergence().converged());
        // One entry t solves 0.25 + epsilon log(2 t) + log(t) + log(2 t) = 0.
        assertEquals(0.25 * Math.exp((-0.25 - 1.001 * Math.log(2)) / 2.001), outlier.cost(), 1e-9);
        Comparison apart = method.compare(Direct.line(0, 1), Direct.line(100, 101));
        assertEquals(0, apart.cost());
        assertThat(apart.remarks().warnings()).singleElement().asString().contains("raise rho");
        assertEquals(
                Direct.of("sinkhorn", "'epsilon':1").cost(X, Y),
                Direct.of("sinkhorn-unbalanced", "'epsilon':1,'rho':1e12").cost(X, Y),
                1e-6);
    }

    @Seeded
    void mmdIsItsDoubleSums(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(25), 3);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(25), 3);
        Map<String, DoubleUnaryOperator> kernels =
                Map.of("gaussian", d -> Math.exp(-d * d / 8), "laplacian", d -> Math.exp(-d / 2), "energy", d -> -d);
        kernels.forEach((name, kernel) -> {
            BiFunction<Cloud, Cloud, Double> mean = (x, y) -> Vectors.dot(
                    Arrays.stream(costs(x, y).values())
                            .map(Math::sqrt)
                            .map(kernel)
                            .toArray(),
                    Matrix.outer(x.masses(), y.masses()).values());
            assertEquals(
                    mean.apply(a, a) + mean.apply(b, b) - 2 * mean.apply(a, b),
                    Direct.of("mmd", "'bandwidth':2,'kernel':'" + name + "'").cost(Direct.item(a), Direct.item(b)),
                    1e-13);
        });
    }
}

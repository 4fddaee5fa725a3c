package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.entropic.CostSummary;
import io.graphkin.transport.entropic.Sinkhorn;
import io.graphkin.transport.exact.PartialSolver;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RelaxedGromovTest {
    private static final Item PATH = Item.of(Samples.graph(10, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9));
    private static final Item STAR = Item.of(Samples.graph(8, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7));

    private static Item asymmetric(Random random, int size) {
        return new Item(
                new DistanceMatrix(Samples.matrix(random, size, size)), Samples.masses(random, size), null, null, null);
    }

    /** The gradient of the distortion by the plan, from the definition; half its product with the plan is the cost. */
    private static Matrix gradient(Item a, Item b, Plan plan) {
        Matrix x = ((DistanceMatrix) a.content()).distances();
        Matrix y = ((DistanceMatrix) b.content()).distances();
        Matrix gradient = Matrix.zeros(x.rows(), y.rows());
        Arrays.setAll(
                gradient.values(),
                flat -> IntStream.range(0, plan.size())
                        .mapToDouble(entry -> {
                            int i = flat / y.rows();
                            int j = flat % y.rows();
                            int k = plan.rows()[entry];
                            int l = plan.columns()[entry];
                            return plan.values()[entry]
                                    * (Math.pow(x.get(i, k) - y.get(j, l), 2) + Math.pow(x.get(k, i) - y.get(l, j), 2));
                        })
                        .sum());
        return gradient;
    }

    @Seeded
    void relaxedPlansAreFeasibleStationaryAndPricedRight(long seed) {
        Random random = Samples.random(seed);
        Item a = asymmetric(random, 1 + random.nextInt(7));
        Item b = asymmetric(random, 1 + random.nextInt(7));
        boolean partial = seed % 2 == 0;
        Comparison comparison = (partial
                        ? Direct.of("partial-gromov-wasserstein", "'mass':0.6")
                        : Direct.of("semi-relaxed-gromov-wasserstein", ""))
                .compare(a, b, Include.PLAN);
        Plan plan = comparison.details().plan();
        Matrix gradient = gradient(a, b, plan);
        var linear = new Problem(new StoredCosts(gradient), a.masses(), b.masses());
        Plan steepest = partial
                ? PartialSolver.solve(linear, 0.6, Execution.UNBOUNDED).plan().get()
                : PartialSolver.nearest(linear, Execution.UNBOUNDED);

        assertEquals(plan.dot(gradient) / 2, comparison.cost(), 1e-10);
        assertEquals(steepest.dot(gradient), plan.dot(gradient), 2e-3 * (1 + comparison.cost()));
        assertEquals(partial ? 0.6 : 1, Vectors.sum(plan.values()), 1e-12);
        double[] rows = plan.rowSums(gradient.rows());
        double[] columns = plan.transposed().rowSums(gradient.columns());
        assertTrue(IntStream.range(0, rows.length).allMatch(i -> rows[i] <= a.masses()[i] + 1e-12));
        assertTrue(IntStream.range(0, columns.length)
                .allMatch(j -> columns[j] <= (partial || b.masses()[j] == 0 ? b.masses()[j] : 1) + 1e-12));
    }

    /** At a stationary point, {@code gradient + epsilon log(T / a b')} is a sum of a row's and a column's term. */
    @Seeded
    void theEntropicPlanIsStationary(long seed) {
        Random random = Samples.random(seed);
        Item a = asymmetric(random, 2 + random.nextInt(6));
        Item b = asymmetric(random, 2 + random.nextInt(6));
        Comparison comparison = Direct.of("entropic-gromov-wasserstein", "'epsilon':0.2,'tolerance':1e-10")
                .compare(a, b, Include.PLAN);
        Plan plan = comparison.details().plan();
        Matrix gradient = gradient(a, b, plan);
        var linear = new Problem(new StoredCosts(gradient), a.masses(), b.masses());
        Plan response = new Sinkhorn(1e-12, 10_000)
                .solve(linear, CostSummary.of(linear, Execution.UNBOUNDED), 0.2, Execution.UNBOUNDED)
                .plan()
                .get();

        assertTrue(comparison.convergence().converged());
        Plans.assertCoupling(plan, a.masses(), b.masses(), 1e-10);
        assertEquals(plan.dot(gradient) / 2, comparison.cost(), 1e-9);
        assertArrayEquals(
                Plans.dense(response, gradient.rows(), gradient.columns()).values(),
                Plans.dense(plan, gradient.rows(), gradient.columns()).values(),
                1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-9, 1e-30, 1e30})
    void anyEpsilonGivesAFeasiblePlan(double epsilon) {
        Comparison comparison = Direct.of("entropic-gromov-wasserstein", "'maxIterations':50,'epsilon':" + epsilon)
                .compare(PATH, STAR, Include.PLAN);
        Plans.assertCoupling(comparison.details().plan(), Vectors.filled(10, 0.1), Vectors.filled(8, 0.125), 1e-6);
        assertThat(comparison.cost())
                .isGreaterThanOrEqualTo(
                        Direct.of("gromov-wasserstein", "'restarts':200").cost(PATH, STAR) - 1e-6);
    }

    @Test
    void aSmallGraphIsFoundInALargeOneButNotTheReverse() {
        JsonNode found = Api.shared()
                .compare(
                        "semi-relaxed-gromov-wasserstein",
                        "'alpha':0.5,'restarts':13",
                        "{'smiles':'CC(=O)N'}",
                        "{'smiles':'OCCc1ccccc1CC(N)=O'}",
                        "'include':['support']")
                .ok();
        assertEquals(0, found.get("cost").asDouble());
        assertArrayEquals(new double[] {9, 10, 11, 12}, Api.numbers(found.at("/support/b/indices")));
        assertFalse(found.has("plan"));
        JsonNode reverse = Api.shared()
                .compare(
                        "semi-relaxed-gromov-wasserstein",
                        "'alpha':0.5,'restarts':13",
                        "{'smiles':'OCCc1ccccc1CC(N)=O'}",
                        "{'smiles':'CC(=O)O'}")
                .ok();
        assertThat(reverse.get("cost").asDouble()).isGreaterThan(0.5);
    }

    @Seeded
    void partialMatchingFindsATurnedShapeAmongOutliers(long seed) {
        Random random = Samples.random(seed);
        Matrix shape = Samples.matrix(random, 6, 2);
        Item a = Direct.item(shape.stackedAbove(Matrix.of(new double[] {40, 0}, new double[] {0, 90})));
        Item b = Direct.item(shape.sparseTimes(Samples.rotation(random, 2))
                .stackedAbove(Matrix.of(new double[] {-200, 9}, new double[] {500, 500})));
        assertEquals(
                0,
                Direct.of("partial-gromov-wasserstein", "'mass':0.75,'restarts':48")
                        .cost(a, b),
                1e-9);
    }

    @Test
    void withoutStructureTheFusedFormsAreTheLinearOnes() {
        Random random = Samples.random(0);
        Item a = Direct.item(Samples.cloud(random, 7, 2));
        Item b = Direct.item(Samples.cloud(random, 9, 2));
        assertEquals(
                Direct.of("sinkhorn", "'epsilon':0.3").cost(a, b),
                Direct.of("entropic-gromov-wasserstein", "'alpha':0,'epsilon':0.3")
                        .cost(a, b),
                1e-6);
        assertEquals(
                Direct.of("partial-wasserstein", "'mass':0.4").cost(a, b),
                Direct.of("partial-gromov-wasserstein", "'alpha':0,'mass':0.4").cost(a, b),
                1e-12);
        assertEquals(
                Direct.of("subset-wasserstein", "'cap':1e9").cost(a, b),
                Direct.of("semi-relaxed-gromov-wasserstein", "'alpha':0").cost(a, b),
                1e-12);
    }
}

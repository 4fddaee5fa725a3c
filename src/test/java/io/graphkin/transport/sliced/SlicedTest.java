package io.graphkin.transport.sliced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.sliced.cost.LineWassersteinCost;
import io.graphkin.transport.sliced.projection.Directions;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Sampling;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlicedTest {
    private static final Directions AXIS = new Directions.Given(Matrix.of(new double[] {1}));

    private static double cost(Cloud a, Cloud b, Directions directions, int count, double p) {
        ProjectionFamily lines = ProjectionFamily.lines(directions, a.dimension());
        return new SlicedPair(
                        new SlicedCloud(a, lines, count), new SlicedCloud(b, lines, count), new LineWassersteinCost(p))
                .loop(Execution.UNBOUNDED)
                .mean(new Sampling(count, null, null), false)
                .cost();
    }

    private static double squaredGap(SlicedEmbedding embedding, Cloud a, Cloud b) {
        return Loops.ACTIVE.squaredDistance(
                embedding.embed(a, Execution.UNBOUNDED), embedding.embed(b, Execution.UNBOUNDED));
    }

    private static Cloud projected(Cloud cloud, double[] direction) {
        double[] positions = IntStream.range(0, cloud.size())
                .mapToDouble(i -> Vectors.dot(cloud.point(i), direction))
                .toArray();
        return Cloud.of(new Matrix(cloud.size(), 1, positions), cloud.masses());
    }

    @Seeded
    void theCostIsTheMeanOfExactCostsOnEachLine(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(30), 3);
        Cloud b = Samples.cloud(random, random.nextBoolean() ? a.size() : 1 + random.nextInt(30), 3);
        var directions = new Directions.Independent(seed);
        double p = 1 + random.nextInt(3);

        double expected = IntStream.range(0, 5)
                .mapToObj(directions.open(3))
                .map(direction ->
                        new PointCosts(projected(a, direction), projected(b, direction), Metric.EUCLIDEAN, p).problem())
                .mapToDouble(problem -> ExactSolver.UNLIMITED
                        .solve(problem, Execution.UNBOUNDED)
                        .cost())
                .average()
                .orElseThrow();

        assertEquals(expected, cost(a, b, directions, 5, p), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 30_000})
    void aShiftCostsItsSquaredProjectionsWhetherSlicesAreStoredOrNot(int size) {
        Matrix points = Samples.matrix(Samples.random(size), size, 2);
        var shifted = new Matrix(
                size,
                2,
                IntStream.range(0, 2 * size)
                        .mapToDouble(i -> points.values()[i] + 3 + i % 2)
                        .toArray());
        var directions = new Directions.Independent(1);
        double expected = IntStream.range(0, 100)
                        .mapToDouble(index ->
                                Math.pow(Vectors.dot(directions.open(2).apply(index), new double[] {3, 4}), 2))
                        .sum()
                / 100;

        assertEquals(expected, cost(Samples.uniform(points), Samples.uniform(shifted), directions, 100, 2), 1e-11);
        assertEquals(
                expected,
                squaredGap(
                        new SlicedEmbedding(directions, 100, 7, QuantileRule.BIN_MEAN, null),
                        Samples.uniform(points),
                        Samples.uniform(shifted)),
                1e-10);
    }

    @Seeded
    void withAsManyPointsAsQuantilesTheEmbeddingIsExactForAnyReference(long seed) {
        Random random = Samples.random(seed);
        int size = 1 + random.nextInt(20);
        Cloud a = Samples.uniform(Samples.matrix(random, size, 3));
        Cloud b = Samples.uniform(Samples.matrix(random, size, 3));
        Cloud reference = Samples.uniform(Samples.matrix(random, size, 3));
        var directions = new Directions.Independent(seed);
        for (QuantileRule rule : QuantileRule.values()) {
            var embedding = new SlicedEmbedding(directions, 6, size, rule, reference);
            assertEquals(cost(a, b, directions, 6, 2), squaredGap(embedding, a, b), 1e-12);
            assertArrayEquals(new double[6 * size], embedding.embed(reference, Execution.UNBOUNDED), 1e-13);
        }
    }

    @Seeded
    void binMeansNeverExceedTheSlicedDistance(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(40), 2);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(40), 2);
        var directions = new Directions.Independent(seed);

        assertThat(squaredGap(
                        new SlicedEmbedding(directions, 6, 1 + random.nextInt(40), QuantileRule.BIN_MEAN, null), a, b))
                .isLessThanOrEqualTo(cost(a, b, directions, 6, 2) + 1e-12);
    }

    @Test
    void theQuantileRulesGiveTheWorkedValues() {
        assertArrayEquals(new double[] {0.5, 5}, quantiles(QuantileRule.INTERPOLATED, 2, 0, 1, 5), 1e-14);
        assertArrayEquals(new double[] {1 / 3.0, 11 / 3.0}, quantiles(QuantileRule.BIN_MEAN, 2, 0, 1, 5), 1e-14);
        assertArrayEquals(new double[] {-0.5, 0, 0.5, 1}, quantiles(QuantileRule.INTERPOLATED, 4, 0, 1), 1e-14);
        assertArrayEquals(new double[] {0, 0, 1, 1}, quantiles(QuantileRule.BIN_MEAN, 4, 0, 1), 1e-14);
    }

    private static double[] quantiles(QuantileRule rule, int count, double... positions) {
        return Vectors.divided(
                new SlicedEmbedding(AXIS, 1, count, rule, null).embed(Samples.line(positions), Execution.UNBOUNDED),
                1 / Math.sqrt(count));
    }
}

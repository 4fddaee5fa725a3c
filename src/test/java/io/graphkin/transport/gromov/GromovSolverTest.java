package io.graphkin.transport.gromov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.exact.ExactSolver;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GromovSolverTest {
    private static GromovSolver.Result solve(GromovProblem problem, int restarts) {
        return new GromovSolver(restarts, 0, 1e-7, 10_000).solve(problem, Execution.UNBOUNDED);
    }

    private static MeasureNetwork network(Random random) {
        var item = CanonicalItem.of(Item.of(Samples.graph(random, 1 + random.nextInt(12))), Execution.UNBOUNDED);
        Structure structure = random.nextBoolean() ? Structure.ADJACENCY : Structure.SHORTEST_PATH;
        return MeasureNetwork.of(structure.of(item, 1, Execution.UNBOUNDED), Samples.masses(random, item.size()));
    }

    private static GromovProblem problem(Random random) {
        MeasureNetwork a = network(random);
        MeasureNetwork b = network(random);
        var features = new Matrix(
                a.size(), b.size(), random.doubles((long) a.size() * b.size()).toArray());
        return random.nextBoolean()
                ? new GromovProblem(a, b, null, 1)
                : new GromovProblem(a, b, features, random.nextDouble());
    }

    /** The objective's gradient by its definition, with the structure's part scaled by {@code factor}. */
    private static Matrix gradient(GromovProblem problem, Matrix plan, double factor) {
        Matrix a = problem.first().relations();
        Matrix b = problem.second().relations();
        Matrix gradient = Matrix.zeros(plan.rows(), plan.columns());
        for (int p = 0; p < plan.values().length; p++) {
            int i = p / plan.columns();
            int j = p % plan.columns();
            gradient.set(
                    i,
                    j,
                    problem.featureCosts() == null
                            ? 0
                            : (1 - problem.alpha()) * problem.featureCosts().get(i, j));
            for (int q = 0; q < plan.values().length; q++) {
                int k = q / plan.columns();
                int l = q % plan.columns();
                double both = Math.pow(a.get(i, k) - b.get(j, l), 2) + Math.pow(a.get(k, i) - b.get(l, j), 2);
                gradient.add(i, j, factor * problem.alpha() * both * plan.get(k, l));
            }
        }
        return gradient;
    }

    @Seeded
    void theCostIsTheObjectiveAtAStationaryCoupling(long seed) {
        GromovProblem problem = problem(Samples.random(seed));
        double[] a = problem.first().masses();
        double[] b = problem.second().masses();

        GromovSolver.Result result = solve(problem, (int) seed % 3);

        Plans.assertCoupling(result.plan(), a, b, 1e-12);
        Matrix plan = Plans.dense(result.plan(), a.length, b.length);
        assertEquals(result.plan().dot(gradient(problem, plan, 0.5)), result.cost(), 1e-10);
        Matrix gradient = gradient(problem, plan, 1);
        double steepest = ExactSolver.UNLIMITED
                .solve(new Problem(new StoredCosts(gradient), a, b), Execution.UNBOUNDED)
                .cost();
        assertEquals(steepest, result.plan().dot(gradient), 2e-3 * (1 + result.cost()));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5})
    void aLargeDescentThatOnlyUpdatesItsProductsStillEndsAtAStationaryCoupling(long seed) {
        Random random = Samples.random(seed);
        List<MeasureNetwork> networks = Stream.of(330, seed % 2 == 0 ? 330 : 260)
                .map(size -> Samples.cloud(random, size, 2))
                .map(cloud -> MeasureNetwork.of(
                        new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 1).toMatrix(Execution.UNBOUNDED),
                        cloud.masses()))
                .toList();
        var problem = new GromovProblem(networks.get(0), networks.get(1), null, 1);

        GromovSolver.Result result = new GromovSolver(0, 0, 0, 10_000).solve(problem, Execution.UNBOUNDED);

        assertEquals(problem.objective(result.plan(), Execution.UNBOUNDED), result.cost(), 1e-12);
        Matrix plan = Plans.dense(
                result.plan(), problem.first().size(), problem.second().size());
        Matrix gradient = problem.first()
                .relations()
                .sparseTimes(plan.sparseTimes(problem.second().relations()));
        Vectors.scale(gradient.values(), -1);
        Solution steepest = ExactSolver.UNLIMITED.solve(problem.linearProblem(gradient), Execution.UNBOUNDED);
        assertEquals(steepest.cost(), result.plan().dot(gradient), 1e-11);
    }

    @Seeded
    void restartsNeverMakeItWorse(long seed) {
        GromovProblem problem = problem(Samples.random(seed));

        assertThat(solve(problem, 6).cost())
                .isLessThanOrEqualTo(solve(problem, 2).cost())
                .isLessThanOrEqualTo(solve(problem, 0).cost());
    }

    @Seeded
    void aRotatedCloudIsAtDistanceZero(long seed) {
        Random random = Samples.random(seed);
        Matrix points = Samples.matrix(random, 5 + random.nextInt(30), 2);
        Matrix rotated = Matrix.zeros(points.rows(), 2);
        points.multiplyInto(Matrix.of(new double[] {0.6, 0.8}, new double[] {-0.8, 0.6}), rotated, Execution.UNBOUNDED);
        List<MeasureNetwork> networks = Stream.of(points, rotated)
                .map(cloud -> CanonicalItem.of(Item.of(new PointSet(cloud)), Execution.UNBOUNDED))
                .map(item -> MeasureNetwork.of(Structure.EUCLIDEAN.of(item, 1, Execution.UNBOUNDED), item.masses()))
                .toList();

        assertEquals(
                0,
                solve(new GromovProblem(networks.get(0), networks.get(1), null, 1), 4)
                        .cost(),
                1e-28);
    }

    @Test
    void anUnreachablePairIsOneEdgeBeyondTheFurthest() {
        var item = CanonicalItem.of(Item.of(Samples.graph(4, 0, 1, 1, 2)), Execution.UNBOUNDED);

        Matrix lengths = item.inCallerOrder(Structure.SHORTEST_PATH.of(item, 1, Execution.UNBOUNDED));

        assertArrayEquals(new double[] {0, 1, 2, 3}, item.inCallerOrder(lengths.row(0)));
    }
}

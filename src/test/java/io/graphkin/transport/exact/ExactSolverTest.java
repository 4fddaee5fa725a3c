package io.graphkin.transport.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.StoredCosts;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactSolverTest {
    private static Solution solve(Problem problem) {
        return ExactSolver.UNLIMITED.solve(problem, Execution.UNBOUNDED);
    }

    private static double bestAssignment(Matrix costs) {
        double[] best = {Double.POSITIVE_INFINITY};
        Samples.forEachPermutation(
                costs.rows(),
                order -> best[0] = Math.min(
                        best[0],
                        IntStream.range(0, order.length)
                                        .mapToDouble(i -> costs.get(i, order[i]))
                                        .sum()
                                / order.length));
        return best[0];
    }

    @Seeded
    void costsOfAnySpanGiveTheBestAssignmentToRounding(long seed) {
        Random random = Samples.random(seed);
        for (double span : new double[] {1, 10, 30, 90}) {
            int size = 1 + random.nextInt(6);
            var costs = new Matrix(
                    size,
                    size,
                    random.doubles((long) size * size, -span, span)
                            .map(exponent -> Math.pow(10, exponent))
                            .toArray());
            Solution solution = solve(Problem.uniform(costs));
            assertTrue(solution.convergence().converged());
            assertEquals(1, solution.cost() / bestAssignment(costs), 1e-11);
        }
    }

    @Seeded
    void dualsCertifyEveryMetricMassAndShape(long seed) {
        Random random = Samples.random(seed);
        int most = seed % 4 == 0 ? 400 : 30;
        Metric metric = seed % 3 == 0 ? Metric.MANHATTAN : Metric.EUCLIDEAN;
        int dimension = 1 + random.nextInt(6);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(most), dimension);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(most), dimension);
        Problem problem = new PointCosts(a, b, metric, 1 + random.nextInt(3) / 2.0).problem();

        Plans.assertCertified(problem, solve(problem));
    }

    @Seeded
    void tiedAndNegativeCostsDoNotMakeItCycle(long seed) {
        Random random = Samples.random(seed);
        int rows = 1 + random.nextInt(seed % 6 == 0 ? 300 : 40);
        int columns = random.nextBoolean() ? rows : 1 + random.nextInt(200);
        var costs = new Matrix(
                rows,
                columns,
                random.ints((long) rows * columns, (int) -(seed % 2), 4)
                        .mapToDouble(k -> k / 3.0)
                        .toArray());
        var problem =
                new Problem(new StoredCosts(costs), Samples.masses(random, rows), Samples.masses(random, columns));

        Plans.assertCertified(problem, solve(problem));
    }

    @Seeded
    void basesOfEitherKindTakeMassesOfMinusZero(long seed) {
        Random random = Samples.random(seed);
        int rows = 2 + random.nextInt(100);
        // The two kinds of tree meet at 128 nodes.
        int columns = 126 + (int) (seed % 5) - rows;
        UnaryOperator<double[]> signed = masses ->
                Arrays.stream(masses).map(mass -> mass == 0 ? -0.0 : mass).toArray();
        var problem = new Problem(
                new StoredCosts(Samples.matrix(random, rows, columns)),
                signed.apply(Samples.masses(random, rows)),
                signed.apply(Samples.masses(random, columns)));

        Plans.assertCertified(problem, solve(problem));
    }

    @Seeded
    void aCostThatIsNotFiniteIsRefused(long seed) {
        Random random = Samples.random(seed);
        int size = 1 + random.nextInt(seed % 3 == 0 ? 400 : 30);
        Matrix costs = Samples.squaredDistances(Samples.cloud(random, size, 2), Samples.cloud(random, size, 2))
                .costs()
                .toMatrix(Execution.UNBOUNDED);
        costs.set(random.nextInt(size), random.nextInt(size), seed % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY);

        assertEquals(
                Fault.Code.NUMERIC_RANGE,
                assertThrows(Fault.class, () -> solve(Problem.uniform(costs))).code());
    }

    @Seeded
    void distantClustersCostWhatTheyCostApart(long seed) {
        Random random = Samples.random(seed);
        int rows = 2 + random.nextInt(20);
        int columns = 2 + random.nextInt(20);
        var near = new Problem(
                new StoredCosts(new Matrix(
                        rows, columns, random.doubles((long) rows * columns).toArray())),
                Samples.masses(random, rows),
                Samples.masses(random, columns));
        Matrix twice = Matrix.zeros(2 * rows, 2 * columns);
        for (int i = 0; i < 2 * rows; i++) {
            for (int j = 0; j < 2 * columns; j++) {
                twice.set(i, j, i / rows == j / columns ? near.costs().get(i % rows, j % columns) : 1e40);
            }
        }

        Solution solution =
                solve(new Problem(new StoredCosts(twice), doubled(near.rowMasses()), doubled(near.columnMasses())));

        Solution apart = solve(near);
        Plans.assertCertified(near, apart);
        assertTrue(solution.convergence().converged());
        assertEquals(apart.cost(), solution.cost(), 1e-12);
    }

    private static double[] doubled(double[] masses) {
        return IntStream.range(0, 2 * masses.length)
                .mapToDouble(i -> masses[i % masses.length] / 2)
                .toArray();
    }

    @Seeded
    void aTinyMassFarAwayHidesNothingElse(long seed) {
        Random random = Samples.random(seed);
        Matrix x = Samples.matrix(random, 12, 1);
        x.set(0, 0, 1e7);
        double[] masses = Vectors.filled(12, 1);
        masses[0] = 1e-14;
        Cloud a = Cloud.of(x, Masses.normalized(masses, 12));
        Cloud b = Samples.cloud(random, 5 + random.nextInt(15), 1);

        Solution solution = solve(Samples.squaredDistances(a, b));

        assertTrue(solution.convergence().converged());
        assertEquals(
                LineSolver.solve(x.values(), a.masses(), b.byAxis().values(), b.masses(), 2)
                        .cost(),
                solution.cost(),
                1e-10);
    }

    @Seeded
    void theClosedFormOnALineIsCertifiedByItsDuals(long seed) {
        Random random = Samples.random(seed);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(40), 1);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(40), 1);
        double p = 1 + random.nextInt(5) / 2.0;

        Plans.assertCertified(
                new PointCosts(a, b, Metric.EUCLIDEAN, p).problem(),
                LineSolver.solve(a.byAxis().values(), a.masses(), b.byAxis().values(), b.masses(), p));
    }

    @Seeded
    void aWarmStartReachesTheSameOptimumAndStaysThere(long seed) {
        Random random = Samples.random(seed);
        Matrix second = Samples.matrix(random, 6, 6);
        Problem first = Problem.uniform(Samples.matrix(random, 6, 6));
        var simplex = new NetworkSimplex(first, Execution.UNBOUNDED);
        simplex.optimise(first.costs());

        simplex.optimise(new StoredCosts(second));
        long pivots = simplex.pivots();
        simplex.optimise(new StoredCosts(second));

        assertEquals(bestAssignment(second), simplex.plan().dot(second), 1e-14);
        assertEquals(pivots, simplex.pivots());
    }

    @Test
    void fiveThousandPointsASideReachTheOptimum() {
        Random random = Samples.random(0);
        Problem problem = Samples.squaredDistances(
                Samples.uniform(Samples.matrix(random, 5000, 2)), Samples.uniform(Samples.matrix(random, 5000, 2)));

        Plans.assertCertified(problem, solve(problem));
    }

    @Seeded
    void aStartFromCoarserProblemsIsFeasibleAndEndsAtTheOptimum(long seed) {
        Random random = Samples.random(seed);
        boolean lopsided = seed % 3 == 0;
        Cloud a = onAGrid(random, lopsided ? 2000 + random.nextInt(1000) : 150 + random.nextInt(400), seed % 2 == 0);
        Cloud b = onAGrid(random, lopsided ? 10 + random.nextInt(30) : 150 + random.nextInt(400), seed % 2 == 0);
        Problem points = Samples.squaredDistances(a, b);
        Problem problem = seed % 5 < 2
                ? new Problem(new StoredCosts(points.costs().toMatrix(Execution.UNBOUNDED)), a.masses(), b.masses())
                : points;

        assertThat(Coarsening.ifHelpful(problem.costs(), Execution.UNBOUNDED)).isNotNull();
        Plans.assertCoupling(new NetworkSimplex(problem, Execution.UNBOUNDED).plan(), a.masses(), b.masses(), 1e-14);
        Plans.assertCertified(problem, solve(problem));
    }

    /** A coarse grid has many equal points and tied costs. */
    private static Cloud onAGrid(Random random, int size, boolean coarse) {
        double[] places = random.ints(2L * size, 0, coarse ? 9 : 900)
                .mapToDouble(k -> k / (coarse ? 9.0 : 900))
                .toArray();
        return Cloud.of(new Matrix(size, 2, places), Samples.masses(random, size));
    }

    @Test
    void coarserProblemsAreNotTriedInManyDimensionsOrOnEqualCosts() {
        Random random = Samples.random(0);
        Problem spread = Samples.squaredDistances(Samples.cloud(random, 300, 40), Samples.cloud(random, 300, 40));

        assertThat(Coarsening.ifHelpful(spread.costs(), Execution.UNBOUNDED)).isNull();
        assertThat(Coarsening.ifHelpful(new StoredCosts(Matrix.zeros(300, 300)), Execution.UNBOUNDED))
                .isNull();
    }

    @Seeded
    void aCappedSolveSaysSoAndBoundsItsError(long seed) {
        Random random = Samples.random(seed);
        Problem problem = Samples.squaredDistances(Samples.cloud(random, 50, 2), Samples.cloud(random, 50, 2));

        Solution capped = new ExactSolver(10).solve(problem, Execution.UNBOUNDED);

        assertFalse(capped.convergence().converged());
        assertEquals(10, capped.convergence().iterations());
        Plans.assertCoupling(capped.plan().get(), problem.rowMasses(), problem.columnMasses(), 1e-14);
        assertThat(capped.cost() - solve(problem).cost())
                .isBetween(0.0, capped.convergence().residual());
    }

    @Seeded
    void theGradientMatchesFiniteDifferences(long seed) {
        Random random = Samples.random(seed);
        Matrix x = Samples.matrix(random, 5, 2);
        double[] masses = Samples.masses(random, 5);
        Cloud b = Samples.cloud(random, 4, 2);
        Metric metric = random.nextBoolean() ? Metric.EUCLIDEAN : Metric.MANHATTAN;
        double p = metric == Metric.MANHATTAN ? 2 : 1 + random.nextInt(3);
        var costs = new PointCosts(Cloud.of(x, masses), b, metric, p);

        Plans.assertGradient(
                costs.gradient(solve(costs.problem()).plan().get()).a(),
                x,
                moved -> solve(new PointCosts(Cloud.of(moved, masses), b, metric, p).problem())
                        .cost());
    }
}

package io.graphkin.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Masses;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Samples;
import io.graphkin.transport.entropic.CostSummary;
import io.graphkin.transport.entropic.MultiscaleSinkhorn;
import io.graphkin.transport.entropic.Sinkhorn;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.exact.MultiscaleSolver;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solvers for large clouds, against dual certificates and the solvers that hold all pairs. */
class LargeCloudsTest {
    private static final Execution NOW = Execution.UNBOUNDED;

    /** A Gaussian cloud, with equal masses or with random ones of which some are 0. */
    private static Cloud cloud(Random random, int size, int dimension, double shift, boolean equal) {
        Matrix points = Samples.matrix(random, size, dimension);
        Arrays.setAll(points.values(), k -> points.values()[k] * (1 + shift / 2 * (k % dimension)) + shift);
        double[] masses = random.doubles(size)
                .map(mass -> equal ? 1 : Math.max(0, mass - 0.05))
                .toArray();
        return Cloud.of(points, Masses.normalized(masses, size));
    }

    /** The dual objective, once a scan of all pairs has shown that the potentials are feasible. */
    private static double certifiedLowerBound(Problem problem, Potentials potentials) {
        double[] row = new double[problem.costs().columns()];
        for (int i = 0; i < problem.costs().rows(); i++) {
            problem.costs().copyRow(i, row, 0);
            int j = Loops.ACTIVE.argminDifference(row, potentials.columns());
            assertTrue(potentials.rows()[i] + potentials.columns()[j] <= row[j] + 1e-11);
        }
        return potentials.objective(problem);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2500, 2500, 2, EUCLIDEAN, 2, true, 1", "0, 2300, 2100, 2, MANHATTAN, 1.5, false, 1",
        "0.02, 6000, 6000, 2, EUCLIDEAN, 2, true, 2", "0.02, 5000, 40, 3, EUCLIDEAN, 1, true, 2",
        "0.05, 700, 4500, 4, EUCLIDEAN, 2, false, 2", "0.001, 4200, 4200, 2, EUCLIDEAN, 2, true, 0"
    })
    void thePlanIsFeasibleAndItsGapIsCertified(
            double gap, int n, int m, int dimension, Metric metric, double p, boolean equal, double shift) {
        Random random = Samples.random(n);
        var costs = new PointCosts(
                cloud(random, n, dimension, 0, equal), cloud(random, m, dimension, shift, equal), metric, p);
        Problem problem = costs.problem();

        Solution solution = gap == 0
                ? ExactSolver.UNLIMITED.solve(problem, NOW)
                : new MultiscaleSolver(gap, ExactSolver.UNLIMITED).solve(costs, NOW);

        assertTrue(solution.convergence().converged());
        Plans.assertCoupling(solution.plan().get(), problem.rowMasses(), problem.columnMasses(), 1e-13);
        assertEquals(solution.plan().get().cost(costs), solution.cost(), 1e-11);
        double lower = certifiedLowerBound(problem, solution.potentials().get());
        assertThat(solution.cost() - solution.convergence().residual()).isLessThanOrEqualTo(lower + 1e-10);
        assertThat(solution.cost()).isLessThanOrEqualTo((1 + gap) * lower + 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.02, true", "2, 3, false", "9, 0.5, false", "1, 1e-14, true"})
    void aTruncatedKernelGivesTheCostOfAStoredOne(int dimension, double epsilon, boolean equal) {
        Random random = Samples.random(dimension);
        var costs = new PointCosts(
                cloud(random, 300, dimension, 0, equal),
                cloud(random, epsilon < 1e-6 ? 300 : 1100, dimension, 1, equal),
                Metric.EUCLIDEAN,
                2);
        Problem problem = costs.problem();
        CostSummary summary = CostSummary.of(problem, NOW);

        Solution stored = new Sinkhorn(1e-8, 2000).solve(problem, summary, epsilon, NOW);
        Solution truncated = new MultiscaleSinkhorn(1e-8, 2000).solve(costs, summary, epsilon, NOW);

        assertEquals(stored.convergence().converged(), truncated.convergence().converged());
        assertEquals(stored.cost(), truncated.cost(), 1e-6 * stored.cost());
        assertEquals(
                stored.potentials().get().objective(problem),
                truncated.potentials().get().objective(problem),
                1e-6 * stored.cost());
    }

    @Test
    void aTruncatedPlanThatDidNotConvergeIsRoundedToAFeasibleOne() {
        Random random = Samples.random(0);
        var costs =
                new PointCosts(cloud(random, 200, 2, 0, false), cloud(random, 1100, 2, 1, false), Metric.EUCLIDEAN, 2);

        Solution solution =
                new MultiscaleSinkhorn(1e-9, 2).solve(costs, CostSummary.of(costs.problem(), NOW), 0.05, NOW);

        assertFalse(solution.convergence().converged());
        Plan plan = solution.plan().get();
        Plans.assertCoupling(plan, costs.from().masses(), costs.to().masses(), 1e-12);
        assertEquals(plan.cost(costs), solution.cost(), 1e-9);
    }
}

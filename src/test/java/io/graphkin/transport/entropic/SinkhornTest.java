package io.graphkin.transport.entropic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SinkhornTest {
    private static Solution solve(Problem problem, double epsilon, long mostPasses) {
        return new Sinkhorn(1e-9, mostPasses)
                .solve(problem, CostSummary.of(problem, Execution.UNBOUNDED), epsilon, Execution.UNBOUNDED);
    }

    private static Problem problem(Random random, int most) {
        return Samples.squaredDistances(
                Samples.cloud(random, 1 + random.nextInt(most), 2), Samples.cloud(random, 1 + random.nextInt(most), 2));
    }

    /** The optimum is the only coupling of this form. */
    @Seeded
    void thePlanIsACouplingOfGibbsForm(long seed) {
        Random random = Samples.random(seed);
        Problem problem = problem(random, 60);
        double epsilon = Math.pow(10, random.nextDouble(-5, 6));

        Solution solution = solve(problem, epsilon, 10_000);

        assertTrue(solution.convergence().converged(), solution.convergence() + " at " + epsilon);
        Plans.assertCoupling(solution.plan().get(), problem.rowMasses(), problem.columnMasses(), 1e-9);
        Matrix plan = Plans.dense(
                solution.plan().get(), problem.costs().rows(), problem.costs().columns());
        Potentials potentials = solution.potentials().get();
        for (int i = 0; i < plan.rows(); i++) {
            for (int j = 0; j < plan.columns(); j++) {
                double masses = problem.rowMasses()[i] * problem.columnMasses()[j];
                double exponent = (potentials.rows()[i]
                                + potentials.columns()[j]
                                - problem.costs().get(i, j))
                        / epsilon;
                assertTrue(Double.isFinite(exponent));
                assertEquals(masses == 0 ? 0 : masses * Math.exp(exponent), plan.get(i, j), 1e-8);
            }
        }
    }

    /** The relative entropy of a coupling is at most log min(n, m), which bounds what the entropy can add. */
    @Seeded
    void atAnyEpsilonTheCostIsJustAboveTheExactOne(long seed) {
        Random random = Samples.random(seed);
        Problem problem = problem(random, 40);
        double exact = ExactSolver.UNLIMITED.solve(problem, Execution.UNBOUNDED).cost();
        for (double epsilon : new double[] {1e-200, 1e-15, 1e-11, 1e-8, 1e-5, 1e-3, 1e-2, 1, 1e100}) {
            Solution solution = solve(problem, epsilon, 10_000);
            assertTrue(solution.convergence().converged(), solution.convergence() + " at " + epsilon);
            assertThat(solution.cost()).isBetween(exact - 1e-7, exact + epsilon * Math.log(40) + 1e-7);
        }
    }

    @Seeded
    void aCappedSolveSaysSoAndStillGivesACoupling(long seed) {
        Random random = Samples.random(seed);
        Problem problem = Samples.squaredDistances(Samples.cloud(random, 50, 2), Samples.cloud(random, 50, 2));

        Solution solution = solve(problem, 0.01, 10);

        assertFalse(solution.convergence().converged());
        assertThat(solution.convergence().iterations()).isLessThanOrEqualTo(10);
        assertThat(solution.convergence().residual()).isGreaterThan(1e-9);
        Plans.assertCoupling(solution.plan().get(), problem.rowMasses(), problem.columnMasses(), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void distantClustersCostWhatTheyCostApart(double shift) {
        double far = 0x1p30;
        Problem near = Samples.squaredDistances(Samples.line(0, 1, 3), Samples.line(shift, 1, 3));
        Problem both = Samples.squaredDistances(
                Samples.line(0, 1, 3, far, far + 1, far + 3), Samples.line(shift, 1, 3, far + shift, far + 1, far + 3));
        for (double epsilon : new double[] {0.001, 0.5}) {
            assertEquals(
                    solve(near, epsilon, 10_000).cost(),
                    solve(both, epsilon, 10_000).cost(),
                    1e-7);
        }
    }
}

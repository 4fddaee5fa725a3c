package io.graphkin.neural.wormhole;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.entropic.Sinkhorn;
import io.graphkin.transport.gromov.EntropicGromovSolver;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.GromovSolver;
import io.graphkin.transport.gromov.MeasureNetwork;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The debiased entropic transport cost {@code S(x, y) = W(x, y) - W(x, x) / 2 - W(y, y) / 2} that Wormhole learns. W
 * includes the entropy term, so its gradient can be taken with the optimal plan held fixed.
 *
 * <p>Cost: O(n m) time per Sinkhorn iteration and O(n m) memory, for clouds of n and m points. Gromov-Wasserstein adds
 * O(n m (n + m)) time per outer iteration and O(n^2 + m^2) memory.
 *
 * <p>Reference: Haviv et al., Wasserstein Wormhole (2024).
 */
public record Divergence(Kind kind, double epsilon) {
    private static final Sinkhorn SOLVER = new Sinkhorn(1e-7, 1000);

    /** The ground cost. */
    public enum Kind {
        /** Squared Euclidean. */
        WASSERSTEIN,
        MANHATTAN,
        /** Squared differences of Euclidean distances. */
        GROMOV_WASSERSTEIN;

        /** The power of length in which the cost is measured. */
        public int power() {
            return this == MANHATTAN ? 1 : 2;
        }
    }

    /** One of the three terms W, and its gradient with respect to the points of the first cloud. */
    record Term(double value, Supplier<Matrix> gradient) {}

    Term term(Cloud a, Cloud b, Execution execution) {
        if (kind != Kind.GROMOV_WASSERSTEIN) {
            var costs =
                    new PointCosts(a, b, kind == Kind.MANHATTAN ? Metric.MANHATTAN : Metric.EUCLIDEAN, kind.power());
            Problem problem = costs.problem();
            Sinkhorn.DenseSolution solved = SOLVER.solveWithWarmStart(problem, null, epsilon, execution);
            return new Term(
                    solved.potentials().objective(problem),
                    () -> costs.gradient(Plan.of(solved.plan())).a());
        }
        var problem = new GromovProblem(network(a, execution), network(b, execution), null, 1);
        GromovSolver.Result result = new EntropicGromovSolver(epsilon, 1e-6, 100).solve(problem, execution);
        Plan plan = result.plan();
        double entropy = IntStream.range(0, plan.size())
                .mapToDouble(k -> plan.values()[k]
                        * Math.log(plan.values()[k] / a.masses()[plan.rows()[k]] / b.masses()[plan.columns()[k]]))
                .sum();
        return new Term(result.cost() + epsilon * entropy, () -> problem.distortionGradient(plan, a));
    }

    private static MeasureNetwork network(Cloud cloud, Execution execution) {
        return MeasureNetwork.of(new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 1).toMatrix(execution), cloud.masses());
    }
}

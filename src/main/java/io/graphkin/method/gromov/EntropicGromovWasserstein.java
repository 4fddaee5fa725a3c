package io.graphkin.method.gromov;

import static io.graphkin.data.Content.Form.DISTANCES;
import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.gromov.EntropicGromovSolver;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.GromovSolver;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "entropic-gromov-wasserstein",
        summary = "Gromov-Wasserstein with a soft plan, which shows how sure each match is.",
        description = """
                The plan is a stationary point of the Gromov-Wasserstein objective plus `epsilon KL(T | a b')`, \
                reached from the independent coupling. `cost` is the objective without the entropy, as POT's \
                `entropic_gromov_wasserstein2` and its fused form give it, so an item is not at distance 0 from \
                itself. The solver is numerically stable for any epsilon. `residual` is the L1 change of the plan in \
                the last step.""",
        reference = "Peyré, Cuturi and Solomon, Gromov-Wasserstein Averaging of Kernel and Distance Matrices (2016)",
        inputs = {GRAPH, POINTS, DISTANCES},
        includes = Include.PLAN,
        upperBound = true)
record EntropicGromovWasserstein(
        @Param(
                doc = "The weight of the entropy, in the units of the cost. By default each pair gets 0.05 "
                        + "times the cost of its independent coupling; a comparison reports the value used.",
                min = 1e-200)
        @Nullable
        Double epsilon,

        @Param(doc = OPTIONAL_ALPHA_DOC, orElse = "1", min = 0, max = 1)
        double alpha,

        StructureParams relations,

        @Param(
                doc = "The solver stops when a step changes the plan by at most this, in the L1 norm.",
                orElse = "1e-6",
                min = 1e-12,
                max = 1)
        double tolerance,

        @Param(doc = "The solver gives up after this many steps.", orElse = "1000", min = 1, max = 1e9)
        int maxIterations)
        implements GromovMethod {
    private static final double DEFAULT_RELATIVE_EPSILON = 0.05;

    @Override
    public Comparison compare(
            Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b, Set<Include> wanted, Execution execution) {
        GromovProblem problem = problem(a, b, execution);
        double chosen = epsilon != null ? epsilon : defaultEpsilon(problem);
        GromovSolver.Result result =
                new EntropicGromovSolver(chosen, tolerance, maxIterations).solve(problem, execution);
        return Comparison.ofCost(result.cost(), 2, result.convergence())
                .withPlan(wanted, result::plan)
                .withChosenParam("epsilon", chosen);
    }

    private static double defaultEpsilon(GromovProblem problem) {
        double cost = EntropicGromovSolver.startingCost(problem);
        return cost > 1e-198 ? DEFAULT_RELATIVE_EPSILON * cost : 1;
    }

    @Override
    public Workload solverWorkload(CanonicalItem a, CanonicalItem b) {
        double size = (double) a.size() + b.size();
        double entries = (double) a.size() * b.size();
        return new Workload(
                Math.min(maxIterations, 60) * (entries * (0.04 * size + 60) + 2000 * size), 120 * entries + 400 * size);
    }
}

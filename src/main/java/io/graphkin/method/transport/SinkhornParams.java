package io.graphkin.method.transport;

import io.graphkin.method.Include;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.entropic.Blur;
import io.graphkin.transport.entropic.CostSummary;
import io.graphkin.transport.entropic.MultiscaleSinkhorn;
import io.graphkin.transport.entropic.RelaxedSinkhorn;
import io.graphkin.transport.entropic.Sinkhorn;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of entropic transport. */
public record SinkhornParams(
        @Param(
                doc = "The weight of the entropy, in the units of the costs. By default each pair gets 0.05 "
                        + "times the difference between its mean cost and its minimum cost; a comparison reports "
                        + "the value used.",
                min = 1e-200)
        @Nullable
        Double epsilon,

        @Param(
                doc = "The solver stops when the L1 error of the plan's marginals is at most this.",
                orElse = "1e-9",
                min = 1e-14,
                max = 1)
        double tolerance,

        @Param(
                doc = "The solver gives up after this many passes over the cost matrix.",
                orElse = "10000",
                min = 1,
                max = 1e9)
        int maxIterations) {
    static final String BLUR_WARNING =
            "The default epsilon follows the largest costs, and is far above those that the plan uses, so the result is blurred; set params.epsilon, or use wasserstein.";

    static final List<Map<String, Object>> CHEAPER = List.of(Map.of("tolerance", 1e-4), Map.of("tolerance", 0.01));

    private static final double DEFAULT_RELATIVE_EPSILON = 0.05;

    /** A forecast of one solve. A plan or a gradient adds the work of listing the dense plan's entries. */
    static Workload workload(double rows, double columns, double dimension, Set<Include> wanted) {
        double entries = rows * columns;
        return Sinkhorn.workload(rows, columns, dimension)
                .plus(wanted.contains(Include.PLAN) ? new Workload(150 * entries, 56 * entries) : Workload.NONE)
                .plus(
                        wanted.contains(Include.GRADIENT)
                                ? new Workload((150 + 5 * dimension) * entries, 32 * entries)
                                : Workload.NONE);
    }

    RelaxedSinkhorn relaxed(Problem problem, Execution execution) {
        CostSummary summary = CostSummary.of(problem, execution);
        return new RelaxedSinkhorn(
                new Sinkhorn(tolerance, maxIterations), summary, epsilon != null ? epsilon : defaultEpsilon(summary));
    }

    /** Whether a balanced solve between points keeps no kernel in memory. A plan and a gradient need it. */
    private static boolean isMultiscale(double rows, double columns, Set<Include> wanted) {
        return MultiscaleSinkhorn.suits(rows, columns)
                && !wanted.contains(Include.PLAN)
                && !wanted.contains(Include.GRADIENT);
    }

    /** A forecast of {@link #solve}; a dimension of 0 stands for costs that are given. */
    Workload balancedWorkload(double rows, double columns, double dimension, Set<Include> wanted) {
        return dimension > 0 && isMultiscale(rows, columns, wanted)
                ? new MultiscaleSinkhorn(tolerance, maxIterations).workload(rows, columns, dimension)
                : workload(rows, columns, dimension, wanted);
    }

    SolvedProblem solve(Problem problem, Set<Include> wanted, Execution execution) {
        CostSummary summary = CostSummary.of(problem, execution);
        double chosen = epsilon != null ? epsilon : defaultEpsilon(summary);
        Solution solution =
                problem.costs() instanceof PointCosts points && isMultiscale(points.rows(), points.columns(), wanted)
                        ? new MultiscaleSinkhorn(tolerance, maxIterations).solve(points, summary, chosen, execution)
                        : new Sinkhorn(tolerance, maxIterations).solve(problem, summary, chosen, execution);
        return new SolvedProblem(
                problem,
                solution,
                chosen,
                epsilon == null && Blur.hidesCosts(problem, summary, chosen, solution.cost(), execution));
    }

    /** Where all costs are equal, epsilon changes nothing; it then follows their size. */
    private static double defaultEpsilon(CostSummary summary) {
        double scale = summary.spread() > 0 ? summary.mean() - summary.min() : Math.abs(summary.mean());
        return scale > 1e-198 ? DEFAULT_RELATIVE_EPSILON * scale : 1;
    }

    SinkhornParams withEpsilon(double fixedEpsilon) {
        return new SinkhornParams(fixedEpsilon, tolerance, maxIterations);
    }
}

package io.graphkin.method.gromov;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.GromovSolver;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The parameters of the Frank-Wolfe search for a Gromov-Wasserstein plan. */
record FrankWolfeParams(
        @Param(
                doc = "The number of further starting plans to try after the first; more can only lower the "
                        + "result. By default it is 8 if the product of the two sizes is at most 256, else 0; a "
                        + "comparison reports the value used.",
                min = 0,
                max = 10_000)
        @Nullable
        Integer restarts,

        @Param(doc = "The seed of the random restarts.", orElse = "0")
        long seed,

        @Param(
                doc = "The solver stops when a step lowers the cost by less than this fraction of it.",
                orElse = "1e-9",
                min = 0,
                max = 1)
        double tolerance,

        @Param(
                doc = "The solver gives up on a starting plan after this many steps.",
                orElse = "10000",
                min = 1,
                max = 1e9)
        int maxIterations) {
    /** Small problems have the worst local optima, and restarts cost them least. */
    private static final int SMALL_PROBLEM_ENTRIES = 256;

    private static final int RESTARTS_WHEN_SMALL = 8;

    private int restartsFor(CanonicalItem a, CanonicalItem b) {
        if (restarts != null) {
            return restarts;
        }
        return (long) a.size() * b.size() <= SMALL_PROBLEM_ENTRIES ? RESTARTS_WHEN_SMALL : 0;
    }

    /** Runs {@code search}. Equal items need none: their plan leaves {@code movedFraction} of each mass in place. */
    Comparison compare(
            GromovMethod method,
            Prepared<GromovMethod.PreparedNetwork> a,
            Prepared<GromovMethod.PreparedNetwork> b,
            double movedFraction,
            BiFunction<GromovProblem, GromovSolver, GromovSolver.Result> search,
            Set<Include> wanted,
            Execution execution) {
        GromovProblem problem = method.problem(a, b, execution);
        int chosen = restartsFor(a.item(), b.item());
        GromovSolver.Result result = a.item().hash().equals(b.item().hash())
                ? new GromovSolver.Result(
                        0,
                        Plan.identity(Vectors.scaled(problem.first().masses(), movedFraction)),
                        Convergence.CLOSED_FORM)
                : search.apply(problem, new GromovSolver(chosen, seed, tolerance, maxIterations));
        return method.report(problem, result, a, b, wanted, execution).withChosenParam("restarts", chosen);
    }

    Workload workload(CanonicalItem a, CanonicalItem b) {
        return GromovSolver.workload(a.size(), b.size()).repeated(1.0 + restartsFor(a, b));
    }
}

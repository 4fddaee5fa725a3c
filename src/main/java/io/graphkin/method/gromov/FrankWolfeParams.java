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
import io.graphkin.transport.gromov.Isomorphism;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The parameters of the Frank-Wolfe search for a Gromov-Wasserstein plan. */
record FrankWolfeParams(
        @Param(
                doc = "The number of further starting plans to try after the first; more can only lower the "
                        + "result. By default it is 8 if the product of the two sizes is at most 256, else 0; a "
                        + "comparison reports the value used. If that product is at most 100, each of the first 8 restarts "
                        + "of a balanced problem tries up to 16 plans, or up to 4 where features are fused.",
                min = 0,
                max = 10_000)
        @Nullable
        Integer restarts,

        @Param(doc = "The seed of the random restarts.", orElse = "0")
        long seed,

        @Param(
                doc =
                        "The solver stops when a step lowers the cost by less than this fraction of it. On a large problem "
                                + "it also stops, with a warning, when ten short steps together gain less than a million times "
                                + "this fraction, and less than a thousandth.",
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
    private static final int SMALLEST_PROBLEM_ENTRIES = 100;

    private int restartsFor(CanonicalItem a, CanonicalItem b) {
        return restartsOr((long) a.size() * b.size() <= SMALL_PROBLEM_ENTRIES ? RESTARTS_WHEN_SMALL : 0);
    }

    int restartsOr(int byDefault) {
        return restarts != null ? restarts : byDefault;
    }

    GromovSolver solver(int starts) {
        return new GromovSolver(starts, seed, tolerance, maxIterations);
    }

    /** The number of further starting plans. */
    private int startsFor(GromovMethod method, CanonicalItem a, CanonicalItem b) {
        if ((long) a.size() * b.size() > SMALLEST_PROBLEM_ENTRIES || !(method instanceof BalancedGromovMethod)) {
            return restartsFor(a, b);
        }
        int asked = restartsFor(a, b);
        int plansPerRestart = Math.min(a.size() * b.size() / 3, method.alpha() < 1 ? 4 : 16);
        return Math.max(asked, Math.min(asked, RESTARTS_WHEN_SMALL) * plansPerRestart);
    }

    /** Runs {@code search}. Equal structures need none: their plan matches {@code movedFraction} of each mass. */
    Comparison compare(
            GromovMethod method,
            Prepared<GromovMethod.PreparedNetwork> a,
            Prepared<GromovMethod.PreparedNetwork> b,
            double movedFraction,
            BiFunction<GromovProblem, GromovSolver, GromovSolver.Result> search,
            Set<Include> wanted,
            Execution execution) {
        GromovProblem problem = method.problem(a, b, execution);
        GromovSolver.Result result = a.item().hash().equals(b.item().hash())
                ? new GromovSolver.Result(
                        0,
                        Plan.identity(Vectors.scaled(problem.first().masses(), movedFraction)),
                        Convergence.CLOSED_FORM)
                : Isomorphism.find(problem, movedFraction, execution);
        if (result == null || !Isomorphism.isExact(problem, result.cost())) {
            GromovSolver.Result found = search.apply(problem, solver(startsFor(method, a.item(), b.item())));
            result = result == null || found.cost() < result.cost() ? found : result;
        }
        Comparison comparison = method.report(problem, result, a, b, wanted, execution)
                .withChosenParam("restarts", restartsFor(a.item(), b.item()));
        boolean stalled =
                !result.convergence().converged() && result.convergence().iterations() < maxIterations;
        return stalled
                ? comparison.withWarning(
                        "The search stopped because its progress had stalled; lower params.tolerance to let it go on.")
                : comparison;
    }

    Workload workload(GromovMethod method, CanonicalItem a, CanonicalItem b) {
        Workload one = GromovSolver.workload(a.size(), b.size());
        // Exchanges about double the time of a restart.
        double effort = GromovSolver.isTiny(a.size(), b.size(), method.alpha() < 1) ? 2 : 1;
        return one.repeated(1 + effort * startsFor(method, a, b));
    }
}

package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.Masses;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Method;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.GroundCostMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.entropic.RelaxedSinkhorn;
import io.graphkin.transport.exact.PartialSolver;
import io.graphkin.transport.subset.SubsetSelection;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Transport with capped columns. The selection and registration operations solve with this method too. */
@Spec(
        name = "subset-wasserstein",
        summary = "How well `a` is contained in `b`: all of `a` is moved, onto whichever part of `b` is nearest.",
        description = """
                `cost` is the minimum of `<T, M>` over plans that move all of `a` and give no point of `b` more than \
                `cap` times its mass. At cap 1 it is `wasserstein`; at a large cap every point goes to its nearest. \
                `support` lists the points of `b` that were selected; equal points share the mass that they receive. \
                A column's potential is negative where its cap binds. The solver `entropic` adds `epsilon KL(T | a \
                b')`, and `proximal` repeats that `steps` times relative to the plan before, which is as sharp as \
                `epsilon / steps`. Their plans are dense, and only `exact` gives a `gradient`.""",
        reference = "Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023)",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.POTENTIALS, Include.GRADIENT},
        symmetric = false)
public record SubsetWasserstein(
        @Param(
                doc = "The most that a point of `b` may receive, as a multiple of its own mass. These caps must "
                        + "sum to at least 1.",
                orElse = "2",
                min = 0)
        double cap,

        @Param(
                doc = "Whether the masses of `b` are first scaled to sum to 1. If not, each point's cap is "
                        + "`cap` times its mass as sent.",
                orElse = "true")
        boolean scaleMasses,

        @Param(doc = "The solver that finds the transport plan.", orElse = "exact")
        Solver solver,

        @Param(
                doc = "The number of steps of the `proximal` solver. More steps give a sharper plan.",
                orElse = "20",
                min = 1,
                max = 10_000)
        int steps,

        GroundCost ground,
        SinkhornParams regularization,
        PointSource points)
        implements GroundCostMethod {
    /** How the plan is found. */
    public enum Solver {
        EXACT,
        ENTROPIC,
        PROXIMAL
    }

    @Override
    public boolean keepsMasses() {
        return !scaleMasses;
    }

    /** Gives the rows masses that sum to 1 and the columns their caps, or throws if those are too small. */
    private Problem capped(Problem problem) {
        double[] caps = Vectors.scaled(problem.columnMasses(), cap);
        if (Vectors.sum(caps) < 1 - PartialSolver.MASS_TOLERANCE) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "The caps sum to " + (float) Vectors.sum(caps)
                            + ", which cannot hold a mass of 1; raise cap to at least "
                            + (float) (1 / Vectors.sum(problem.columnMasses())) + ".",
                    "/params/cap");
        }
        return new Problem(
                problem.costs(),
                Masses.normalized(problem.rowMasses(), problem.costs().rows()),
                caps);
    }

    /** Solves a problem whose masses are the items' own. Equal points of {@code b} share what they take. */
    public SolvedProblem solve(PointCosts costs, Execution execution) {
        SolvedProblem solved = solve(costs.problem(), execution);
        Solution found = solved.solution();
        Supplier<Plan> shared = solver != Solver.EXACT
                ? found.plan()
                : () -> SubsetSelection.sharedAmongDuplicates(
                        found.plan().get(),
                        costs.to().byAxis().transposed(),
                        costs.to().masses(),
                        execution);
        return new SolvedProblem(
                solved.problem(),
                new Solution(found.cost(), found.convergence(), shared, found.potentials()),
                solved.epsilon());
    }

    /** Solves a problem whose masses are the items' own, without sharing mass among equal points. */
    public SolvedProblem solve(Problem given, Execution execution) {
        Problem problem = capped(given);
        if (solver == Solver.EXACT) {
            return new SolvedProblem(problem, PartialSolver.withCappedColumns(problem, execution), 0);
        }
        RelaxedSinkhorn sinkhorn = regularization.relaxed(problem, execution);
        return new SolvedProblem(
                problem,
                sinkhorn.capped(problem, solver == Solver.PROXIMAL ? steps : 1, execution),
                sinkhorn.epsilon());
    }

    @Override
    public Comparison compare(PointCosts costs, Set<Include> wanted, Execution execution) {
        SolvedProblem solved = solve(costs, execution);
        Comparison comparison = solved.report(ground.p(), wanted);
        return solver == Solver.EXACT
                ? comparison.withGradient(
                        wanted, () -> costs.gradient(solved.solution().plan().get(), execution))
                : comparison;
    }

    @Override
    public Comparison solve(Problem problem, Set<Include> wanted, Execution execution) {
        return solve(problem, execution).report(1, wanted);
    }

    @Override
    public Workload forecastSolve(double rows, double columns, double dimension, Set<Include> wanted) {
        if (solver == Solver.EXACT) {
            return PartialSolver.workload(rows, columns, dimension);
        }
        // Only the last step's plan is handed out.
        Workload whole = SinkhornParams.workload(rows, columns, dimension, wanted);
        double earlierSteps = solver == Solver.PROXIMAL ? steps / 4.0 : 0;
        return whole.plus(new Workload(
                earlierSteps
                        * SinkhornParams.workload(rows, columns, dimension, Set.of())
                                .nanos(),
                0));
    }

    @Override
    public Set<String> unusedParams() {
        boolean entropic = solver != Solver.EXACT;
        return Method.unless(Map.of(
                "epsilon",
                entropic,
                "tolerance",
                entropic,
                "maxIterations",
                entropic,
                "steps",
                solver == Solver.PROXIMAL));
    }
}

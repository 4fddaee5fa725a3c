package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.GroundCostMethod;
import io.graphkin.method.points.PartialMassParams;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.exact.PartialSolver;
import java.util.Set;

@Spec(
        name = "partial-wasserstein",
        summary = "Moves only the cheapest part of the mass, so outliers on both sides are left out.",
        description = """
                `cost` is the minimum of `<T, M>` over plans that move `mass` in total and no more than its own mass \
                from or to any point, as POT's `partial_wasserstein2` gives it. Masses are used as they are sent, \
                without scaling. An item without `masses` has a total of 1, so set `mass` below that. The result is \
                exact, but it is not a metric.""",
        reference =
                "Chapel, Alaya and Gasso, Partial Optimal Transport with Applications on Positive-Unlabeled Learning (2020)",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.GRADIENT})
record PartialWasserstein(PartialMassParams moved, GroundCost ground, PointSource points) implements GroundCostMethod {
    @Override
    public boolean keepsMasses() {
        return true;
    }

    @Override
    public Comparison compare(PointCosts costs, Set<Include> wanted, Execution execution) {
        Problem problem = costs.problem();
        Solution solution = PartialSolver.solve(problem, mass(problem), execution);
        return report(problem, solution, ground.p(), wanted)
                .withGradient(wanted, () -> costs.gradient(solution.plan().get(), execution));
    }

    @Override
    public Comparison solve(Problem problem, Set<Include> wanted, Execution execution) {
        return report(problem, PartialSolver.solve(problem, mass(problem), execution), 1, wanted);
    }

    private double mass(Problem problem) {
        return moved.massToMove(problem.rowMasses(), problem.columnMasses());
    }

    private Comparison report(Problem problem, Solution solution, double p, Set<Include> wanted) {
        return Comparison.ofCost(solution.cost(), p, solution.convergence())
                .withPlan(wanted, solution.plan())
                .withChosenParam("mass", mass(problem));
    }

    @Override
    public Workload forecastSolve(double rows, double columns, double dimension, Set<Include> wanted) {
        return PartialSolver.workload(rows, columns, dimension);
    }
}

package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.GroundCostMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import java.util.List;
import java.util.Map;
import java.util.Set;

@Spec(
        name = "sinkhorn",
        summary = "Transport with a smooth plan, which changes gradually as the points move.",
        description = """
            The plan T minimises `<T, M> + epsilon KL(T | a b')`, and `cost` is `<T, M>` without the entropy, as \
            POT's `sinkhorn2` gives it. A set is therefore not at distance 0 from itself; `sinkhorn-divergence` is. \
            The plan is dense and equals `a_i b_j exp((f_i + g_j - M_ij) / epsilon)` for the potentials f and g. \
            `residual` is the L1 error of the marginals. The solver is numerically stable for any epsilon; one that \
            is smaller than the rounding error of the costs gives the exact plan. A plan that did not converge is \
            rounded to a feasible one. `gradient` holds epsilon fixed. Beyond 33 million pairs of points the kernel \
                is not stored, unless `plan` or `gradient` is asked for: coarser clouds give the start, and entries that \
                hold less than a hundredth of `tolerance` together are skipped.""",
        reference = "Cuturi, Sinkhorn Distances: Lightspeed Computation of Optimal Transport (2013)",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.POTENTIALS, Include.GRADIENT})
record SinkhornCost(GroundCost ground, SinkhornParams regularization, PointSource points) implements GroundCostMethod {
    @Override
    public Comparison compare(PointCosts costs, Set<Include> wanted, Execution execution) {
        SolvedProblem solved = regularization.solve(costs.problem(), wanted, execution);
        return solved.report(ground.p(), wanted)
                .withGradient(wanted, () -> costs.gradient(solved.sensitivity(execution), execution));
    }

    @Override
    public Comparison solve(Problem problem, Set<Include> wanted, Execution execution) {
        return regularization.solve(problem, wanted, execution).report(1, wanted);
    }

    @Override
    public Workload forecastSolve(double rows, double columns, double dimension, Set<Include> wanted) {
        return regularization.balancedWorkload(rows, columns, dimension, wanted);
    }

    @Override
    public List<Map<String, Object>> cheaperParams() {
        return SinkhornParams.CHEAPER;
    }
}

package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.GroundCostMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.entropic.Blur;
import io.graphkin.transport.entropic.PlanSensitivity;
import io.graphkin.transport.entropic.RelaxedSinkhorn;
import java.util.Set;

@Spec(
        name = "sinkhorn-unbalanced",
        summary =
                "Entropic transport that may create and destroy mass at a price, for sets of unequal weight or with outliers.",
        description = """
                The plan T minimises `<T, M> + epsilon KL(T | a b') + rho KL(T 1 | a) + rho KL(T' 1 | b)`, and \
                `cost` is `<T, M>`, as POT's `sinkhorn_unbalanced2` gives it with `reg_m` = rho. Between sets that \
                are far apart almost no mass moves, so `cost` is almost 0; `penalties` gives the whole objective, \
                which keeps growing with the distance. Masses are used as they are sent, without scaling; an item \
                without `masses` has a total of 1. `residual` is the L1 error of the plan's sums, divided by its \
                total mass.""",
        reference = "Chizat et al., Scaling Algorithms for Unbalanced Transport Problems (2018)",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.GRADIENT})
record SinkhornUnbalanced(
        @Param(
                doc = "The weight of the penalty for creating or destroying mass, in the units of the costs. "
                        + "Little mass moves between points whose cost is more than a few times this.",
                orElse = "1",
                min = 1e-100)
        double rho,

        @Param(
                doc = "Whether `cost` is the whole objective, with its entropy and penalties, instead of `<T, "
                        + "M>` alone.",
                orElse = "false")
        boolean penalties,

        GroundCost ground,
        SinkhornParams regularization,
        PointSource points)
        implements GroundCostMethod {
    @Override
    public boolean keepsMasses() {
        return true;
    }

    @Override
    public Comparison compare(PointCosts costs, Set<Include> wanted, Execution execution) {
        Problem problem = costs.problem();
        RelaxedSinkhorn sinkhorn = regularization.relaxed(problem, execution);
        RelaxedSinkhorn.Unbalanced solved = sinkhorn.unbalanced(problem, rho, execution);
        return report(problem, solved, sinkhorn, ground.p(), wanted, execution).withGradient(wanted, () -> {
            Plan plan = solved.plan().get();
            return costs.gradient(
                    penalties ? plan : PlanSensitivity.of(plan, problem, sinkhorn.epsilon() / rho, execution),
                    execution);
        });
    }

    @Override
    public Comparison solve(Problem problem, Set<Include> wanted, Execution execution) {
        RelaxedSinkhorn sinkhorn = regularization.relaxed(problem, execution);
        return report(problem, sinkhorn.unbalanced(problem, rho, execution), sinkhorn, 1, wanted, execution);
    }

    private Comparison report(
            Problem problem,
            RelaxedSinkhorn.Unbalanced solved,
            RelaxedSinkhorn sinkhorn,
            double p,
            Set<Include> wanted,
            Execution execution) {
        double cost = penalties ? solved.objective() : solved.transportCost();
        Comparison comparison = Comparison.ofCost(p == 1 ? cost : Math.max(0, cost), p, solved.convergence())
                .withPlan(wanted, solved.plan())
                .withChosenParam("epsilon", sinkhorn.epsilon());
        double moved = solved.movedFraction()
                * Math.min(Vectors.sum(problem.rowMasses()), Vectors.sum(problem.columnMasses()));
        if (regularization.epsilon() == null
                && moved > 0
                && Blur.hidesCosts(
                        problem, sinkhorn.summary(), sinkhorn.epsilon(), solved.transportCost() / moved, execution)) {
            comparison = comparison.withWarning(SinkhornParams.BLUR_WARNING);
        }
        return solved.movedFraction() < 1e-3 && !penalties
                ? comparison.withWarning(
                        "Under a thousandth of the mass moved, so the cost says little; raise rho, or set penalties.")
                : comparison;
    }

    @Override
    public Workload forecastSolve(double rows, double columns, double dimension, Set<Include> wanted) {
        // Relaxed marginals make each pass a stronger contraction, so fewer are needed.
        return SinkhornParams.workload(rows, columns, dimension, wanted).repeated(0.5);
    }
}

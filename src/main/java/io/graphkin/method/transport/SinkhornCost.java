package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.CostMethod;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.Spec;
import io.graphkin.method.points.Ground;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Problem;
import io.graphkin.transport.entropic.Sinkhorn;
import java.util.Set;

@Spec(
        name = "sinkhorn",
        summary = "Transport with a smooth plan, which changes gradually as the points move.",
        description = """
            The plan T minimises `<T, M> + epsilon KL(T | a b')`, and `cost` is `<T, M>` without the entropy, as POT's \
            `sinkhorn2` gives it. A set is therefore not at distance 0 from itself; `sinkhorn-divergence` is. The plan \
            is dense and equals `a_i b_j exp((f_i + g_j - M_ij) / epsilon)` for the potentials f and g. `residual` is \
            the L1 error of the marginals. Any epsilon is safe; one that is lost in the rounding of the costs gives \
            the exact plan. A plan that did not converge is rounded to a feasible one.""",
        reference = "Cuturi, Sinkhorn Distances: Lightspeed Computation of Optimal Transport (2013)",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.POTENTIALS})
record SinkhornCost(Ground ground, Regularization regularization, PointSource points)
        implements PairMethod<Cloud>, PointMethod<Cloud>, CostMethod {
    @Override
    public Cloud prepare(CanonicalItem item, Execution execution) {
        return ground.cloud(points, item, execution);
    }

    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        return solve(ground.costs(a.form(), b.form()).problem(), ground.p(), wanted, execution);
    }

    @Override
    public Comparison solve(Problem problem, Set<Include> wanted, Execution execution) {
        return solve(problem, 1, wanted, execution);
    }

    private Comparison solve(Problem problem, double p, Set<Include> wanted, Execution execution) {
        Regularization.Solved solved = regularization.solve(problem, execution);
        return Comparison.of(solved.solution(), p, wanted).choosing("epsilon", solved.epsilon());
    }

    @Override
    public Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return solving(a.size(), b.size(), ground.effort(points.dimension(a)), wanted);
    }

    @Override
    public Workload solving(double rows, double columns, double dimension, Set<Include> wanted) {
        Workload densePlan = new Workload(150 * rows * columns, 56 * rows * columns);
        return Sinkhorn.workload(rows, columns, dimension)
                .plus(wanted.contains(Include.PLAN) ? densePlan : Workload.NONE);
    }

    @Override
    public long bytes(Cloud prepared) {
        return prepared.bytes();
    }
}

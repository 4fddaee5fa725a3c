package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.CostMethod;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Param;
import io.graphkin.method.Prepared;
import io.graphkin.method.Spec;
import io.graphkin.method.points.Ground;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.exact.LineSolver;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "wasserstein",
        summary = "The exact cost of moving one point set onto another, with the matching that achieves it.",
        description = """
            `cost` is the least `<T, M>` over plans T with `M = metric^p`, as POT's `emd2` gives it. A network simplex \
            finds it, or a sort in one dimension. An iteration is a pivot, and `residual` bounds how far `cost` may be \
            above the optimum. The potentials certify the result: no pair's sum exceeds its cost, and their means add \
            up to `cost`. `gradient` is given for the Euclidean and Manhattan metrics.""",
        reference = "Peyré and Cuturi, Computational Optimal Transport (2019), chapters 2 and 3",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.POTENTIALS, Include.GRADIENT})
record Wasserstein(
        Ground ground,

        @Param(doc = "Give up after this many pivots. By default only the deadline stops the solver.", min = 1)
        @Nullable
        Long maxIterations,

        PointSource points)
        implements PairMethod<Cloud>, PointMethod<Cloud>, CostMethod {
    @Override
    public Cloud prepare(CanonicalItem item, Execution execution) {
        return ground.cloud(points, item, execution);
    }

    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        PointCosts costs = ground.costs(a.form(), b.form());
        Problem problem = costs.problem();
        Solution solution = isLine(a.form().dimension())
                ? LineSolver.solve(
                        a.form().byAxis().values(),
                        problem.rowMasses(),
                        b.form().byAxis().values(),
                        problem.columnMasses(),
                        ground.p())
                : solver().solve(problem, execution);
        Comparison comparison = Comparison.of(solution, ground.p(), wanted);
        if (!wanted.contains(Include.GRADIENT) || !ground.metric().isFlat()) {
            return comparison;
        }
        Plan plan = solution.plan().get();
        return comparison.withGradient(costs.gradient(plan), costs.transposed().gradient(plan.transposed()));
    }

    @Override
    public Comparison solve(Problem problem, Set<Include> wanted, Execution execution) {
        return Comparison.of(solver().solve(problem, execution), 1, wanted);
    }

    private boolean isLine(double dimension) {
        return dimension == 1 && ground.metric().isFlat();
    }

    private ExactSolver solver() {
        return maxIterations == null ? ExactSolver.UNCAPPED : new ExactSolver(maxIterations);
    }

    @Override
    public Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double size = (double) a.size() + b.size();
        double dimension = points.dimension(a);
        Workload solve = isLine(dimension)
                ? new Workload(60 * size, 100 * size)
                : solving(a.size(), b.size(), ground.effort(dimension), wanted);
        return solve.plus(
                wanted.contains(Include.GRADIENT)
                        ? new Workload(10 * size * dimension, 16 * size * dimension)
                        : Workload.NONE);
    }

    @Override
    public Workload solving(double rows, double columns, double dimension, Set<Include> wanted) {
        return ExactSolver.workload(rows, columns, dimension);
    }

    @Override
    public long bytes(Cloud prepared) {
        return prepared.bytes();
    }
}

package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.Medians;
import io.graphkin.math.Vectors;
import io.graphkin.method.BarycenterMethod;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Bounds;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.GroundCostMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.exact.FreeSupportBarycenter;
import io.graphkin.transport.exact.LineSolver;
import io.graphkin.transport.exact.MultiscaleSolver;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "wasserstein",
        summary = "The exact cost of moving one point set onto another, with the matching that achieves it.",
        description = """
                `cost` is the minimum of `<T, M>` over plans T with `M = metric^p`, as POT's `emd2` gives it. A \
                network simplex finds it, or a sort in one dimension. A large problem starts from the optimum of a \
                coarser one. An iteration is a pivot after that, and `residual` bounds how far `cost` may be above \
                the optimum. The potentials certify the result: no pair's sum exceeds its cost, and their means add \
                up to `cost`. With a `gap`, `value` is that of a feasible plan, `bounds` encloses the optimum, and the \
                potentials certify `bounds.lower`. The barycenter, for squared Euclidean costs, is POT's `free_support_barycenter`.""",
        reference = "Peyré and Cuturi, Computational Optimal Transport (2019), chapters 2 and 3",
        inputs = {POINTS, GRAPH},
        includes = {Include.PLAN, Include.POTENTIALS, Include.GRADIENT})
record Wasserstein(
        GroundCost ground,

        @Param(
                doc = "The solver gives up on a comparison after this many pivots. By default only the deadline "
                        + "stops it.",
                min = 1)
        @Nullable
        Long maxIterations,

        @Param(
                doc =
                        "The solver may stop once `bounds.upper` is within this share of `bounds.lower`, which makes large sets in "
                                + "at most 6 dimensions far faster. At 0 it finds the optimum.",
                orElse = "0",
                min = 0,
                max = 1)
        double gap,

        PointSource points)
        implements GroundCostMethod, BarycenterMethod, BoundedMethod<Cloud> {
    @Override
    public Comparison compare(PointCosts costs, Set<Include> wanted, Execution execution) {
        Solution solution = solve(costs, execution);
        return report(solution, ground.p(), wanted)
                .withGradient(wanted, () -> costs.gradient(solution.plan().get(), execution));
    }

    private Solution solve(PointCosts costs, Execution execution) {
        Problem problem = costs.problem();
        if (isLine(costs.from().dimension())) {
            return LineSolver.solve(
                    costs.from().byAxis().values(),
                    problem.rowMasses(),
                    costs.to().byAxis().values(),
                    problem.columnMasses(),
                    ground.p());
        } else if (isMultiscale(costs.rows(), costs.columns(), costs.from().dimension())) {
            return new MultiscaleSolver(Math.pow(1 + gap, ground.p()) - 1, solver()).solve(costs, execution);
        }
        return solver().solve(problem, execution);
    }

    @Override
    public Comparison solve(Problem problem, Set<Include> wanted, Execution execution) {
        return report(solver().solve(problem, execution), 1, wanted);
    }

    private Comparison report(Solution solution, double p, Set<Include> wanted) {
        Comparison comparison = Comparison.of(solution, p, wanted);
        if (gap == 0) {
            return comparison;
        }
        double leastCost = solution.cost() - solution.convergence().residual();
        // Only given costs, whose p is 1, can be negative.
        double lower = solution.cost() < 0 ? leastCost : Math.pow(Math.max(0, leastCost), 1 / p);
        Comparison bounded = comparison.withBounds(new Bounds(Math.min(lower, comparison.value()), comparison.value()));
        return solution.convergence().converged()
                ? bounded
                : bounded.withWarning(
                        "The solver stopped before its bounds were within params.gap. They still enclose the true value.");
    }

    private boolean isMultiscale(double rows, double columns, double dimension) {
        return gap > 0 && MultiscaleSolver.suits(rows, columns, dimension);
    }

    @Override
    public List<Map<String, Object>> cheaperParams() {
        return List.of(Map.of("gap", 0.01));
    }

    @Override
    public Sketch sketch(Prepared<Cloud> item, Execution execution) {
        return CloudSketch.of(item.form(), ground);
    }

    /** The solver bounds its own rounding error, and reports it. */
    @Override
    public double maxAxisRatio() {
        return Double.POSITIVE_INFINITY;
    }

    private boolean isLine(double dimension) {
        return dimension == 1 && ground.metric().isNorm();
    }

    private ExactSolver solver() {
        return maxIterations == null ? ExactSolver.UNLIMITED : new ExactSolver(maxIterations);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double size = (double) a.size() + b.size();
        double dimension = points.dimension(a);
        if (isLine(dimension)) {
            return new Workload(70 * size, 130 * size);
        }
        // Latitudes and longitudes become three coordinates.
        dimension = ground.metric() == Metric.GREAT_CIRCLE ? Math.max(3, dimension) : dimension;
        double effort = ground.equivalentDimension(dimension) > dimension ? 3 : 1;
        Workload solve = isMultiscale(a.size(), b.size(), dimension)
                ? MultiscaleSolver.workload(a.size(), b.size(), dimension).repeated(effort)
                : forecastSolve(a.size(), b.size(), ground.equivalentDimension(dimension), wanted);
        return solve.plus(forecastGradient(a, b, wanted));
    }

    @Override
    public Workload forecastSolve(double rows, double columns, double dimension, Set<Include> wanted) {
        return ExactSolver.workload(rows, columns, dimension);
    }

    private static int barycenterSize(List<CanonicalItem> items, BarycenterOptions barycenterOptions) {
        Matrix start = barycenterOptions.start();
        Integer size = barycenterOptions.size();
        if (start != null) {
            return start.rows();
        }
        return size != null ? size : Medians.of(items, CanonicalItem::size);
    }

    /** Unless told otherwise it starts from evenly spaced quantiles, in canonical order, of the heaviest item. */
    @Override
    public Result barycenter(List<CanonicalItem> items, BarycenterOptions barycenterOptions, Execution execution) {
        List<Cloud> clouds = execution.map(items.size(), (index, worker) -> prepare(items.get(index), worker));
        Matrix start = barycenterOptions.start();
        if (start == null) {
            start = clouds.get(Vectors.argmax(barycenterOptions.weights()))
                    .resampled(barycenterSize(items, barycenterOptions));
        }
        FreeSupportBarycenter.Result result =
                FreeSupportBarycenter.barycenter(clouds, barycenterOptions.weights(), start, execution);
        return new Result(Item.of(new PointSet(result.points())), result.cost(), result.convergence());
    }

    @Override
    public Workload forecastBarycenter(List<CanonicalItem> items, BarycenterOptions barycenterOptions) {
        double dimension = points.dimension(items.get(0));
        Matrix start = barycenterOptions.start();
        if (!ground.isSquaredEuclidean()) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER, "A barycenter needs p = 2 and the Euclidean metric.", "/params");
        } else if (start != null && start.columns() != dimension) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "The rows of start must have the items' dimension, " + (long) dimension + ".",
                    "/start");
        }
        double size = barycenterSize(items, barycenterOptions);
        Workload round = items.stream()
                .map(item -> ExactSolver.workload(item.size(), size, dimension))
                .reduce(Workload.NONE, Workload::then);
        // The average of two clouds lies between them, where the first plans already lead. On a line, so does any.
        double rounds = items.size() <= 2 ? 4 : 15;
        rounds = dimension == 1 ? 2 : rounds;
        return items.stream()
                .map(this::forecastPreparation)
                .reduce(
                        new Workload(rounds * round.nanos(), 2 * round.bytes() + 600 * size * dimension),
                        Workload::plus);
    }
}

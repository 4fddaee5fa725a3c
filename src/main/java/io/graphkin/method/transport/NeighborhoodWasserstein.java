package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.assignment.Matching;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

@Spec(
        name = "neighborhood-wasserstein",
        summary = "Matches the nodes of two graphs by their own vectors, their degrees and their neighbours' vectors.",
        description = """
                Matching two nodes costs `featureWeight |x - y|^2 + degreeWeight (d - e)^2`, plus the mean squared \
                distance between their neighbours under `matching`; an isolated node is its own neighbour. `cost` is \
                that of exact transport between the nodes at these costs, and `value` is its square root. The paper \
                uses these terms only as a training loss.""",
        reference = "Tang, Yang and Li, Graph Auto-Encoder via Neighborhood Wasserstein Reconstruction (2022)",
        inputs = GRAPH,
        includes = Include.PLAN)
record NeighborhoodWasserstein(
        @Param(
                doc = "The weight of the squared distance between two nodes' own vectors in the cost of "
                        + "matching them.",
                orElse = "1",
                min = 0,
                max = 1e9)
        double featureWeight,

        @Param(
                doc = "The weight of the squared difference between two nodes' degrees in the cost of matching "
                        + "them.",
                orElse = "1",
                min = 0,
                max = 1e9)
        double degreeWeight,

        @Param(
                doc = "How the neighbours of two nodes are matched. `hungarian` uses exact transport; `chamfer` "
                        + "matches each with its nearest on the other side, and adds the costs of both directions.",
                orElse = "hungarian")
        SymmetricMatching matching,

        PointSource points)
        implements PairMethod<NeighborhoodWasserstein.Neighbourhoods>,
                PointMethod<NeighborhoodWasserstein.Neighbourhoods> {
    /** Greedy matching depends on which set comes first, so it is not offered. */
    enum SymmetricMatching {
        HUNGARIAN,
        CHAMFER
    }

    record Neighbourhoods(Matrix vectors, Adjacency neighbours) {
        Matrix neighbourVectors(int node) {
            return vectors.selectRows(
                    neighbours.degree(node) == 0
                            ? new int[] {node}
                            : Arrays.copyOfRange(
                                    neighbours.neighbours(), neighbours.start(node), neighbours.end(node)));
        }
    }

    @Override
    public Neighbourhoods prepare(CanonicalItem item, Execution execution) {
        return new Neighbourhoods(points.of(item, execution), item.graph().out());
    }

    @Override
    public Comparison compare(
            Prepared<Neighbourhoods> a, Prepared<Neighbourhoods> b, Set<Include> wanted, Execution execution) {
        Neighbourhoods x = a.form();
        Neighbourhoods y = b.form();
        Matching matcher = Matching.valueOf(matching.name());
        Matrix costs = Matrix.zeros(a.item().size(), b.item().size());
        execution.forEach(costs.rows(), (row, worker) -> {
            Matrix neighbourVectors = x.neighbourVectors(row);
            for (int column = 0; column < costs.columns(); column++) {
                worker.checkpoint();
                double degreeDifference = x.neighbours.degree(row) - y.neighbours.degree(column);
                costs.set(
                        row,
                        column,
                        featureWeight * Loops.ACTIVE.squaredDistance(x.vectors.row(row), y.vectors.row(column))
                                + degreeWeight * degreeDifference * degreeDifference
                                + matcher.cost(neighbourVectors, y.neighbourVectors(column), worker));
            }
        });
        var problem =
                new Problem(new StoredCosts(costs), a.item().masses(), b.item().masses());
        Solution solution = ExactSolver.UNLIMITED.solve(problem, execution);
        return Comparison.ofCost(solution.cost(), 2, solution.convergence()).withPlan(wanted, solution.plan());
    }

    private static double maxDegree(CanonicalItem item) {
        return IntStream.range(0, item.size())
                .map(item.graph().out()::degree)
                .max()
                .orElseThrow();
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double pairs = (double) a.size() * b.size();
        double arcPairs =
                (double) a.graph().out().neighbours().length * b.graph().out().neighbours().length;
        return ExactSolver.storedCostsWorkload(a.size(), b.size())
                .plus(new Workload(
                        3000 * pairs + arcPairs * (100 + 2 * points.dimension(a)),
                        8 * pairs + 64 * maxDegree(a) * maxDegree(b)));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        Set<ItemField> fields = points.reads(item);
        fields.addAll(ItemField.arcsAnd());
        return fields;
    }

    @Override
    public long bytes(Neighbourhoods prepared) {
        return prepared.vectors.bytes() + 8L * prepared.neighbours.neighbours().length;
    }
}

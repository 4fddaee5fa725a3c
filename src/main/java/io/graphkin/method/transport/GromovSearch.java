package io.graphkin.method.transport;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.Details;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.GromovSolver;
import io.graphkin.transport.gromov.Network;
import io.graphkin.transport.gromov.Structure;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the Gromov-Wasserstein methods share: how an item becomes a network, and how hard to search. */
record GromovSearch(
        @Param(
                doc =
                        "How a graph's nodes relate. `shortest-path` takes edge weights as lengths, and puts a pair without a "
                                + "path one longest edge beyond the furthest pair with one. `adjacency` sums the weights between two "
                                + "nodes. `euclidean` measures between `nodeFeatures`. Points always get Euclidean distances, and "
                                + "`distances` stay as given.",
                orElse = "shortest-path")
        Structure structure,

        @Param(
                doc =
                        "Starts to try after the first; more can only lower the result. By default 8 if the product of the "
                                + "sizes is at most 256, else 0; a comparison echoes that.",
                min = 0,
                max = 10_000)
        @Nullable
        Integer restarts,

        @Param(doc = "Chooses the restarts.", orElse = "0") long seed,

        @Param(doc = "Stop when a step gains less than this share of the cost.", orElse = "1e-9", min = 0, max = 1)
        double tolerance,

        @Param(doc = "Give up on a start after this many steps.", orElse = "10000", min = 1, max = 1e9)
        int maxIterations) {
    /** Small problems have the worst local optima, and restarts cost them least. */
    private static final int SMALL = 256;

    private static final int RESTARTS_WHEN_SMALL = 8;

    Network network(CanonicalItem item, Execution execution) {
        return Network.of(structure.of(item, execution), item.masses());
    }

    private int restartsFor(CanonicalItem a, CanonicalItem b) {
        return restarts != null ? restarts : (long) a.size() * b.size() <= SMALL ? RESTARTS_WHEN_SMALL : 0;
    }

    Comparison compare(
            CanonicalItem a, CanonicalItem b, GromovProblem problem, Set<Include> wanted, Execution execution) {
        GromovSolver.Result result = a.hash().equals(b.hash())
                ? new GromovSolver.Result(0, Plan.identity(a.masses()), Convergence.CLOSED_FORM)
                : new GromovSolver(restartsFor(a, b), seed, tolerance, maxIterations).solve(problem, execution);
        return Comparison.ofCost(result.cost(), 2, result.convergence())
                .with(new Details(wanted.contains(Include.PLAN) ? result.plan() : null, null, null, null))
                .choosing("restarts", restartsFor(a, b));
    }

    Workload preparation(CanonicalItem item) {
        double n = item.size();
        Matrix features = item.features();
        double perEntry = 15 + (features == null ? 0 : 0.3 * features.columns());
        if (!(item.content() instanceof Graph graph)) {
            return new Workload(perEntry * n * n, 8 * n * n);
        }
        double search =
                structure == Structure.SHORTEST_PATH ? 6 * n * graph.edges().count() : 0;
        return new Workload(perEntry * n * n + search, (graph.directed() ? 16 : 8) * n * n);
    }

    Workload comparison(CanonicalItem a, CanonicalItem b) {
        return GromovSolver.workload(a.size(), b.size()).repeated(1.0 + restartsFor(a, b));
    }

    Set<ItemField> reads() {
        return structure == Structure.EUCLIDEAN
                ? EnumSet.of(ItemField.MASSES, ItemField.NODE_FEATURES)
                : ItemField.arcsAnd(ItemField.MASSES, ItemField.EDGE_WEIGHTS);
    }
}

package io.graphkin.method.gromov;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.matching.edit.StructuralMatching;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.exact.PlanRefinement;
import io.graphkin.transport.gromov.GromovSolver;
import io.graphkin.transport.gromov.LandmarkGromovSolver;
import io.graphkin.transport.gromov.NodeCosts;
import io.graphkin.transport.gromov.SparseGromovSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How balanced Gromov-Wasserstein is solved between items that are too large for matrices of all their pairs. */
record LandmarkParams(
        @Param(
                doc =
                        "For large items: solve on this many elements a side, then extend the plan to all elements and refine it. "
                                + "`cost` is still exact for that plan. 200 suits most shapes, and `restarts` is then 8 by default. Between graphs "
                                + "whose `structure` is `adjacency`, any number starts from the alignment that `/v1/diff` finds from their hubs, "
                                + "and keeps all matrices sparse; so does a graph of more than 4,096 nodes without it.",
                min = 2,
                max = 4096)
        @Nullable
        Integer landmarks) {
    private static final int MAX_DENSE_ADJACENCY = 4096;
    private static final int DEFAULT_RESTARTS = 8;

    /** Whether the item's matrix of relations is not made. */
    boolean reduces(CanonicalItem item, StructureParams relations) {
        return (landmarks != null && item.size() > landmarks)
                || (relations.areAdjacency(item) && item.size() > MAX_DENSE_ADJACENCY);
    }

    /** Whether a pair is solved without matrices of relations. Adjacency against another structure needs them. */
    boolean applies(CanonicalItem a, CanonicalItem b, StructureParams relations) {
        return (reduces(a, relations) || reduces(b, relations))
                && relations.areAdjacency(a) == relations.areAdjacency(b);
    }

    Comparison compare(
            BalancedGromovMethod method,
            CanonicalItem a,
            CanonicalItem b,
            @Nullable NodeCosts nodeCosts,
            Set<Include> wanted,
            Execution execution) {
        int restarts = method.search().restartsOr(DEFAULT_RESTARTS);
        GromovSolver.Result result;
        if (a.hash().equals(b.hash())) {
            result = new GromovSolver.Result(0, Plan.identity(a.masses()), Convergence.CLOSED_FORM);
        } else if (method.relations().areAdjacency(a)) {
            result = solveSparsely(a, b, nodeCosts, method.alpha(), execution);
        } else {
            result = new LandmarkGromovSolver(
                            method.relations().onDemand(a, execution),
                            method.relations().onDemand(b, execution),
                            nodeCosts,
                            method.alpha())
                    .solve(requireNonNull(landmarks), method.search().solver(restarts), execution);
        }
        return Comparison.ofCost(result.cost(), 2, result.convergence())
                .withPlan(wanted, result::plan)
                .withChosenParam("restarts", restarts);
    }

    private static GromovSolver.Result solveSparsely(
            CanonicalItem a, CanonicalItem b, @Nullable NodeCosts nodeCosts, double alpha, Execution execution) {
        var solver = new SparseGromovSolver(
                a.graph(), a.masses(), b.graph(), b.masses(), nodeCosts == null ? null : nodeCosts.exact(), alpha);
        boolean labelled = nodeCosts != null && a.features() == null;
        List<int[]> pairs = StructuralMatching.of(
                        bare(a.graph(), labelled), bare(b.graph(), labelled), List.of(), execution)
                .matching()
                .pairs();
        List<Plan> starts = new ArrayList<>();
        starts.add(solver.fillGreedily(
                pairs.stream().mapToInt(pair -> pair[0]).toArray(),
                pairs.stream().mapToInt(pair -> pair[1]).toArray()));
        if (nodeCosts != null) {
            starts.add(PlanRefinement.approximatePlan(nodeCosts.embedded(), execution));
        }
        return solver.solve(starts, execution);
    }

    /** The alignment would count every attribute, and could tell numbers only apart and not how near they are. */
    private static Graph bare(Graph graph, boolean labelled) {
        Edges edges = graph.edges();
        return new Graph(
                new Nodes(graph.size(), labelled ? graph.nodes().labels() : null, null, null),
                new Edges(edges.directed(), edges.sources(), edges.targets(), null, null));
    }

    Workload workload(BalancedGromovMethod method, CanonicalItem a, CanonicalItem b) {
        double width = method.alpha() < 1 ? NodeCosts.dimension(a.features()) : 0;
        if (method.relations().areAdjacency(a)) {
            return StructuralMatching.workload(a.graph(), b.graph())
                    .plus(SparseGromovSolver.workload(a.graph(), b.graph()))
                    .plus(width > 0 ? PlanRefinement.workload(a.size(), b.size(), width) : Workload.NONE);
        }
        int count = requireNonNull(landmarks);
        boolean permutation = a.size() == b.size() && a.givenMasses() == null && b.givenMasses() == null;
        double entries = permutation ? a.size() : 1.3 * (a.size() + b.size());
        StructureParams relations = method.relations();
        return GromovSolver.workload(Math.min(count, a.size()), Math.min(count, b.size()))
                .repeated(1 + method.search().restartsOr(DEFAULT_RESTARTS))
                .plus(relations.onDemandWorkload(a))
                .plus(relations.onDemandWorkload(b))
                .plus(LandmarkGromovSolver.workload(
                        a.size(), b.size(), count, relations.rowNanos(a) + relations.rowNanos(b), entries, width));
    }
}

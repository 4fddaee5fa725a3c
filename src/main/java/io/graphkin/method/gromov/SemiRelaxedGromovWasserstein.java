package io.graphkin.method.gromov;

import static io.graphkin.data.Content.Form.DISTANCES;
import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.gromov.RelaxedFrankWolfeSolver;
import java.util.Set;

@Spec(
        name = "semi-relaxed-gromov-wasserstein",
        summary =
                "Finds a small graph or shape in a large one: all of `a` is matched, to whichever part of `b` fits best.",
        description = """
                As `gromov-wasserstein`, but `b` may take any masses, as in POT's `semirelaxed_gromov_wasserstein2` \
                and its fused form; nodes are also reassigned one at a time, which finds lower costs. The masses of \
                `b` only set the first starting plan, except that a node without mass is never used. `support` lists \
                the part of `b` that was found; several nodes of `a` may share one of them. Each restart begins by \
                matching one node of `a` with one node of `b`; with as many restarts as `b` has nodes, each of those \
                is tried. To find an induced subgraph use `adjacency`, since paths may be shorter in the whole \
                graph.""",
        reference =
                "Vincent-Cuaz et al., Semi-relaxed Gromov-Wasserstein Divergence with Applications on Graphs (2022)",
        inputs = {GRAPH, POINTS, DISTANCES},
        includes = {Include.PLAN, Include.GRADIENT},
        symmetric = false,
        upperBound = true,
        version = 2)
record SemiRelaxedGromovWasserstein(
        @Param(doc = OPTIONAL_ALPHA_DOC, orElse = "1", min = 0, max = 1)
        double alpha,

        StructureParams relations,
        FrankWolfeParams search)
        implements GromovMethod {
    @Override
    public Comparison compare(
            Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b, Set<Include> wanted, Execution execution) {
        return search.compare(
                this,
                a,
                b,
                1,
                (problem, solver) -> RelaxedFrankWolfeSolver.semiRelaxed(problem, solver, execution),
                wanted,
                execution);
    }

    @Override
    public Workload solverWorkload(CanonicalItem a, CanonicalItem b) {
        return search.workload(this, a, b).repeated(2);
    }
}

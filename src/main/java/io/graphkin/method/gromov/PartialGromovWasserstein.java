package io.graphkin.method.gromov;

import static io.graphkin.data.Content.Form.DISTANCES;
import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PartialMassParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.exact.PartialSolver;
import io.graphkin.transport.gromov.RelaxedFrankWolfeSolver;
import java.util.Set;

@Spec(
        name = "partial-gromov-wasserstein",
        summary = "Matches the best-fitting parts of two graphs or shapes, and leaves the rest of both out.",
        description = """
                As `gromov-wasserstein`, for plans that move `mass` in total and no more than its own mass from or \
                to any element, as in POT's `partial_gromov_wasserstein2` and its fused form. Masses are used as \
                they are sent, without scaling; an item without `masses` has a total of 1.""",
        reference =
                "Chapel, Alaya and Gasso, Partial Optimal Transport with Applications on Positive-Unlabeled Learning (2020)",
        inputs = {GRAPH, POINTS, DISTANCES},
        includes = {Include.PLAN, Include.GRADIENT},
        upperBound = true,
        version = 2)
record PartialGromovWasserstein(
        PartialMassParams moved,

        @Param(doc = OPTIONAL_ALPHA_DOC, orElse = "1", min = 0, max = 1)
        double alpha,

        StructureParams relations,
        FrankWolfeParams search)
        implements GromovMethod {
    @Override
    public boolean keepsMasses() {
        return true;
    }

    @Override
    public Comparison compare(
            Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b, Set<Include> wanted, Execution execution) {
        double[] masses = a.form().network().masses();
        double mass = moved.massToMove(masses, b.form().network().masses());
        return search.compare(
                        this,
                        a,
                        b,
                        mass / Vectors.sum(masses),
                        (problem, solver) -> RelaxedFrankWolfeSolver.partial(problem, mass, solver, execution),
                        wanted,
                        execution)
                .withChosenParam("mass", mass);
    }

    @Override
    public Workload solverWorkload(CanonicalItem a, CanonicalItem b) {
        return search.workload(this, a, b).repeated(4).plus(PartialSolver.workload(a.size(), b.size(), 0));
    }
}

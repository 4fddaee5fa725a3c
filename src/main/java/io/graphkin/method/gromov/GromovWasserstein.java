package io.graphkin.method.gromov;

import static io.graphkin.data.Content.Form.DISTANCES;
import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Include;
import io.graphkin.method.binding.Spec;

@Spec(
        name = "gromov-wasserstein",
        summary =
                "Matches shapes or graphs by their inner distances alone, so they may be rotated or lie in different spaces.",
        description = """
                `cost` is the sum of `(A_ik - B_jl)^2 T_ij T_kl` for the items' structures A and B, with no factor of a \
                half, as POT's `gromov_wasserstein2` gives it; `value` is its square root. Structures may be asymmetric. \
                The problem is not convex, so the result is an upper bound: the best local optimum found by conditional \
                gradient. Items with equal structures get 0. `residual` is the duality gap of the last step. `gradient` is \
                given where both structures are Euclidean, unless `landmarks` applies.""",
        reference = "Peyré, Cuturi and Solomon, Gromov-Wasserstein Averaging of Kernel and Distance Matrices (2016)",
        inputs = {GRAPH, POINTS, DISTANCES},
        includes = {Include.PLAN, Include.GRADIENT},
        upperBound = true,
        version = 2)
record GromovWasserstein(StructureParams relations, FrankWolfeParams search, LandmarkParams reduction)
        implements BalancedGromovMethod {
    @Override
    public double alpha() {
        return 1;
    }
}

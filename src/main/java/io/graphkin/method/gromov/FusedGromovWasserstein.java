package io.graphkin.method.gromov;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.method.Include;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;

@Spec(
        name = "fused-gromov-wasserstein",
        summary = "Matches the nodes of two graphs by what they are and how they connect, both at once.",
        description = """
                `cost` is `(1 - alpha) <T, M> + alpha GW(T)`, as POT's `fused_gromov_wasserstein2` gives it; `value` \
                is its square root. M is the squared Euclidean distance between features or coordinates; without \
                any, it is 0 for equal labels and 1 for different ones. As with `gromov-wasserstein`, the result is \
                an upper bound, and equal structures and features get 0. `gradient` is with respect to the features or \
                coordinates.""",
        reference = "Vayer et al., Optimal Transport for Structured Data with Application on Graphs (2019)",
        inputs = {GRAPH, POINTS},
        includes = {Include.PLAN, Include.GRADIENT},
        upperBound = true,
        version = 2)
record FusedGromovWasserstein(
        @Param(doc = ALPHA_DOC, orElse = "0.5", min = 0, max = 1)
        double alpha,

        StructureParams relations,
        FrankWolfeParams search,
        LandmarkParams reduction)
        implements BalancedGromovMethod {}

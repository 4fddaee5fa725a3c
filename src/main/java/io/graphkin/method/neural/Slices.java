package io.graphkin.method.neural;

import static java.util.Objects.requireNonNull;

import io.graphkin.method.Comparison;
import io.graphkin.method.Param;
import io.graphkin.method.sliced.GromovSlicing;
import io.graphkin.method.sliced.SlicedGradients;
import io.graphkin.neural.unsupervised.SetLoss;
import io.graphkin.support.Workload;

/** The parameter of the sliced distances that serve as training losses. */
record Slices(
        @Param(
                doc =
                        "The number of random projections in the sliced distance. New ones are drawn in each training step.",
                orElse = "100",
                min = 1,
                max = 100_000)
        int projections) {
    SetLoss onSphere() {
        return (a, b, seed, execution) -> value(SlicedGradients.spherical(a, b, projections, seed, execution));
    }

    SetLoss gromov(GromovSlicing slicing) {
        return (a, b, seed, execution) ->
                value(SlicedGradients.gromov(a, requireNonNull(b), slicing, projections, seed, execution));
    }

    private static SetLoss.Value value(Comparison comparison) {
        return new SetLoss.Value(
                requireNonNull(comparison.cost()),
                requireNonNull(comparison.details().gradient()));
    }

    /** A forecast for one point of a batch. */
    Workload workload() {
        return new Workload(100.0 * projections, 1000);
    }
}

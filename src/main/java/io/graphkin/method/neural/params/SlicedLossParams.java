package io.graphkin.method.neural.params;

import static java.util.Objects.requireNonNull;

import io.graphkin.method.Comparison;
import io.graphkin.method.binding.Param;
import io.graphkin.method.sliced.GromovSlicing;
import io.graphkin.method.sliced.SlicedLosses;
import io.graphkin.neural.unsupervised.PointSetLoss;
import io.graphkin.support.Workload;

/** The parameter of the sliced distances that serve as training losses. */
public record SlicedLossParams(
        @Param(
                doc =
                        "The number of random projections in the sliced distance. New ones are drawn in each training step.",
                orElse = "100",
                min = 1,
                max = 100_000)
        int projections) {
    public PointSetLoss sphericalLoss() {
        return (a, b, seed, execution) -> value(SlicedLosses.spherical(a, b, projections, seed, execution));
    }

    public PointSetLoss gromovLoss(GromovSlicing slicing) {
        return (a, b, seed, execution) ->
                value(SlicedLosses.gromov(a, requireNonNull(b), slicing, projections, seed, execution));
    }

    public PointSetLoss wassersteinLoss() {
        return new LossParams(null).pointSetLoss(projections);
    }

    static PointSetLoss.Value value(Comparison comparison) {
        return new PointSetLoss.Value(
                requireNonNull(comparison.cost()),
                requireNonNull(comparison.details().gradient()));
    }

    /** A forecast for one point of a batch. */
    public Workload workload() {
        return new Workload(100.0 * projections, 1000);
    }
}

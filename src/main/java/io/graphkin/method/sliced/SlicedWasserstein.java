package io.graphkin.method.sliced;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.ControlVariate;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import java.util.Set;

@Spec(
        name = "sliced-wasserstein",
        summary = "Compares point sets along random lines: nearly linear in time, so the choice for large clouds.",
        description = """
                `cost` is the mean over the directions of the one-dimensional cost `W_p^p`, and `value` is POT's \
                `sliced_wasserstein_distance` on the same directions. Sizes and masses may differ. The directions \
                depend only on the parameters and the dimension, so all pairs share them.

                A control variate is a quantity whose true mean is known; subtracting its sampling error makes the \
                estimate less noisy. Unless the coefficient is `one` it is fitted to each pair, so the values need \
                not obey the triangle inequality. A correction that would make the cost negative is dropped, with a \
                warning.""",
        reference = "Bonneel et al., Sliced and Radon Wasserstein Barycenters of Measures (2015); "
                + "Nguyen and Ho, Sliced Wasserstein Estimation with Control Variates (2024)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT,
        version = 2)
record SlicedWasserstein(
        @Param(doc = GroundCost.P_DOC, orElse = "2", min = 1, max = 20)
        double p,

        ProjectionParams projections,
        PrecisionParams precision,

        @Param(
                doc = "The control variate that lowers the sampling error. `lower` is the squared distance "
                        + "between the projections' means, and helps where the sets lie apart. `upper` adds their "
                        + "variances. `centered`, for p = 2, is the best of both: it computes the means' part of "
                        + "the cost exactly, and uses the variances as the control.",
                orElse = "none")
        ControlVariate.Control controlVariate,

        @Param(
                doc = "How the control variate's weight is chosen. `least-squares` regresses the costs on the "
                        + "control, and `one` fixes the weight at 1. `paper` centres the regression's denominator "
                        + "at the known mean, which loses most of the gain and gives no `standardError`. "
                        + "`unbiased` fits the weight on each half of the directions for use on the other. "
                        + "A weight fitted to few directions makes gradients noisy, so train with about 100.",
                orElse = "least-squares")
        ControlVariate.Coefficient coefficient,

        PointSource points)
        implements LineSlicedMethod<SlicedCloud> {
    SlicedWasserstein {
        precision.requireRandom(projections.directions() == null);
        if (controlVariate == ControlVariate.Control.CENTERED && p != 2) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER, "The means split off only for p = 2; use upper.", "/controlVariate");
        }
    }

    @Override
    public SlicedCloud prepare(CanonicalItem item, Execution execution) {
        return sliced(points.cloud(item, execution));
    }

    @Override
    public Comparison compare(
            Prepared<SlicedCloud> a, Prepared<SlicedCloud> b, Set<Include> wanted, Execution execution) {
        Cloud cloud = a.form().cloud();
        cloud.requirePowersInRange(b.form().cloud(), p);
        ControlVariate.Result result = new ControlVariate(controlVariate, coefficient)
                .estimate(
                        a.form(),
                        b.form(),
                        p,
                        sampling(cloud.dimension()),
                        wanted.contains(Include.GRADIENT),
                        execution);
        Comparison comparison = precision.report(result.estimate(), p);
        return result.dropped()
                ? comparison.withWarning(
                        "The control variate made the estimate negative and was dropped; use more projections.")
                : comparison;
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return sliceWorkload(
                        points.dimension(a),
                        (controlVariate == ControlVariate.Control.NONE ? 2 : 5) + SliceWorkload.powerNanos(p))
                .comparison(a, b, wanted)
                .plus(framesWorkload(a, b));
    }

    @Override
    public Set<String> unusedParams() {
        return controlVariate == ControlVariate.Control.NONE ? Set.of("coefficient") : Set.of();
    }

    @Override
    public long bytes(SlicedCloud prepared) {
        return prepared.bytes();
    }
}

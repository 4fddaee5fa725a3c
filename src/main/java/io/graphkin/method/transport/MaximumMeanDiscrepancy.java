package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.Mmd;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "mmd",
        summary =
                "Compares point sets by the means of a kernel: no solver, little memory, and the usual statistic for two-sample tests.",
        description = """
                `cost` is the mean kernel within `a` plus that within `b`, minus twice that between them, over all \
                pairs of points (the biased estimate); `value` is its square root. At distance d the kernels are \
                `exp(-d^2 / (2 bandwidth^2))`, `exp(-d / bandwidth)` and `-d`; the last gives the energy distance. \
                `gradient` holds the bandwidth fixed.""",
        reference = "Gretton et al., A Kernel Two-Sample Test (2012)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record MaximumMeanDiscrepancy(
        @Param(doc = "The kernel that measures how similar two points are.", orElse = "gaussian")
        Mmd.Kernel kernel,

        @Param(
                doc = "The length scale of the kernel. By default each pair of sets gets the root mean squared "
                        + "distance among its points, and a comparison reports the value used. Set it if the values "
                        + "must form a metric.",
                min = 1e-100)
        @Nullable
        Double bandwidth,

        PointSource points)
        implements PairMethod<Cloud>, PointMethod<Cloud> {
    @Override
    public Cloud prepare(CanonicalItem item, Execution execution) {
        return points.cloud(item, execution);
    }

    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        Cloud x = a.form();
        Cloud y = b.form();
        x.requirePowersInRange(y, 2);
        var mmd = new Mmd(kernel, bandwidth != null ? bandwidth : Mmd.rootMeanSquareDistance(x, y));
        Comparison comparison = Comparison.ofCost(mmd.cost(x, y, execution), 2, Convergence.CLOSED_FORM)
                .withGradient(wanted, () -> new Gradient(mmd.gradient(x, y, execution), mmd.gradient(y, x, execution)));
        return kernel == Mmd.Kernel.ENERGY ? comparison : comparison.withChosenParam("bandwidth", mmd.bandwidth());
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double size = (double) a.size() + b.size();
        double dimension = points.dimension(a);
        return new Workload(size * size * (3 + 0.3 * dimension), size * (40 + 24 * dimension))
                .repeated(wanted.contains(Include.GRADIENT) ? 4 : 1);
    }

    @Override
    public Set<String> unusedParams() {
        return kernel == Mmd.Kernel.ENERGY ? Set.of("bandwidth") : Set.of();
    }

    @Override
    public long bytes(Cloud prepared) {
        return prepared.bytes();
    }
}

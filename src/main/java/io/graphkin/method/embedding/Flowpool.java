package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.entropic.FlowPool;

@Spec(
        name = "flowpool",
        summary =
                "Sums up a point set, or a graph's nodes, in a few points that line up from item to item, with no training.",
        description = """
                The points flow from a shared start down the gradient of the Sinkhorn divergence to the item, for a fixed \
                number of steps; the vector lists them one after another. It is a local optimum, so it can jump when the \
                item changes a little. Vectors are comparable only under the same parameters.""",
        reference = "Simou, Graph Representation Learning with Optimal Transport: Analysis and Applications (2022)",
        inputs = {POINTS, GRAPH})
record Flowpool(
        InitialPointsParams start,

        @Param(
                doc = "The weight of the entropic regularisation, in the points' units squared.",
                orElse = "0.1",
                min = 1e-100)
        double epsilon,

        @Param(
                doc = "The step size, as the share of the way to its target that a point moves in one step. The "
                        + "step size in Simou's thesis is `fraction * size / 2`.",
                orElse = "0.04",
                min = 0,
                max = 1)
        double fraction,

        @Param(doc = "The number of gradient steps that the points take.", orElse = "200", min = 0, max = 1_000_000)
        int steps,

        @Param(
                doc = "Whether the flow minimises the Sinkhorn divergence. If false it minimises the plain "
                        + "entropic transport cost, and the points shrink to their mean as `epsilon` grows.",
                orElse = "true")
        boolean divergence,

        PointSource points)
        implements PointSummaryMethod {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = points.cloud(item, execution);
        return new FlowPool(epsilon, fraction, steps, divergence)
                .pool(cloud, start.points(cloud.dimension()), execution)
                .values();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double rows = (double) item.size() + start.count();
        double nanos = steps * rows * (400 + start.count() * (40 + 2 * points.dimension(item)));
        return points.workload(item).plus(new Workload(nanos, 32 * (length(item) + rows * start.count())));
    }
}

package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.Pooling;
import io.graphkin.math.Matrix;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

@Spec(
        name = "kmeans-pool",
        summary = "The k-means centres of an item's points from a shared start: a quick baseline for `flowpool`.",
        description =
                "Lloyd's algorithm, weighted by the masses. A centre that is nearest to no point stays where it started.",
        reference = "Simou, Graph Representation Learning with Optimal Transport: Analysis and Applications (2022)",
        inputs = {POINTS, GRAPH})
record KmeansPool(
        InitialPointsParams start,

        @Param(doc = "The maximum number of iterations of Lloyd's algorithm.", orElse = "100", min = 0, max = 1_000_000)
        int steps,

        PointSource points)
        implements PointSummaryMethod {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Matrix rows = points.of(item, execution);
        return Pooling.kMeans(rows, item.masses(), start.points(rows.columns()), steps, execution)
                .values();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return points.workload(item)
                .plus(new Workload(
                        Math.min(steps, Math.sqrt(item.size()) + 2) * item.size() * (60 + 0.2 * length(item)),
                        32 * length(item)));
    }
}

package io.graphkin.transport.entropic;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;

/**
 * Sums up a cloud in a few points, which flow from a start that all clouds share down the gradient of entropic
 * transport. Each step moves a point the {@code fraction} of the way to the mean of what it is coupled with. With
 * {@code divergence}, the pull of the points' coupling with themselves is taken off, so they do not shrink together.
 *
 * <p>Reference: Simou, Graph Representation Learning with Optimal Transport (2022), chapter 4.
 */
public record FlowPool(double epsilon, double fraction, int steps, boolean divergence) {
    private static final Sinkhorn SOLVER = new Sinkhorn(1e-7, 2000);

    /** {@code start} and the result have one row per point. */
    public Matrix pool(Cloud cloud, Matrix start, Execution execution) {
        double[] masses = Vectors.filled(start.rows(), 1.0 / start.rows());
        Matrix targets = cloud.byAxis().transposed();
        Matrix points = start;
        Sinkhorn.Dense across = null;
        Sinkhorn.Dense within = null;
        for (int step = 0; step < steps; step++) {
            Cloud summary = Cloud.of(points, masses);
            across = SOLVER.resume(
                    new PointCosts(cloud, summary, Metric.EUCLIDEAN, 2).problem(), across, epsilon, execution);
            Matrix moved = points.copy();
            Vectors.addScaled(
                    fraction * masses.length,
                    across.plan().transposed().sparseTimes(targets).values(),
                    moved.values());
            if (divergence) {
                within = SOLVER.resume(
                        new PointCosts(summary, summary, Metric.EUCLIDEAN, 2).problem(), within, epsilon, execution);
                Vectors.addScaled(
                        -fraction * masses.length,
                        within.plan().sparseTimes(points).values(),
                        moved.values());
            } else {
                Vectors.addScaled(-fraction, points.values(), moved.values());
            }
            points = moved;
        }
        return points;
    }
}

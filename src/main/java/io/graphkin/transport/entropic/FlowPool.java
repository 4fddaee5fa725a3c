package io.graphkin.transport.entropic;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;

/**
 * Summarises a cloud in a few points, which start from positions that all clouds share and follow the gradient flow of
 * entropic transport. Each step moves a point {@code fraction} of the way to the mean of the points it is coupled with.
 * With {@code divergence}, the gradient of the summary's transport to itself is subtracted, so that its points do not
 * collapse together.
 *
 * <p>Cost: one warm-started Sinkhorn solve per step, or two with {@code divergence}. Memory is O(n k + k^2) for n
 * points and a summary of k.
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
        Sinkhorn.DenseSolution toCloud = null;
        Sinkhorn.DenseSolution toSelf = null;
        for (int step = 0; step < steps; step++) {
            Cloud summary = Cloud.of(points, masses);
            toCloud = SOLVER.solveWithWarmStart(
                    new PointCosts(cloud, summary, Metric.EUCLIDEAN, 2).problem(), toCloud, epsilon, execution);
            Matrix moved = points.copy();
            Vectors.addScaled(
                    fraction * masses.length,
                    toCloud.plan().transposed().sparseTimes(targets, execution).values(),
                    moved.values());
            if (divergence) {
                toSelf = SOLVER.solveWithWarmStart(
                        new PointCosts(summary, summary, Metric.EUCLIDEAN, 2).problem(), toSelf, epsilon, execution);
                Vectors.addScaled(
                        -fraction * masses.length,
                        toSelf.plan().sparseTimes(points, execution).values(),
                        moved.values());
            } else {
                Vectors.addScaled(-fraction, points.values(), moved.values());
            }
            points = moved;
        }
        return points;
    }
}

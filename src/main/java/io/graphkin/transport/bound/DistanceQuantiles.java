package io.graphkin.transport.bound;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.gromov.MeasureNetwork;

/**
 * Turns each element of a measure network into a point: the quantiles, averaged over bins, of its distances (or other
 * relations) to all elements. A plan that matches two elements distorts their relations by at least the squared
 * distance between these points, so transport between the points is a lower bound on Gromov-Wasserstein.
 *
 * <p>Cost: O(n^2 log n) time and O(n) memory.
 *
 * <p>Reference: Mémoli, Gromov-Wasserstein distances and the metric approach to object matching (2011), third bound.
 */
public final class DistanceQuantiles {
    private static final int BINS = 16;

    private DistanceQuantiles() {}

    public static Cloud of(MeasureNetwork network, Execution execution) {
        Matrix points = Matrix.zeros(network.size(), BINS);
        var means = new BinnedQuantiles(network.masses(), BINS);
        for (int row = 0; row < network.size(); row++) {
            execution.checkpoint();
            means.write(network.relations().row(row), points.values(), row * BINS);
        }
        Vectors.scale(points.values(), 1 / Math.sqrt(BINS));
        return Cloud.of(points, network.masses());
    }
}

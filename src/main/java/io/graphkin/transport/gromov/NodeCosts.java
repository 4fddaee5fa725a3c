package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Metric;
import io.graphkin.transport.MismatchCosts;
import io.graphkin.transport.PointCosts;
import org.jspecify.annotations.Nullable;

/**
 * The fused part of a problem that is too large to store its costs.
 *
 * @param exact the costs between features or labels
 * @param embedded squared Euclidean costs between points, which equal those for features and are near them for labels
 */
public record NodeCosts(Costs exact, PointCosts embedded) {
    /** A label becomes the corner of a cube with so many bits of its hash. */
    private static final int LABEL_BITS = 16;

    public static NodeCosts ofFeatures(PointCosts costs) {
        return new NodeCosts(costs, costs);
    }

    public static NodeCosts ofLabels(MismatchCosts costs) {
        return new NodeCosts(costs, new PointCosts(corners(costs.from()), corners(costs.to()), Metric.EUCLIDEAN, 2));
    }

    /** The width of the embedded points. */
    public static double dimension(@Nullable Matrix features) {
        return features == null ? LABEL_BITS : features.columns();
    }

    /** Two different hashes differ in half their bits on average, which is scaled to a squared distance of 1. */
    private static Cloud corners(Cloud labels) {
        Matrix byAxis = Matrix.zeros(LABEL_BITS, labels.size());
        for (int node = 0; node < labels.size(); node++) {
            long hash = (long) labels.byAxis().get(0, node);
            for (int bit = 0; bit < LABEL_BITS; bit++) {
                byAxis.set(bit, node, ((hash >> bit) & 1) * Math.sqrt(2.0 / LABEL_BITS));
            }
        }
        return labels.withCoordinates(byAxis);
    }
}

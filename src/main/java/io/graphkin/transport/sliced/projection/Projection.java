package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Matrix;
import io.graphkin.transport.Cloud;

/** A map from points to positions on a line or a circle. */
public interface Projection {
    void project(Cloud cloud, double[] positions);

    /**
     * The chain rule: given a cost's {@code derivatives} with respect to the positions, adds {@code weight} times its
     * gradient with respect to the points to {@code byAxis}.
     */
    void pullBack(Cloud cloud, double[] derivatives, double weight, Matrix byAxis);
}

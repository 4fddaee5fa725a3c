package io.graphkin.transport.sliced;

import io.graphkin.math.Matrix;
import io.graphkin.transport.Cloud;

/** One way to give each point a single position. */
public interface Projection {
    void project(Cloud cloud, double[] positions);

    /** Adds to {@code byAxis} the gradient of a cost whose derivatives by the positions are {@code weight * pulls}. */
    void pullBack(Cloud cloud, double[] pulls, double weight, Matrix byAxis);
}

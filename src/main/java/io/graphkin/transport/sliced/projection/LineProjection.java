package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.transport.Cloud;

/** Projection on a unit vector. A cloud with fewer axes than the vector counts as padded with zeros. */
public record LineProjection(double[] direction) implements Projection {
    @Override
    public void project(Cloud cloud, double[] positions) {
        Loops.ACTIVE.project(direction, cloud.byAxis(), positions);
    }

    @Override
    public void pullBack(Cloud cloud, double[] derivatives, double weight, Matrix byAxis) {
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            Loops.ACTIVE.addScaled(
                    weight * direction[axis],
                    derivatives,
                    0,
                    byAxis.values(),
                    axis * derivatives.length,
                    derivatives.length);
        }
    }
}

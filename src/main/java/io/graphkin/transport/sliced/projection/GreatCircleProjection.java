package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Angles;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;

/** Projection of a sphere on the circle through two orthonormal vectors; positions are in turns from the first. */
public record GreatCircleProjection(LineProjection first, LineProjection second) implements Projection {
    /** A point whose squared length in the circle's plane is below this is at a pole, and gets no gradient. */
    private static final double AT_POLE = 1e-24;

    /** The circle in the plane of two unit vectors that are not parallel. */
    public static GreatCircleProjection through(double[] first, double[] second) {
        double[] orthogonal = second.clone();
        OrthonormalFrames.orthogonalize(orthogonal, first);
        return new GreatCircleProjection(new LineProjection(first), new LineProjection(Vectors.normalized(orthogonal)));
    }

    @Override
    public void project(Cloud cloud, double[] positions) {
        double[] y = new double[positions.length];
        first.project(cloud, positions);
        second.project(cloud, y);
        for (int i = 0; i < positions.length; i++) {
            positions[i] = Angles.atan2InTurns(y[i], positions[i]);
        }
    }

    @Override
    public void pullBack(Cloud cloud, double[] derivatives, double weight, Matrix byAxis) {
        double[] x = new double[derivatives.length];
        double[] y = new double[derivatives.length];
        first.project(cloud, x);
        second.project(cloud, y);
        for (int i = 0; i < derivatives.length; i++) {
            double square = x[i] * x[i] + y[i] * y[i];
            double factor = square > AT_POLE ? derivatives[i] / (2 * Math.PI * square) : 0;
            x[i] *= factor;
            y[i] *= -factor;
        }
        second.pullBack(cloud, x, weight, byAxis);
        first.pullBack(cloud, y, weight, byAxis);
    }
}

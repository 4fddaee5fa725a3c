package io.graphkin.transport.sliced;

import io.graphkin.math.Angles;
import io.graphkin.math.Frames;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;

/** Projection of a sphere on the circle through two orthonormal vectors; positions are in turns from the first. */
public record GreatCircle(Line first, Line second) implements Projection {
    /** Nearer to the circle's poles than the root of this, a point has no position to speak of. */
    private static final double AT_POLE = 1e-24;

    /** The circle in the plane of two unit vectors that are not parallel. */
    public static GreatCircle through(double[] first, double[] second) {
        double[] across = second.clone();
        Frames.reject(across, first);
        return new GreatCircle(new Line(first), new Line(Vectors.unit(across)));
    }

    @Override
    public void project(Cloud cloud, double[] positions) {
        double[] up = new double[positions.length];
        first.project(cloud, positions);
        second.project(cloud, up);
        for (int i = 0; i < positions.length; i++) {
            positions[i] = Angles.turns(up[i], positions[i]);
        }
    }

    @Override
    public void pullBack(Cloud cloud, double[] pulls, double weight, Matrix byAxis) {
        double[] across = new double[pulls.length];
        double[] up = new double[pulls.length];
        first.project(cloud, across);
        second.project(cloud, up);
        for (int i = 0; i < pulls.length; i++) {
            double square = across[i] * across[i] + up[i] * up[i];
            double factor = square > AT_POLE ? pulls[i] / (2 * Math.PI * square) : 0;
            across[i] *= factor;
            up[i] *= -factor;
        }
        second.pullBack(cloud, across, weight, byAxis);
        first.pullBack(cloud, up, weight, byAxis);
    }
}

package io.graphkin.neural.unsupervised;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import java.util.List;

/** A point with its mass: one training example of a network that learns a distribution. */
public record WeightedPoint(double[] coordinates, double mass) {
    public static Matrix rows(List<WeightedPoint> points) {
        return Matrix.of(points.stream().map(WeightedPoint::coordinates).toArray(double[][]::new));
    }

    /** The points' masses, scaled to sum to 1. */
    public static double[] masses(List<WeightedPoint> points) {
        return Masses.normalized(
                points.stream().mapToDouble(WeightedPoint::mass).toArray(), points.size());
    }
}

package io.graphkin.transport;

import io.graphkin.math.Matrix;

/** How far apart two points are. */
public enum Metric {
    EUCLIDEAN,
    MANHATTAN,
    /** One minus the cosine of the angle at the origin. */
    COSINE,
    /** The angle in radians between unit vectors, or between places given as latitude and longitude in degrees. */
    GREAT_CIRCLE;

    /** Whether the metric comes from a norm, so that in one dimension it is {@code |x - y|}. */
    public boolean isNorm() {
        return this == EUCLIDEAN || this == MANHATTAN;
    }

    /** The points as {@link PointCosts} needs them: as given if the metric is a norm, else as unit vectors. */
    public Matrix embed(Matrix points) {
        return isNorm() ? points : sphere(points.columns()).toUnitVectors(points);
    }

    /** How the cosine or great-circle metric reads points of this dimension as unit vectors. */
    public SphereCoordinates sphere(double dimension) {
        if (this == COSINE) {
            return SphereCoordinates.DIRECTIONS;
        }
        return dimension == 2 ? SphereCoordinates.LATITUDE_LONGITUDE : SphereCoordinates.UNIT_VECTORS;
    }
}

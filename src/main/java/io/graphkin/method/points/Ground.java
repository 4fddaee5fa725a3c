package io.graphkin.method.points;

import io.graphkin.method.Param;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Sphere;
import org.jspecify.annotations.Nullable;

/** What it costs to move a unit of mass from one point to another. */
public record Ground(
        @Param(doc = POWER, orElse = "2", min = 1, max = 20) double p,

        @Param(
                doc =
                        "The distance between points. `cosine` is 1 minus the cosine. `great-circle` is in radians, and reads two "
                                + "coordinates as latitude and longitude in degrees, and more as a unit vector.",
                orElse = "euclidean")
        Metric metric) {
    public static final String POWER = "Costs are distances to the power p; the value is the p-th root of the cost.";

    public PointCosts costs(Cloud a, Cloud b) {
        return new PointCosts(a, b, metric, p);
    }

    /** The dimension whose squared distances take as long as these costs do. */
    public double effort(double dimension) {
        return dimension + (metric == Metric.GREAT_CIRCLE ? 60 : 0) + (p == 1 || p == 2 ? 0 : 60);
    }

    public boolean isSquaredEuclidean() {
        return p == 2 && metric == Metric.EUCLIDEAN;
    }

    /** How points of this dimension are read, if they stand for unit vectors. */
    public @Nullable Sphere sphere(double dimension) {
        return metric.isFlat() ? null : metric.sphere(dimension);
    }
}

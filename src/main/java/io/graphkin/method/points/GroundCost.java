package io.graphkin.method.points;

import io.graphkin.method.binding.Param;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.SphereCoordinates;
import org.jspecify.annotations.Nullable;

/** The ground cost: what it costs to move a unit of mass from one point to another. */
public record GroundCost(
        @Param(doc = P_DOC, orElse = "2", min = 1, max = 20) double p,

        @Param(
                doc = "The distance between points. `cosine` is 1 minus the cosine of their angle. "
                        + "`great-circle` is in radians; it reads two coordinates as latitude and longitude in "
                        + "degrees, and more than two as a unit vector.",
                orElse = "euclidean")
        Metric metric) {
    public static final String P_DOC =
            "Moving a unit of mass costs its distance to the power p, and `value` is the p-th root of " + "`cost`.";

    public PointCosts costs(Cloud a, Cloud b) {
        return new PointCosts(a, b, metric, p);
    }

    /** For forecasts: the dimension in which a squared Euclidean distance takes as long as one of these costs. */
    public double equivalentDimension(double dimension) {
        return dimension + (metric == Metric.GREAT_CIRCLE ? 60 : 0) + (p == 1 || p == 2 ? 0 : 60);
    }

    public boolean isSquaredEuclidean() {
        return p == 2 && metric == Metric.EUCLIDEAN;
    }

    /** How points of this dimension are read, if they stand for unit vectors. */
    public @Nullable SphereCoordinates sphere(double dimension) {
        return metric.isNorm() ? null : metric.sphere(dimension);
    }
}

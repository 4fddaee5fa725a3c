package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;

/** How far apart two points are. */
public enum Metric {
    EUCLIDEAN,
    MANHATTAN,
    /** One minus the cosine of the angle at the origin. */
    COSINE,
    /** The angle in radians between unit vectors, or between places given as latitude and longitude in degrees. */
    GREAT_CIRCLE;

    /** Unit vectors that were rounded to a few decimals are accepted. */
    private static final double SPHERE_TOLERANCE = 1e-3;

    /** Whether the metric measures straight lines, so that in one dimension it is {@code |x - y|}. */
    public boolean isFlat() {
        return this == EUCLIDEAN || this == MANHATTAN;
    }

    /** The points as {@link PointCosts} needs them: as given for flat metrics, else as unit vectors. */
    public Matrix embed(Matrix points) {
        if (isFlat()) {
            return points;
        }
        double[][] units = new double[points.rows()][];
        Arrays.setAll(
                units,
                i -> this == GREAT_CIRCLE && points.columns() == 2 ? onGlobe(points.row(i)) : unit(points.row(i)));
        return Matrix.of(units);
    }

    private double[] unit(double[] point) {
        double length = Vectors.length(point);
        if (this == GREAT_CIRCLE && Math.abs(length - 1) > SPHERE_TOLERANCE) {
            throw unsuitable(
                    point, "has length " + length + "; great-circle needs unit vectors, or latitude and longitude");
        }
        if (length == 0) {
            throw unsuitable(point, "has no direction, so its cosine distance is undefined; remove it");
        }
        return Vectors.divided(point, length);
    }

    private static double[] onGlobe(double[] degrees) {
        if (Math.abs(degrees[0]) > 90 || Math.abs(degrees[1]) > 360) {
            throw unsuitable(degrees, "is not a latitude (-90 to 90) followed by a longitude (-360 to 360)");
        }
        double latitude = Math.toRadians(degrees[0]);
        double longitude = Math.toRadians(degrees[1]);
        double radius = StrictMath.cos(latitude);
        return new double[] {
            radius * StrictMath.cos(longitude), radius * StrictMath.sin(longitude), StrictMath.sin(latitude)
        };
    }

    private static Fault unsuitable(double[] point, String reason) {
        return new Fault(
                Fault.Code.UNSUITABLE_ITEM, "The point " + Fault.quote(Arrays.toString(point)) + " " + reason + ".");
    }
}

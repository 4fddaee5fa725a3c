package io.graphkin.transport;

import io.graphkin.math.Angles;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;

/** The coordinates in which points on a sphere are given, and their conversion to unit vectors. */
public enum SphereCoordinates {
    UNIT_VECTORS,
    /** A latitude followed by a longitude, in degrees. */
    LATITUDE_LONGITUDE,
    /** Non-zero vectors of any length, which are normalised. */
    DIRECTIONS;

    /** Unit vectors that were rounded to a few decimals are accepted. */
    private static final double TOLERANCE = 1e-3;

    public static boolean isUnit(double[] point) {
        return Math.abs(Vectors.norm(point) - 1) <= TOLERANCE;
    }

    /** The number of coordinates of the unit vectors. */
    public double dimension(double given) {
        return this == LATITUDE_LONGITUDE ? 3 : given;
    }

    /** Converts each row to a unit vector, or throws a fault that names a point that cannot be converted. */
    public Matrix toUnitVectors(Matrix points) {
        return points.mapRows(
                row -> this == LATITUDE_LONGITUDE ? fromLatitudeLongitude(points.row(row)) : unit(points.row(row)));
    }

    /** Converts unit vectors back to these coordinates. */
    public Matrix fromUnitVectors(Matrix units) {
        return this != LATITUDE_LONGITUDE
                ? units
                : units.mapRows(row -> new double[] {
                    Math.toDegrees(
                            Angles.atan2(units.get(row, 2), StrictMath.hypot(units.get(row, 0), units.get(row, 1)))),
                    Math.toDegrees(Angles.atan2(units.get(row, 1), units.get(row, 0)))
                });
    }

    /** A cost's gradient at {@code points}, given its gradient at their unit vectors. */
    public Matrix pullBack(Matrix points, Matrix gradient) {
        return points.mapRows(row -> {
            double[] point = points.row(row);
            double[] rowGradient = gradient.row(row);
            if (this == LATITUDE_LONGITUDE) {
                double[] unitVector = fromLatitudeLongitude(point);
                double north = Vectors.dot(rowGradient, unitAt(point[0] + 90, point[1]));
                double east = unitVector[0] * rowGradient[1] - unitVector[1] * rowGradient[0];
                return new double[] {Math.toRadians(north), Math.toRadians(east)};
            }
            OrthonormalFrames.orthogonalize(rowGradient, Vectors.normalized(point));
            return Vectors.divided(rowGradient, Vectors.norm(point));
        });
    }

    private double[] unit(double[] point) {
        if (this == UNIT_VECTORS && !isUnit(point)) {
            throw unsuitable(
                    point,
                    "has length " + Vectors.norm(point)
                            + ", so it is off the sphere; send unit vectors, or latitude and longitude");
        } else if (Vectors.norm(point) == 0) {
            throw unsuitable(point, "has no direction; remove it");
        }
        return Vectors.normalized(point);
    }

    private static double[] fromLatitudeLongitude(double[] degrees) {
        if (degrees.length != 2 || Math.abs(degrees[0]) > 90 || Math.abs(degrees[1]) > 360) {
            throw unsuitable(degrees, "is not a latitude (-90 to 90) followed by a longitude (-360 to 360)");
        }
        return unitAt(degrees[0], degrees[1]);
    }

    private static double[] unitAt(double degreesNorth, double degreesEast) {
        double latitude = Math.toRadians(degreesNorth);
        double longitude = Math.toRadians(degreesEast);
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

package io.graphkin.method.points;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The least and greatest value on each axis of some points, and what they suggest about the points' units. */
public record CoordinateRanges(double[] min, double[] max) {
    /** Squares of lengths this far apart in scale keep two digits of the smaller when they are added. */
    public static final double MAX_RATIO_FOR_SQUARES = 1e7;

    /** A longitude beyond this many degrees, east or west, is near the date line. */
    private static final double NEAR_DATE_LINE = 150;

    /** Takes one row per point. */
    public static CoordinateRanges of(Matrix points) {
        double[] min = Vectors.filled(points.columns(), Double.POSITIVE_INFINITY);
        double[] max = Vectors.filled(points.columns(), Double.NEGATIVE_INFINITY);
        double[] values = points.values();
        for (int start = 0; start < values.length; start += min.length) {
            for (int axis = 0; axis < min.length; axis++) {
                min[axis] = Math.min(min[axis], values[start + axis]);
                max[axis] = Math.max(max[axis], values[start + axis]);
            }
        }
        return new CoordinateRanges(min, max);
    }

    /** The ranges of both sets of points, which have the same dimension. */
    public CoordinateRanges union(CoordinateRanges other) {
        return new CoordinateRanges(
                IntStream.range(0, min.length)
                        .mapToDouble(axis -> Math.min(min[axis], other.min[axis]))
                        .toArray(),
                IntStream.range(0, max.length)
                        .mapToDouble(axis -> Math.max(max[axis], other.max[axis]))
                        .toArray());
    }

    private DoubleStream widths() {
        return IntStream.range(0, min.length).mapToDouble(axis -> max[axis] - min[axis]);
    }

    public double maxWidth() {
        return widths().max().orElse(0);
    }

    /** An item's warning if one axis is over {@code maxRatio} times as wide as another that is not constant. */
    public Optional<String> scaleWarning(double maxRatio) {
        double limit = maxWidth() / maxRatio;
        return widths().anyMatch(width -> width > 0 && width < limit)
                ? Optional.of(
                        "Rounding may hide the narrow axes, so rescale them: the axes are over ten million times apart in scale")
                : Optional.empty();
    }

    boolean isNearDateLine() {
        return longitudeAxes().anyMatch(axis -> max[axis] >= NEAR_DATE_LINE || min[axis] <= -NEAR_DATE_LINE);
    }

    boolean crossesDateLine() {
        return longitudeAxes().anyMatch(axis -> max[axis] >= NEAR_DATE_LINE && min[axis] <= -NEAR_DATE_LINE);
    }

    /** The axes that could be longitudes in degrees, with the only other axis as the latitudes. */
    private IntStream longitudeAxes() {
        return IntStream.range(0, min.length == 2 ? 2 : 0)
                .filter(axis -> isWithin(axis, 180) && isWithin(1 - axis, 90));
    }

    private boolean isWithin(int axis, double limit) {
        return min[axis] >= -limit && max[axis] <= limit;
    }
}

package io.graphkin.math;

import java.util.stream.IntStream;

/** Angles by a table and a short series: several times faster than the JDK's, and the same bits on every machine. */
public final class Angles {
    private static final int STEPS = 32;
    private static final double[] TABLE = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(k -> StrictMath.atan((double) k / STEPS))
            .toArray();

    private Angles() {}

    /** The angle of the point (x, y) in radians, from -pi to pi; 0 at the origin. Coordinates must be finite. */
    public static double atan2(double y, double x) {
        double across = Math.abs(x);
        double up = Math.abs(y);
        double longer = up > across ? up : across;
        if (longer == 0) {
            return 0;
        }
        double slope = (up > across ? across : up) / longer;
        int step = (int) (slope * STEPS + 0.5);
        double anchor = (double) step / STEPS;
        // atan(slope) = atan(anchor) + atan(rest), and |rest| <= 1/64.
        double rest = (slope - anchor) / (1 + slope * anchor);
        double square = rest * rest;
        double angle = TABLE[step] + rest * (1 - square * (1.0 / 3 - square * (0.2 - square * (1.0 / 7 - square / 9))));
        angle = up > across ? Math.PI / 2 - angle : angle;
        return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
    }

    /** The angle of the point (x, y) in turns, in [0, 1). */
    public static double turns(double y, double x) {
        return wrapped(atan2(y, x) / (2 * Math.PI));
    }

    /** A position in turns, brought into [0, 1). */
    public static double wrapped(double turns) {
        double part = turns - Math.floor(turns);
        return part < 1 ? part : 0;
    }
}

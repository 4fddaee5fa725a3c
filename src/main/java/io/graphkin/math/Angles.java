package io.graphkin.math;

import java.util.stream.IntStream;

/**
 * Computes angles from a lookup table and a short series. This is several times faster than the JDK's {@code atan2},
 * and gives the same bits on every machine.
 */
public final class Angles {
    private static final int STEPS = 32;
    private static final double[] TABLE = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(k -> StrictMath.atan((double) k / STEPS))
            .toArray();

    private Angles() {}

    /** The angle of the point (x, y) in radians, from -pi to pi; 0 at the origin. Coordinates must be finite. */
    public static double atan2(double y, double x) {
        double absX = Math.abs(x);
        double absY = Math.abs(y);
        double longer = absY > absX ? absY : absX;
        if (longer == 0) {
            return 0;
        }
        double slope = (absY > absX ? absX : absY) / longer;
        int step = (int) (slope * STEPS + 0.5);
        double tabulated = (double) step / STEPS;
        // atan(slope) = atan(tabulated) + atan(rest), and |rest| <= 1/64.
        double rest = (slope - tabulated) / (1 + slope * tabulated);
        double square = rest * rest;
        double angle = TABLE[step] + rest * (1 - square * (1.0 / 3 - square * (0.2 - square * (1.0 / 7 - square / 9))));
        angle = absY > absX ? Math.PI / 2 - angle : angle;
        return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
    }

    /** The angle of the point (x, y) in turns, in [0, 1). One turn is 2 pi radians. */
    public static double atan2InTurns(double y, double x) {
        return wrapTurns(atan2(y, x) / (2 * Math.PI));
    }

    /** A position in turns, brought into [0, 1). */
    public static double wrapTurns(double turns) {
        double fraction = turns - Math.floor(turns);
        return fraction < 1 ? fraction : 0;
    }
}

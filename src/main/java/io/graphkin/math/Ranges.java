package io.graphkin.math;

/** Cuts {@code 0..total-1} into consecutive ranges of one length, the last possibly shorter. */
public final class Ranges {
    private Ranges() {}

    public static int count(int total, int length) {
        return (int) (((long) total + length - 1) / length);
    }

    /** The index after the last of range number {@code range}. */
    public static int end(int range, int length, int total) {
        return (int) Math.min(total, (range + 1L) * length);
    }

    /** The least power of two that is at least {@code count}. */
    public static int powerOfTwoAtLeast(int count) {
        return count <= 1 ? 1 : 2 * Integer.highestOneBit(count - 1);
    }
}

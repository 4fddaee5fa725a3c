package io.graphkin.search;

import io.graphkin.math.Hashes;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import java.util.Arrays;

/** Ways to turn a vector or a set into a few words, of which near ones share more than far ones do. */
public final class HashCodes {
    private HashCodes() {}

    /** One bit per projection. Two vectors differ in a bit with the chance of their angle over pi (Charikar, 2002). */
    public static long[] signs(double[] projections) {
        long[] code = new long[Ranges.count(projections.length, Long.SIZE)];
        for (int bit = 0; bit < projections.length; bit++) {
            code[bit >>> 6] |= projections[bit] > 0 ? 1L << bit : 0;
        }
        return code;
    }

    /**
     * One key per table, which joins {@code keyLength} randomly shifted cells of the given width.
     *
     * <p>Reference: Datar, Immorlica, Indyk and Mirrokni, Locality-Sensitive Hashing Scheme Based on p-Stable
     * Distributions (2004).
     */
    public static long[] cells(double[] projections, int keyLength, double width, long seed) {
        var shifts = new SeededRandom(seed, -1);
        long[] cells = new long[projections.length];
        Arrays.setAll(cells, k -> (long) Math.floor(projections[k] / width + shifts.nextDouble()));
        return joined(cells, keyLength);
    }

    /** One key per table, which joins {@code keyLength} MinHash values of a set of hashes (Broder, 1997). */
    public static long[] bands(long[] set, int tables, int keyLength, long seed) {
        long[] least = new long[tables * keyLength];
        for (int k = 0; k < least.length; k++) {
            // The members are hashes already, so one multiplication orders them anew.
            long factor = Hashes.pair(seed, k) | 1;
            long minimum = Long.MAX_VALUE;
            for (long member : set) {
                minimum = Math.min(minimum, member * factor);
            }
            least[k] = minimum;
        }
        return joined(least, keyLength);
    }

    private static long[] joined(long[] parts, int keyLength) {
        long[] keys = new long[parts.length / keyLength];
        Arrays.setAll(
                keys,
                table -> Arrays.stream(parts, table * keyLength, (table + 1) * keyLength)
                        .reduce(table, Hashes::pair));
        return keys;
    }

    /** The vector itself. */
    public static long[] exact(double[] vector) {
        return Arrays.stream(vector).mapToLong(Double::doubleToLongBits).toArray();
    }

    public static double[] vector(long[] exact) {
        return Arrays.stream(exact).mapToDouble(Double::longBitsToDouble).toArray();
    }
}

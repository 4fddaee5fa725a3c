package io.graphkin.math;

import java.util.Arrays;

/** SplitMix64, spelled out so that a seed means the same numbers on every JDK and in every release. */
public final class SeededRandom {
    private long state;

    /** Opens one of the independent streams of a seed. */
    public SeededRandom(long seed, long stream) {
        state = Hashes.pair(seed, stream);
    }

    /** Uniform on (0, 1]. */
    public double nextDouble() {
        state += Hashes.GOLDEN;
        return ((Hashes.mix(state) >>> 11) + 1) * 0x1p-53;
    }

    /** Standard normal, by the Box-Muller transform. */
    public double nextGaussian() {
        return Math.sqrt(-2 * StrictMath.log(nextDouble())) * StrictMath.cos(2 * Math.PI * nextDouble());
    }

    /** Uniform on the unit sphere. */
    public double[] nextDirection(int dimension) {
        double[] direction = new double[dimension];
        Arrays.setAll(direction, unused -> nextGaussian());
        return Vectors.divided(direction, Vectors.length(direction));
    }
}

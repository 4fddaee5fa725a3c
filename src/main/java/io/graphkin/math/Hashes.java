package io.graphkin.math;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;

/** Fixed 64-bit hashes. Feature keys are built from them and published, so they must never change. */
public final class Hashes {
    private static final Hasher64 TEXT = Hashing.xxh3_64();

    /** 2^64 divided by the golden ratio, which SplitMix64 adds to its state at each step. */
    static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private Hashes() {}

    public static long of(String text) {
        return TEXT.hashCharsToLong(text);
    }

    /** Hashes a number; 0.0 and -0.0 get the same hash. */
    public static long of(double value) {
        return mix(Double.doubleToLongBits(value + 0.0) + GOLDEN_GAMMA);
    }

    /** The SplitMix64 finaliser: a bijection in which every input bit affects every output bit. */
    public static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    /** Hashes an ordered pair. A sum of such hashes is a hash of their multiset. */
    public static long pair(long first, long second) {
        return mix(mix(first + GOLDEN_GAMMA) + second);
    }
}

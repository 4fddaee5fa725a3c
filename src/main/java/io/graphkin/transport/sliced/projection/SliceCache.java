package io.graphkin.transport.sliced.projection;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;

/**
 * Caches the first slices of one cloud as they are made, so that a distance matrix sorts every cloud only once. A slice
 * depends on its index alone, so threads that race to make it get the same result.
 */
public final class SliceCache<S> {
    private static final double MAX_POSITIONS = 1 << 21;

    private final AtomicReferenceArray<S> slices;

    public SliceCache(int capacity) {
        slices = new AtomicReferenceArray<>(capacity);
    }

    /** How many of {@code count} slices to keep: all of them if they are small enough, else none. */
    public static int capacity(double positionsEach, int count) {
        return (positionsEach + 8) * count <= MAX_POSITIONS ? count : 0;
    }

    public int capacity() {
        return slices.length();
    }

    public S get(int index, IntFunction<S> make) {
        if (index >= slices.length()) {
            return make.apply(index);
        }
        S slice = slices.get(index);
        if (slice == null) {
            slice = make.apply(index);
            slices.set(index, slice);
        }
        return slice;
    }
}

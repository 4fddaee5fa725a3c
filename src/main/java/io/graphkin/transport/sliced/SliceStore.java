package io.graphkin.transport.sliced;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;

/**
 * The first slices of one cloud, each kept when it is first made, so that a matrix sorts every cloud once. A slice
 * depends on its number alone, so threads that race to make it agree.
 */
public final class SliceStore<S> {
    private static final double MOST_POSITIONS = 1 << 21;

    private final AtomicReferenceArray<S> kept;

    public SliceStore(int capacity) {
        kept = new AtomicReferenceArray<>(capacity);
    }

    /** How many of {@code count} slices to keep: all of them if they are small enough, else none. */
    public static int capacity(double positionsEach, int count) {
        return (positionsEach + 8) * count <= MOST_POSITIONS ? count : 0;
    }

    public int capacity() {
        return kept.length();
    }

    public S get(int index, IntFunction<S> make) {
        if (index >= kept.length()) {
            return make.apply(index);
        }
        S slice = kept.get(index);
        if (slice == null) {
            slice = make.apply(index);
            kept.set(index, slice);
        }
        return slice;
    }
}

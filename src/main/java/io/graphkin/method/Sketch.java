package io.graphkin.method;

import io.graphkin.support.Execution;

/**
 * What a search keeps of an item to bound its distance from another's, made by the same method. A bound is never above
 * the {@code value} that comparing them would give, rounding included.
 */
public interface Sketch {
    /** For an item that is too large to summarise. It rules out nothing. */
    Sketch NONE = new Sketch() {
        @Override
        public double cheapLowerBound(Sketch other) {
            return 0;
        }

        @Override
        public long bytes() {
            return 0;
        }
    };

    /** Takes microseconds. */
    double cheapLowerBound(Sketch other);

    /** Takes a small part of a comparison's time, and is tried where the quick bound does not decide. */
    default double tightLowerBound(Sketch other, Execution execution) {
        return 0;
    }

    /** Beyond the prepared form. */
    long bytes();
}

package io.graphkin.support;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Where long work that goes in rounds says how far it is, and keeps what a later run of it can go on from. */
public interface ProgressTracker {
    /** Keeps nothing. */
    ProgressTracker NONE = new ProgressTracker() {
        @Override
        public void report(double share, Supplier<Map<String, List<Double>>> curves, Supplier<byte[]> checkpoint) {}

        @Override
        public Optional<byte[]> checkpoint() {
            return Optional.empty();
        }

        @Override
        public ProgressTracker stage(int number, int count) {
            return this;
        }
    };

    /** Call it after every round; it asks the suppliers only now and then. */
    void report(double share, Supplier<Map<String, List<Double>>> curves, Supplier<byte[]> checkpoint);

    /** The last one that an earlier run left. */
    Optional<byte[]> checkpoint();

    /** The journal of one of {@code count} consecutive parts of the work. */
    ProgressTracker stage(int number, int count);
}

package io.graphkin.support;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Where iterative work reports its progress, and keeps the checkpoint that a later run can resume from. */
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

    /** The tracker of one of {@code count} consecutive stages of the work. */
    ProgressTracker stage(int number, int count);
}

package io.graphkin.method;

import io.graphkin.support.Execution;
import io.graphkin.support.ScoreConsumer;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A method whose comparisons are searches. A search of a collection first screens its items, and then asks of each one
 * that is left only whether it can reach the cutoff.
 */
public interface ScreenedMethod<T> extends PairMethod<T> {
    /** Rules out items of a fixed list. Thread-safe. */
    interface Screen<T> {
        /** Passes on each item that could reach {@code cutoff}, with the best value that it could have. */
        void forEachCandidate(T query, double cutoff, ScoreConsumer found);

        long bytes();
    }

    Screen<T> screen(List<T> items);

    /** The comparison, or none if its value proved to be worse than {@code cutoff} before it was known. */
    default Optional<Comparison> compareWithin(
            Prepared<T> query, Prepared<T> item, double cutoff, Execution execution) {
        return Optional.of(compare(query, item, Set.of(), execution));
    }

    /** Whether its value is 1 for yes and 0 for no, so that a search wants all the items with 1 and no others. */
    default boolean isYesOrNo() {
        return false;
    }
}

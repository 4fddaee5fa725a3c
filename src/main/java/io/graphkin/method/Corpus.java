package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.learn.Targets;
import io.graphkin.support.ProgressTracker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a method is fitted on. The items come in order of their hashes, so that the order they were sent in does not matter.
 *
 * @param responses a point set for each item, if the method {@link Trainable#isSupervised}
 * @param targets if the method is {@link PredictiveMethod}; NaN for an item without one
 * @param heldOut how many of the last items are for validation only
 */
public record Corpus(
        List<CanonicalItem> items,
        List<CanonicalItem> responses,
        @Nullable Targets targets,
        int heldOut,
        ProgressTracker progress) {
    public static Corpus of(List<CanonicalItem> items) {
        return new Corpus(items, List.of(), null, 0, ProgressTracker.NONE);
    }

    /** The items that are not held out. */
    public List<CanonicalItem> training() {
        return items.subList(0, items.size() - heldOut);
    }
}

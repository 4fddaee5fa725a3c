package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;
import org.jspecify.annotations.Nullable;

/** A method that learns from the items' targets, and predicts them itself. */
public interface PredictiveMethod {
    /** Null if texts and whole numbers are to be classes. */
    @Nullable
    Boolean regression();

    /** Whether it also learns from items that have no target. */
    default boolean takesUnlabelled() {
        return false;
    }

    /** The chance of each class, or the one number. */
    double[] predict(CanonicalItem item, Execution execution);
}

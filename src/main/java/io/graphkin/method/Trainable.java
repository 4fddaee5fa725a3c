package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;

/** A method that depends on a corpus. It is fitted once, stored as a model, and used only through that. */
public interface Trainable {
    Weights fit(Corpus corpus, Execution execution);

    /** A forecast of {@link #fit}. */
    Workload forecastFit(List<CanonicalItem> items);

    /** Whether it learns from a response to each item. */
    default boolean isSupervised() {
        return false;
    }

    /** Whether it has a use for held-out items. */
    default boolean validates() {
        return false;
    }

    /** What a user should know of the fit, as JSON values. */
    default Map<String, Object> findings() {
        return Map.of();
    }
}

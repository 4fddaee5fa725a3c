package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;

/** A method that depends on a corpus. It is fitted once, stored as a model, and used only through that. */
public interface Trainable {
    /** The items come in order of their hashes, so that the order they were sent in does not matter. */
    Weights fit(List<CanonicalItem> items, Execution execution);

    /** A forecast of {@link #fit}. */
    Workload fitting(List<CanonicalItem> items);
}

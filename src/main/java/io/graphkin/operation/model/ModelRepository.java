package io.graphkin.operation.model;

import io.graphkin.support.Execution;
import java.time.Instant;

/** The stored models. */
public interface ModelRepository {
    /** What is known of a model without reading it. */
    record Summary(String name, String hash, String method, boolean predicts, long bytes, Instant createdAt) {}

    /** Throws a fault if there is no such model. */
    Summary summary(String name);

    /** The document of the model with this name and hash. */
    byte[] document(String name, String hash, Execution execution);

    /** Stores a model. Throws if the name is taken by another. */
    Summary put(String name, Model model, Execution execution);

    /** Throws unless a new model may have this name. */
    void requireFree(String name);
}

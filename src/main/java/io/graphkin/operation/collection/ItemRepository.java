package io.graphkin.operation.collection;

import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.support.Execution;
import java.util.List;
import java.util.function.Consumer;

/** The stored collections, as operations read them. Items come as {@link ItemBlobs} wrote them. */
public interface ItemRepository {
    /** Throws a fault if there is no such collection or item. The blob's memory is claimed. */
    byte[] blob(String collection, String id, Execution execution);

    /**
     * Passes on all of a collection's items in order, as they were at one moment. Throws if there is no collection. A
     * connection is held meanwhile, so {@code action} must not wait for a caller.
     */
    void scan(String collection, Execution execution, Consumer<byte[]> action);

    /** At most {@code count} of a collection's first items, and no more than a few megabytes. Their memory is claimed. */
    List<byte[]> first(String collection, int count, Execution execution);
}

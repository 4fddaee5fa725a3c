package io.graphkin.operation.collection;

import java.util.function.Consumer;

/** The stored collections, as operations read them. Items come as {@link ItemBlobs} wrote them. */
public interface ItemRepository {
    /** Throws a fault if there is no such collection or item. */
    byte[] blob(String collection, String id);

    /** Passes on all of a collection's items in order, as they were at one moment. Throws if there is no collection. */
    void scan(String collection, Consumer<byte[]> action);
}

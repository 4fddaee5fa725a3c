package io.graphkin.operation.index;

import io.graphkin.operation.model.Model;
import io.graphkin.support.Execution;
import java.time.Instant;
import java.util.Optional;

/** The stored indexes. */
public interface IndexRepository {
    /** The part that holds what the index fitted to its collection. */
    int FITTED = -1;

    /** The part that holds a neighbour graph. Parts from 0 on are the segments. */
    int GRAPH = -2;

    /** Whether an index can be searched. */
    enum State {
        BUILDING,
        READY,
        /** Its job failed, was cancelled or has expired. */
        FAILED
    }

    /**
     * An index without its parts.
     *
     * @param id never used again
     * @param options the JSON of its {@link IndexOptions}
     * @param linked the collection's revision when its graph was last built
     */
    record Summary(
            long id,
            String name,
            State state,
            String job,
            String method,
            String options,
            long linked,
            Instant createdAt) {}

    /** Stored bytes, and the revision that they were made from. */
    record Part(long revision, byte[] content) {}

    /** Throws a fault if there is none. */
    Summary summary(long collection, String name);

    /** Records an index that {@code job} will build. Throws if the name is taken by one that has not failed. */
    void declare(long collection, String name, String job, Model method, String options, Execution execution);

    /** The document of the index's own copy of its method. */
    byte[] method(long index, Execution execution);

    Optional<Part> part(long index, int number, Execution execution);

    /** Does nothing if a part of a later revision is there, or the index is not. What was fitted is never replaced. */
    void put(long index, int number, Part part, Execution execution);

    void markReady(long index, long linked);
}

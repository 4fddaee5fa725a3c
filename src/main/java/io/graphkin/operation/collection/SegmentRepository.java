package io.graphkin.operation.collection;

import io.graphkin.support.Execution;
import java.util.List;
import java.util.Set;

/** The stored collections as searches read them: in segments of consecutive ordinals. Items come as blobs, whose memory is claimed. */
public interface SegmentRepository {
    /** The ordinals in a segment. Stored revisions and indexes depend on it. */
    int LENGTH = 1024;

    /** A collection at one moment. Its {@code id} is never used again, and every write raises its revision. */
    record Version(long id, long revision, long size, long nextOrdinal) {
        public int segmentCount() {
            return (int) ((nextOrdinal + LENGTH - 1) / LENGTH);
        }
    }

    /** An encoded item at its place in the order. */
    record Stored(long ordinal, byte[] blob) {}

    /** Throws a fault if there is no such collection. */
    Version version(String name);

    /** The columns of imported tables that became the targets of the collection's items. */
    Set<String> targetColumns(long collection);

    /** For each segment of the version, the revision that last changed it, then or since. */
    long[] revisions(Version collection);

    /** The first items with ordinals in {@code from..to-1}: at most {@code maxCount}, and no more than a few megabytes. */
    List<Stored> read(long collection, long from, long to, int maxCount, Execution execution);

    /** Those of the items that still exist. */
    List<Stored> read(long collection, long[] ordinals, Execution execution);
}

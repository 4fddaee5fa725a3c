package io.graphkin.store.database;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/**
 * Deletes the files that no row points to, by mark and sweep. Each call does one phase, so it never waits. A file that
 * was listed is judged only once its writer has ended, and deleted only once no reader can have seen its row.
 */
final class FileCollector {
    private enum Phase {
        IDLE,
        LISTED,
        MARKED
    }

    /** Marking reads every row, so it may take only one part in this many of the time. */
    private static final int DUTY_CYCLE = 50;

    private final DataFolder folder;
    private final OpenReads reads;
    private final Blobs blobs;
    private Phase phase = Phase.IDLE;
    private Set<UUID> candidates = new HashSet<>();
    private BooleanSupplier ready = () -> true;
    private long collectedVersion = -1;
    private long notBefore = System.nanoTime();

    FileCollector(DataFolder folder, OpenReads reads, Blobs blobs) {
        this.folder = folder;
        this.reads = reads;
        this.blobs = blobs;
    }

    /** {@code version} rises with every change of the database. */
    void step(long version) throws IOException {
        if (!ready.getAsBoolean()) {
            return;
        }
        switch (phase) {
            case IDLE -> list(version);
            case LISTED -> mark();
            case MARKED -> sweep();
        }
        ready = reads.untilEnded();
    }

    private void list(long version) {
        if (version != collectedVersion && System.nanoTime() - notBefore >= 0) {
            collectedVersion = version;
            candidates = folder.list();
            phase = candidates.isEmpty() ? Phase.IDLE : Phase.LISTED;
        }
    }

    private void mark() {
        long start = System.nanoTime();
        candidates.removeAll(blobs.referencedFiles());
        notBefore = System.nanoTime() + DUTY_CYCLE * (System.nanoTime() - start);
        phase = Phase.MARKED;
    }

    private void sweep() throws IOException {
        for (UUID id : candidates) {
            Files.deleteIfExists(folder.file(id));
        }
        phase = Phase.IDLE;
    }
}

package io.graphkin.store.database;

import static java.util.Objects.requireNonNullElse;

import io.graphkin.support.Fault;
import java.io.DataInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import org.springframework.dao.DataAccessResourceFailureException;

/**
 * The folder of the embedded database, which keeps each large blob as a file of its own. H2 would hold such a blob in
 * memory whenever it touched the row, and would be slow to reuse its space.
 */
public final class DataFolder {
    static final String BLOBS = "blobs";

    private static final long NANOS_BETWEEN_LOOKS = 100_000_000;

    /** The channel copies what it is given into memory outside the heap, so it gets little at a time. */
    private static final int BYTES_PER_CALL = 1 << 18;

    private final Path root;
    private final long minFreeBytes;
    private long lastLook = System.nanoTime() - NANOS_BETWEEN_LOOKS;
    private long spareBytes;

    DataFolder(Path root, long minFreeBytes) {
        this.root = root;
        this.minFreeBytes = minFreeBytes;
    }

    Path root() {
        return root;
    }

    long freeBytes() {
        return root.toFile().getUsableSpace();
    }

    boolean hasRoom() {
        return freeBytes() >= minFreeBytes;
    }

    /** Throws unless this much can be written and still leave the reserve. */
    synchronized void requireRoom(long bytes) {
        if (spareBytes < bytes || System.nanoTime() - lastLook >= NANOS_BETWEEN_LOOKS) {
            spareBytes = freeBytes() - minFreeBytes;
            lastLook = System.nanoTime();
        }
        if (spareBytes < bytes) {
            throw new Fault(
                    Fault.Code.STORAGE_UNAVAILABLE,
                    "The disk of the data folder is full. Delete collections, models or jobs, or give it more space.");
        }
        spareBytes -= bytes;
    }

    Path file(UUID id) {
        return root.resolve(BLOBS).resolve(id.toString());
    }

    /** The file is on disk when this returns. */
    UUID write(byte[] blob) {
        UUID id = UUID.randomUUID();
        try {
            Path folder = Files.createDirectories(root.resolve(BLOBS));
            try (var out = new FileOutputStream(file(id).toFile())) {
                for (int from = 0; from < blob.length; from += BYTES_PER_CALL) {
                    out.write(blob, from, Math.min(BYTES_PER_CALL, blob.length - from));
                }
                out.getFD().sync();
            }
            syncEntries(folder);
            return id;
        } catch (IOException e) {
            throw new DataAccessResourceFailureException("Cannot write a blob", e);
        }
    }

    private static void syncEntries(Path folder) throws IOException {
        try (var channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (AccessDeniedException onWindows) {
            // There a folder cannot be opened, and its entries are written with the file.
        }
    }

    byte[] read(UUID id, int length) {
        byte[] blob = new byte[length];
        try (var in = new DataInputStream(Files.newInputStream(file(id)))) {
            for (int from = 0; from < length; from += BYTES_PER_CALL) {
                in.readFully(blob, from, Math.min(BYTES_PER_CALL, length - from));
            }
            return blob;
        } catch (IOException e) {
            throw new DataAccessResourceFailureException("Cannot read the blob " + id, e);
        }
    }

    /** The blobs that are there. Files of other names are not ours. */
    Set<UUID> list() {
        Set<UUID> ids = new HashSet<>();
        for (String name : requireNonNullElse(root.resolve(BLOBS).toFile().list(), new String[0])) {
            if (name.matches("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")) {
                ids.add(UUID.fromString(name));
            }
        }
        return ids;
    }
}

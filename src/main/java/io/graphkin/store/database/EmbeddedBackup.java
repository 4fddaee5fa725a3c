package io.graphkin.store.database;

import static java.util.Objects.requireNonNull;

import io.graphkin.support.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Backs the embedded database up while it works. */
public final class EmbeddedBackup {
    private final H2File file;
    private final DataFolder folder;
    private final OpenReads reads;
    private final Lock fileLayout;

    EmbeddedBackup(H2File file, DataFolder folder, OpenReads reads, Lock fileLayout) {
        this.file = file;
        this.folder = folder;
        this.reads = reads;
        this.fileLayout = fileLayout;
    }

    /** Writes a zip archive of the data as they are at one moment. Unpacked into an empty folder, it is a data folder. */
    public void writeTo(OutputStream out) throws IOException {
        try {
            // No file is deleted while this counts as a read.
            reads.during(() -> {
                try {
                    writeArchive(out);
                    return true;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void writeArchive(OutputStream out) throws IOException {
        Path copy = Files.createTempFile("graphkin-backup", ".zip");
        try {
            copyDatabase(copy);
            var archive = new ZipOutputStream(out);
            archive.setLevel(Deflater.BEST_SPEED);
            try (var database = new ZipInputStream(Files.newInputStream(copy))) {
                archive.putNextEntry(
                        new ZipEntry(requireNonNull(database.getNextEntry()).getName()));
                database.transferTo(archive);
            }
            for (UUID id : folder.list()) {
                addIfPresent(id, archive);
            }
            archive.finish();
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private void copyDatabase(Path copy) {
        try {
            if (!fileLayout.tryLock(2, TimeUnit.SECONDS)) {
                throw new Fault(Fault.Code.BUSY, "The database is being backed up or compacted; try again shortly.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Fault(Fault.Code.CANCELLED, "The service is shutting down.");
        }
        try {
            file.copyTo(copy);
        } finally {
            fileLayout.unlock();
        }
    }

    private void addIfPresent(UUID id, ZipOutputStream archive) throws IOException {
        try (InputStream blob = Files.newInputStream(folder.file(id))) {
            archive.putNextEntry(new ZipEntry(DataFolder.BLOBS + "/" + id));
            blob.transferTo(archive);
        } catch (NoSuchFileException collected) {
            // It had no row before the backup began.
        }
    }
}

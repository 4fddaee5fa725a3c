package io.graphkin.store;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.support.Execution;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.springframework.dao.DataAccessResourceFailureException;

/**
 * A temporary file that holds a collection's blobs while they are exported. The caller may take any time to receive them,
 * and must not keep a connection to the database that long.
 */
final class ExportSpool implements Closeable {
    /** The channel copies what it is given into memory outside the heap, so it gets little at a time. */
    private static final int BYTES_PER_CALL = 1 << 16;

    private final FileChannel file;
    private final DataOutputStream out;
    private long count;

    ExportSpool() {
        try {
            file = FileChannel.open(
                    Files.createTempFile("graphkin-export", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BYTES_PER_CALL));
    }

    void add(byte[] blob) {
        try {
            out.writeInt(blob.length);
            for (int from = 0; from < blob.length; from += BYTES_PER_CALL) {
                out.write(blob, from, Math.min(BYTES_PER_CALL, blob.length - from));
            }
            count++;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static RuntimeException failure(IOException cause) {
        return new DataAccessResourceFailureException("Cannot write an export to the temporary folder", cause);
    }

    /** What is done with each item. The memory that it claims is released after it. */
    interface ItemAction {
        void accept(Item item) throws IOException;
    }

    /** Only one item is held at a time. */
    void forEach(Session session, ItemAction action) throws IOException {
        out.flush();
        var in =
                new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0)), BYTES_PER_CALL));
        for (long index = 0; index < count; index++) {
            session.checkpoint();
            byte[] blob = read(in, session);
            try {
                session.withScopedMemory(() -> {
                    try {
                        action.accept(ItemBlobs.decode(blob, session));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            session.release(blob.length);
        }
    }

    private static byte[] read(DataInputStream in, Execution execution) throws IOException {
        int length = in.readInt();
        execution.reserve(length);
        byte[] blob = new byte[length];
        for (int from = 0; from < length; from += BYTES_PER_CALL) {
            in.readFully(blob, from, Math.min(BYTES_PER_CALL, length - from));
        }
        return blob;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

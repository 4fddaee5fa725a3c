package io.graphkin.store;

import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.Json;
import io.graphkin.support.Execution;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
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

    /** Writes the items as JSON Lines. Only one is held at a time. */
    void writeTo(OutputStream lines, Session session) throws IOException {
        out.flush();
        var in =
                new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0)), BYTES_PER_CALL));
        for (long index = 0; index < count; index++) {
            session.checkpoint();
            byte[] blob = read(in, session);
            session.withScopedMemory(() -> {
                Item item = ItemBlobs.decode(blob, session);
                // The view of a graph repeats its edges.
                session.reserve(item.content() instanceof Graph ? item.bytes() : 0);
                Json.MAPPER.writeValue(lines, ItemView.of(item, null));
            });
            session.release(blob.length);
            lines.write('\n');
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

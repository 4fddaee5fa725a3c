package io.graphkin.format.file;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Collects bytes of unknown length in small chunks, claiming memory as it goes. */
public final class ChunkedBytes extends OutputStream {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int MAX_BYTES = 1 << 30;

    private final Execution execution;
    private final List<byte[]> chunks = new ArrayList<>();
    private int length;

    public ChunkedBytes(Execution execution) {
        this.execution = execution;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
        if (count > MAX_BYTES - length) {
            throw new Fault(Fault.Code.TOO_LARGE, "A file may hold at most 1 GiB; split it.");
        }
        for (int done = 0; done < count; ) {
            int offset = length % CHUNK_BYTES;
            if (offset == 0) {
                execution.reserve(CHUNK_BYTES);
                execution.checkpoint();
                chunks.add(new byte[CHUNK_BYTES]);
            }
            int copied = Math.min(count - done, CHUNK_BYTES - offset);
            System.arraycopy(bytes, from + done, chunks.get(chunks.size() - 1), offset, copied);
            done += copied;
            length += copied;
        }
    }

    /** Joins the chunks and lets them go. The result stays claimed. */
    public byte[] takeBytes() {
        execution.reserve(length);
        byte[] joined = new byte[length];
        for (int index = 0; index < chunks.size(); index++) {
            int from = index * CHUNK_BYTES;
            System.arraycopy(chunks.get(index), 0, joined, from, Math.min(CHUNK_BYTES, length - from));
        }
        execution.release((double) chunks.size() * CHUNK_BYTES);
        chunks.clear();
        length = 0;
        return joined;
    }
}
